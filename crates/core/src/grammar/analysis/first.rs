//! FIRST(A): the terminals that can begin a string derived from A. ε is left to [`Nullable`].
//!
//! ```text
//! S → A c    A → b | ε        FIRST(S) = {b, c}
//! ```

use super::nullable::Nullable;
use super::rounds::Rounds;
use super::{Reason, SetStep, Sets};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::{Budget, LimitPassed};

pub fn first(grammar: &Grammar, nullable: &Nullable, budget: &mut Budget) -> Result<Sets, LimitPassed> {
    let (mut first, users, mut rounds) = (Sets::new(grammar, budget)?, grammar.users(), Rounds::new(grammar));
    while let Some((round, id)) = rounds.next() {
        budget.spend(Rounds::VISIT)?;
        let (owner, body) = (grammar.productions[id].head, &grammar.productions[id].body);
        for (at, &symbol) in nullable.front(body).iter().enumerate() {
            let (members, reason) = (first.lacks(owner, &first, symbol), Reason::Begins { production: id, at });
            if first.add(SetStep { owner, members, reason, round }, budget)? {
                budget.spend(4 * users[owner].len())?;
                rounds.revisit(&users[owner]);
            }
        }
    }
    Ok(first)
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
