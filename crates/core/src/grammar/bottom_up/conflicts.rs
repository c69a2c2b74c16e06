//! A conflict explained: for each action its items and a shortest sentence that needs it, and if one of those
//! sentences can be read both ways, its two trees.

use super::automaton::Automaton;
use super::table::{Action, LrTable};
use super::{Augmented, StateId};
use crate::grammar::analysis::Shortest;
use crate::grammar::analysis::context::Search;
use crate::grammar::general::earley::Earley;
use crate::grammar::language::ambiguity::{Ambiguity, trees};
use crate::grammar::language::words::Word;
use crate::grammar::{ItemId, ParseTree, ProductionId, Symbol, TerminalId};
use crate::{Budget, LimitPassed};

/// Trees of one sentence among which two readings are looked for.
const MOST_TREES: usize = 200;

/// One way to go on.
pub struct Way {
    pub action: Action,
    pub items: Vec<ItemId>,
    /// `None` if no sentence needs the action here: the method's look-aheads are too coarse.
    pub example: Option<Example>,
}

#[derive(Clone)]
pub struct Example {
    /// What is on the stack at the conflict, and its shortest word.
    pub stack: Vec<Symbol>,
    pub read: Word,
    /// The rest of the sentence, which begins with the conflict's terminal or is empty.
    pub rest: Word,
}

pub struct Explanation {
    pub ways: Vec<Way>,
    /// The fewest terminals that take the parser to the conflict's state.
    pub prefix: Option<Word>,
}

pub fn explain(
    table: &LrTable,
    shortest: &Shortest,
    (state, on): (StateId, TerminalId),
    budget: &mut Budget,
) -> Result<Explanation, LimitPassed> {
    let Augmented { grammar, items, .. } = &*table.augmented;
    let search = Search::new(grammar, shortest, on, budget)?;
    let advance = |from: usize, symbol: Symbol| table.automaton.goto(StateId::new(from), symbol).map(StateId::index);
    let example = |id: ItemId, is_exact: bool, budget: &mut Budget| -> Result<Option<Example>, LimitPassed> {
        let (item, production) = (items.all[id], &grammar.productions[items.all[id].production]);
        let (front, back) = production.body.split_at(item.dot);
        let is_goal = |from: usize, head| {
            head == production.head
                && front.iter().try_fold(from, |at, &symbol| advance(at, symbol)) == Some(state.index())
        };
        let context = search.context(&advance, &is_goal, is_exact && back.is_empty(), budget)?;
        let Some(context) = context.filter(|_| shortest.length(&production.body).is_some()) else { return Ok(None) };
        let stack = [&context.before, front].concat();
        let rest = search.led_word(&[back, &context.after].concat(), budget)?.unwrap_or_default();
        Ok(Some(Example { read: shortest.word(grammar, &stack, budget)?, stack, rest }))
    };
    let in_state = table.automaton.items(&table.augmented, state);
    let mut ways = Vec::new();
    for action in table.cell(state, on).actions {
        let asks = |&id: &ItemId| match (action, items.all[id]) {
            (Action::Shift(_), item) => item.next == Some(Symbol::Terminal(on)),
            (Action::Reduce(production), item) => item.next.is_none() && item.production == production,
            (Action::Accept, item) => item.next.is_none() && item.production == Augmented::START,
        };
        let asking: Vec<ItemId> = in_state.iter().map(|entry| entry.0).filter(asks).collect();
        let examples: Vec<Option<Example>> =
            asking.iter().map(|&item| example(item, true, budget)).collect::<Result<_, _>>()?;
        let example = examples.into_iter().flatten().min_by_key(|example| (example.read.len(), example.rest.len()));
        ways.push(Way { action, items: asking, example });
    }
    let nearest = ways.iter().filter_map(|way| way.example.clone()).min_by_key(|example| example.read.len());
    let nearest = match (nearest, ways.first().and_then(|way| way.items.first())) {
        (None, Some(&item)) => example(item, false, budget)?,
        (nearest, _) => nearest,
    };
    Ok(Explanation { ways, prefix: nearest.map(|example| example.read) })
}

/// Two trees of one sentence, in the augmented grammar, whose parses part at this very conflict; and the action that
/// each takes there.
pub fn both_readings(
    table: &LrTable,
    (state, on): (StateId, TerminalId),
    ways: &[Way],
    budget: &mut Budget,
) -> Result<Option<(Ambiguity, [Action; 2])>, LimitPassed> {
    let grammar = &table.augmented.grammar;
    let parser = Earley::new(grammar, budget)?;
    let examples: Vec<&Example> = ways.iter().filter_map(|way| way.example.as_ref()).collect();
    // One way's beginning may need the other's end.
    let mut words: Vec<Word> =
        examples.iter().flat_map(|front| examples.iter().map(|back| [&front.read[..], &back.rest].concat())).collect();
    words.sort_by_key(Vec::len);
    words.dedup();
    for word in words {
        let trees = trees(&parser, &word, MOST_TREES, budget)?;
        let runs: Vec<_> = trees.iter().map(|tree| moves(table, tree)).collect();
        for (first, second) in (0..runs.len()).flat_map(|second| (0..second).map(move |first| (first, second))) {
            budget.spend(runs[first].len())?;
            let Some((one, other)) = runs[first].iter().zip(&runs[second]).find(|(one, other)| one != other) else {
                continue;
            };
            let way = |action: Action| ways.iter().position(|way| way.action == action);
            if (one.0, word.get(one.1).copied().unwrap_or(grammar.end())) == (state, on)
                && let (Some(a), Some(b)) = (way(one.2), way(other.2))
            {
                let order =
                    if a < b { [(first, one.2), (second, other.2)] } else { [(second, other.2), (first, one.2)] };
                return Ok(Some((
                    Ambiguity { trees: order.map(|each| trees[each.0].clone()), word },
                    order.map(|each| each.1),
                )));
            }
        }
    }
    Ok(None)
}

/// The state, the position and the action of each move that builds `tree`.
fn moves(table: &LrTable, tree: &ParseTree) -> Vec<(StateId, usize, Action)> {
    let (mut stack, mut position) = (vec![Automaton::START], 0);
    let made = tree.postorder().into_iter().map(|node| {
        let (node, state, before) = (&tree.nodes[node], stack[stack.len() - 1], position);
        stack.truncate(stack.len() - node.children.len());
        let to = table.automaton.goto(stack[stack.len() - 1], node.symbol).unwrap_or(Automaton::START);
        stack.push(to);
        position += usize::from(node.production.is_none());
        let reduce = |production: ProductionId| {
            if production == Augmented::START { Action::Accept } else { Action::Reduce(production) }
        };
        (state, before, node.production.map_or(Action::Shift(to), reduce))
    });
    made.collect()
}
