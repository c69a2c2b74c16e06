//! FIRST(A): the terminals that can begin a string derived from A. ε is left to [`Nullable`].
//!
//! ```text
//! S → A c    A → b | ε        FIRST(S) = {b, c}
//! ```

use super::nullable::Nullable;
use super::{Grammar, Reason, SetStep, Sets, Symbol, TerminalId};
use crate::{Budget, LimitPassed};

pub fn first(grammar: &Grammar, nullable: &Nullable, budget: &mut Budget) -> Result<Sets, LimitPassed> {
    let mut first = Sets::new(grammar, budget)?;
    loop {
        let additions = first.history.len();
        for (id, production) in grammar.productions.iter_enumerated() {
            for (at, &symbol) in nullable.front(&production.body).iter().enumerate() {
                let members = first.lacks(production.head, &first, symbol);
                first.add(
                    SetStep { owner: production.head, members, reason: Reason::Begins { production: id, at } },
                    budget,
                )?;
            }
        }
        if first.history.len() == additions {
            return Ok(first);
        }
    }
}

/// FIRST of a string of symbols, without ε, in the order of the terminals.
pub fn first_of(string: &[Symbol], nullable: &Nullable, first: &Sets) -> Vec<TerminalId> {
    let mut members = Vec::new();
    for &symbol in nullable.front(string) {
        match symbol {
            Symbol::Terminal(terminal) => members.push(terminal),
            Symbol::Nonterminal(nonterminal) => members.extend(first.of(nonterminal)),
        }
    }
    members.sort_unstable();
    members.dedup();
    members
}
