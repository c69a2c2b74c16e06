//! FOLLOW(A): the terminals that can come right after A in a sentential form.
//!
//! ```text
//! S → A B    A → a    B → b | ε        FOLLOW(A) = {b, $}
//! ```
//!
//! As in the textbook's rules, every production counts, even one that the start symbol cannot reach.

use super::nullable::Nullable;
use super::{Grammar, Reason, SetStep, Sets, Symbol};
use crate::{Budget, LimitPassed};

pub fn follow(grammar: &Grammar, nullable: &Nullable, first: &Sets, budget: &mut Budget) -> Result<Sets, LimitPassed> {
    let mut follow = Sets::new(grammar, budget)?;
    follow.add(SetStep { owner: grammar.start, members: vec![grammar.end()], reason: Reason::Start }, budget)?;
    loop {
        let additions = follow.history.len();
        for (id, production) in grammar.productions.iter_enumerated() {
            for (at, &symbol) in production.body.iter().enumerate() {
                // The production is A → α B β, and B is the owner.
                let Symbol::Nonterminal(owner) = symbol else { continue };
                let beta = &production.body[at + 1..];
                for (next, &symbol) in (at + 1..).zip(nullable.front(beta)) {
                    let members = follow.lacks(owner, first, symbol);
                    follow.add(
                        SetStep { owner, members, reason: Reason::Precedes { production: id, at, next } },
                        budget,
                    )?;
                }
                if nullable.all(beta) {
                    let members = follow.lacks(owner, &follow, Symbol::Nonterminal(production.head));
                    follow.add(SetStep { owner, members, reason: Reason::Ends { production: id, at } }, budget)?;
                }
            }
        }
        if follow.history.len() == additions {
            return Ok(follow);
        }
    }
}
