//! Whether one sentential form follows from another.

use crate::grammar::{Grammar, NonterminalId, Order, Symbol};

#[derive(Debug, PartialEq)]
pub enum Misstep {
    /// It applies a production, but this nonterminal was due.
    OutOfTurn(NonterminalId),
    /// It replaces the right nonterminal, by something that is no body of it.
    NoSuchBody(NonterminalId, Vec<Symbol>),
    /// It changes more than one nonterminal, or a terminal.
    NotOneStep,
}

pub fn misstep(grammar: &Grammar, order: Order, before: &[Symbol], after: &[Symbol]) -> Option<Misstep> {
    let mut open = Vec::from_iter((0..before.len()).filter_map(|at| Some((at, before[at].nonterminal()?))));
    if order == Order::Rightmost {
        open.reverse();
    }
    let replacement = |at: usize| after.strip_prefix(&before[..at])?.strip_suffix(&before[at + 1..]);
    let is_applied = |&(at, head): &(usize, NonterminalId)| {
        grammar
            .productions
            .iter()
            .any(|production| production.head == head && Some(&production.body[..]) == replacement(at))
    };
    let Some(&(at, due)) = open.first() else { return Some(Misstep::NotOneStep) };
    match (open.iter().position(is_applied), replacement(at)) {
        (Some(0), _) => None,
        (Some(_), _) => Some(Misstep::OutOfTurn(due)),
        (None, Some(body)) => Some(Misstep::NoSuchBody(due, body.into())),
        (None, None) => Some(Misstep::NotOneStep),
    }
}
