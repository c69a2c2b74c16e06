//! The operator-precedence parser: shift while the relation is < or =, and at > reduce the leftmost prime phrase.
//!
//! The textbook's parser does not tell one nonterminal from another, and so takes some words that the grammar does not
//! derive. This one also keeps which nonterminals each N could be, which makes its verdict exact and gives a tree.

use std::collections::BTreeMap;

use super::{Precedence, Relation};
use crate::grammar::sentence::Token;
use crate::grammar::{
    Grammar, NonterminalId, Parse, ParseTree, ProductionId, Symbol, SyntaxError, TerminalId, Verdict,
};
use crate::{Budget, LimitPassed, Trace};

#[derive(Clone, Copy, PartialEq)]
pub enum Held {
    Terminal(TerminalId),
    /// An N, by the number of the reduction that made it.
    Phrase(usize),
}

#[derive(Clone, Copy)]
pub enum Action {
    Shift,
    /// All from this place of the stack on is the prime phrase.
    Reduce(usize, ProductionId),
    Accept,
    NoRelation,
    Conflict,
    /// No body fits the prime phrase from this place on.
    NoBody(usize),
}

/// The stack and the position are those before it.
pub struct Move {
    pub stack: Vec<Held>,
    pub position: usize,
    /// The topmost terminal, and its relation to the next token.
    pub top: TerminalId,
    pub relation: Option<Relation>,
    pub action: Action,
}

struct Reduced {
    /// Each nonterminal that derives it, with the first production of that derivation.
    readings: BTreeMap<NonterminalId, ProductionId>,
    inner: Vec<usize>,
}

/// The index of the topmost terminal, and that terminal.
fn top(stack: &[Held]) -> Option<(usize, TerminalId)> {
    stack
        .iter()
        .enumerate()
        .rev()
        .find_map(|(at, held)| if let Held::Terminal(id) = *held { Some((at, id)) } else { None })
}

fn reduce(
    grammar: &Grammar,
    phrase: &[Held],
    reduced: &[Reduced],
    budget: &mut Budget,
) -> Result<Reduced, LimitPassed> {
    let fits = |(symbol, held): (&Symbol, &Held)| match (*symbol, *held) {
        (Symbol::Terminal(wanted), Held::Terminal(given)) => wanted == given,
        (Symbol::Nonterminal(wanted), Held::Phrase(number)) => reduced[number].readings.contains_key(&wanted),
        _ => false,
    };
    let (mut readings, mut count) = (BTreeMap::new(), usize::MAX);
    while std::mem::replace(&mut count, readings.len()) != readings.len() {
        budget.spend(40 + 2 * grammar.productions.len())?;
        for (id, production) in grammar.productions.iter_enumerated() {
            let is_unit = matches!(production.body[..], [Symbol::Nonterminal(only)] if readings.contains_key(&only));
            if is_unit || (production.body.len() == phrase.len() && production.body.iter().zip(phrase).all(fits)) {
                readings.entry(production.head).or_insert(id);
            }
        }
    }
    Ok(Reduced {
        readings,
        inner: phrase
            .iter()
            .filter_map(|held| if let Held::Phrase(number) = *held { Some(number) } else { None })
            .collect(),
    })
}

pub fn parse(
    grammar: &Grammar,
    precedence: &Precedence,
    tokens: &[Token],
    budget: &mut Budget,
    trace: &mut impl Trace<Move>,
) -> Result<Parse, LimitPassed> {
    let (end, mut position) = (grammar.end(), 0);
    let (mut stack, mut reduced) = (vec![Held::Terminal(end)], Vec::<Reduced>::new());
    loop {
        budget.spend(20)?;
        let ((mut from, a), b) = (top(&stack).unwrap_or((0, end)), tokens[position].terminal);
        let relations = b.map_or(&[][..], |b| precedence.between([a, b]));
        let action = match (relations, &stack[..]) {
            ([Relation::Equal], &[_, Held::Phrase(only)])
                if a == end && reduced[only].readings.contains_key(&grammar.start) =>
            {
                Action::Accept
            }
            ([Relation::Equal], _) if a == end => Action::NoBody(1),
            ([Relation::Yields | Relation::Equal], _) => Action::Shift,
            ([Relation::Takes], _) => {
                // The phrase reaches down to the terminal that yields to it.
                let mut above = a;
                while let Some((at, below)) = top(&stack[..from]) {
                    from = at;
                    if at == 0 || precedence.between([below, above]) != [Relation::Equal] {
                        break;
                    }
                    above = below;
                }
                reduced.push(reduce(grammar, &stack[from + 1..], &reduced, budget)?);
                let readings = reduced[reduced.len() - 1].readings.values();
                let reduction = readings
                    .copied()
                    .find(|&id| grammar.productions[id].body.iter().any(|symbol| symbol.terminal().is_some()));
                reduction.map_or(Action::NoBody(from + 1), |id| Action::Reduce(from + 1, id))
            }
            ([], _) => Action::NoRelation,
            _ => Action::Conflict,
        };
        let relation = relations.first().copied().filter(|_| relations.len() == 1);
        trace.report(|| Move { stack: stack.clone(), position, top: a, relation, action });
        match action {
            Action::Shift => {
                stack.extend(b.map(Held::Terminal));
                position += 1;
            }
            Action::Reduce(from, _) => _ = stack.splice(from.., [Held::Phrase(reduced.len() - 1)]),
            Action::Accept => {
                return Ok(Parse { verdict: Verdict::Accept, tree: tree(grammar, &reduced), errors: Vec::new() });
            }
            _ => {
                let is_expected = |&next: &TerminalId| {
                    matches!(action, Action::NoRelation) && !precedence.between([a, next]).is_empty()
                };
                let verdict = if precedence.is_exact() { Verdict::Reject } else { Verdict::Undecided };
                let errors =
                    vec![SyntaxError { position, expected: grammar.lookaheads().filter(is_expected).collect() }];
                return Ok(Parse { verdict, tree: ParseTree::new(grammar), errors });
            }
        }
    }
}

/// With the unit productions that the parser passed over.
fn tree(grammar: &Grammar, reduced: &[Reduced]) -> ParseTree {
    let mut rest = vec![(reduced.len() - 1, grammar.start)];
    ParseTree::of_leftmost(
        grammar,
        std::iter::from_fn(|| {
            let (number, head) = rest.pop()?;
            let id = reduced[number].readings[&head];
            match grammar.productions[id].body[..] {
                [Symbol::Nonterminal(only)] => rest.push((number, only)),
                ref body => rest.extend(
                    reduced[number]
                        .inner
                        .iter()
                        .rev()
                        .copied()
                        .zip(body.iter().rev().filter_map(|symbol| symbol.nonterminal())),
                ),
            }
            Some(id)
        }),
    )
}
