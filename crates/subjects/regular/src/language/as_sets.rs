//! Operations on languages: the set that each part of an expression stands for, from the inside out.

use lextern_core::BigUint;
use lextern_core::regular::language::words::{counts, first_words, state_on_cycle};
use lextern_core::regular::subset::{DeadState, determinize};
use lextern_core::regular::thompson::{Concatenation, thompson};
use lextern_core::regular::{NodeId, Op, Regex};

use crate::prelude::*;
use crate::subject::{self, Expression};

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::COUNT)],
    ..declare(
        "sets",
        &[Kind::REGEX],
        [say::stage_language, say::view_as_sets, say::about_as_sets, say::names_as_sets],
        |builder| subject::read(builder).and_then(|subject| fill(builder, subject.expression()?)),
    )
};

/// Of a larger expression, only the last parts are worked out.
const MOST_PARTS: usize = 60;

struct Part {
    node: NodeId,
    name: String,
    /// Whether it was written as a set, or defined as one.
    is_given: bool,
    words: Vec<String>,
    /// `None` if it is infinite.
    size: Option<BigUint>,
}

/// Sets are joined by `∪`. Where a bar could also be a letter, the text stays as it is.
fn with_cups(text: String) -> String {
    if text.contains(['\\', '\'', '"', '[']) { text } else { text.replace('|', " ∪ ") }
}

/// Each part once, after its operands. A word, a list of words and a name are not taken apart.
fn parts(expression: &Expression) -> Vec<(NodeId, String, bool)> {
    let regex = &expression.regex;
    // For each node, whether it is a word, and whether it is a union of words.
    let mut plain: IndexVec<NodeId, [bool; 2]> = IndexVec::new();
    for (id, node) in regex.nodes().iter_enumerated() {
        let all = |which: usize| {
            regex.operands(id).iter().all(|&operand| plain[operand][which] && regex.nodes()[operand].name.is_none())
        };
        let is_word = node.op.arity() == 0 || (node.op == Op::Concat && all(0));
        plain.push([is_word, is_word || (node.op == Op::Union && all(1))]);
    }
    let (mut found, mut rest) = (Vec::new(), vec![regex.root()]);
    while let Some(id) = rest.pop().filter(|_| found.len() < MOST_PARTS) {
        let name = regex.nodes()[id].name.as_deref().filter(|_| id != regex.root());
        let is_given = plain[id][1] || name.is_some();
        if !plain[id][0]
            || name.is_some()
            || id == regex.root()
            || !matches!(regex.nodes()[id].op, Op::Chars(_) | Op::Epsilon)
        {
            found.push((id, name.map_or_else(|| with_cups(expression.text(id)), String::from), is_given));
        }
        rest.extend(regex.operands(id).into_iter().filter(|_| !is_given));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    found.into_iter().rev().filter(|part| seen.insert(part.1.clone()) || part.1.ends_with('…')).collect()
}

fn words_of(regex: &Regex, count: usize, budget: &mut Budget) -> Result<(Vec<String>, Option<BigUint>), LimitPassed> {
    budget.spend(40 * regex.nodes().len())?;
    let dfa =
        determinize(&thompson(regex, Concatenation::Linked, &mut NoTrace).nfa, DeadState::Hide, budget, &mut NoTrace)?
            .dfa;
    let size = state_on_cycle(&dfa).is_none().then(|| counts(&dfa, dfa.state_count(), budget)).transpose()?;
    Ok((first_words(&dfa, 0, count, budget)?, size.map(|counts| counts.into_iter().sum())))
}

fn fill(builder: &mut Builder, expression: &Expression) -> Outcome {
    let (regex, count, mut all) =
        (&expression.regex, builder.number_option(key::COUNT, say::count_is(), 10), Vec::new());
    for (node, name, is_given) in parts(expression) {
        let (words, size) = words_of(&regex.part(node), count, &mut builder.budget)?;
        all.push(Part { node, name, is_given, words, size });
    }
    facts!(builder, {
        let parts = all.iter().map(|part| serde_json::json!({ "part": part.name, "words": part.words, "total": part.size.as_ref().map(ToString::to_string) }));
        serde_json::json!({ "sets": Vec::from_iter(parts) })
    });

    let mut rows = Vec::new();
    for (index, Part { node, name, is_given, words, size }) in all.into_iter().enumerate() {
        let is_whole = size == Some(words.len().into());
        let members =
            Vec::from_iter(words.iter().map(|word| Value::word(word)).chain((!is_whole).then(|| Value::sign("…"))));
        let operand = |at: usize| {
            regex.operands(node).get(at).map_or(Value::Epsilon, |&operand| {
                regex.nodes()[operand].name.as_deref().map_or_else(|| expression.part(operand), Value::from)
            })
        };
        let (part, size) = (Value::from(name), size.map_or(Value::sign("∞"), |size| Value::sign(size.to_string())));
        let sentence = match regex.nodes()[node].op {
            _ if is_given => say::set_is_given(part.clone(), Value::Set(members.clone())),
            Op::Union => say::set_of_union(part.clone(), operand(0), operand(1)),
            Op::Concat => say::set_of_concat(part.clone(), operand(0), operand(1)),
            Op::Star => say::set_of_star(part.clone(), operand(0)),
            Op::Plus => say::set_of_plus(part.clone(), operand(0)),
            _ => say::set_of_option(part.clone(), operand(0)),
        };
        builder.step(sentence).add([Sort::Row.of(index)]).light([Sort::Fragment.of(node)]);
        let set = Cell::join(Join::Set, members.into_iter().map(Item::new));
        match () {
            () if is_given => {}
            () if is_whole => builder.question(part.clone(), set.clone(), None),
            () if size == Value::sign("∞") => {
                let first = Cell::join(Join::Set, words.iter().take(4).map(|word| Item::new(Value::word(word))));
                builder.question(say::first_words_of(first.items.len(), part.clone()), first, None)
            }
            () => builder.question(say::size_of(part.clone()), Cell::of(size.clone()), None),
        }
        rows.push(Row::new(Mark::is([Sort::Row.of(index)]), [Cell::of(part), set, Cell::of(size)]));
    }
    builder.ask(|| Asking { has_keys: false, ..Asking::questions() });
    builder.panels([Panel::list(
        panel::SETS,
        say::view_as_sets(),
        [say::column_expression(), say::column_words(), say::column_how_many()],
        rows,
    )]);
    Ok(())
}
