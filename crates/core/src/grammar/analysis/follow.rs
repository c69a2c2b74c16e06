//! FOLLOW(A): the terminals that can come right after A in a sentential form.
//!
//! ```text
//! S → A B    A → a    B → b | ε        FOLLOW(A) = {b, $}
//! ```
//!
//! As in the textbook's rules, every production counts, even one that the start symbol cannot reach.

use super::nullable::Nullable;
use super::rounds::Rounds;
use super::{Reason, SetStep, Sets};
use crate::grammar::{Grammar, Symbol};
use crate::{Budget, LimitPassed};

pub fn follow(grammar: &Grammar, nullable: &Nullable, first: &Sets, budget: &mut Budget) -> Result<Sets, LimitPassed> {
    let (mut follow, alternatives) = (Sets::new(grammar, budget)?, grammar.alternatives());
    follow
        .add(SetStep { owner: grammar.start, members: vec![grammar.end()], reason: Reason::Start, round: 0 }, budget)?;
    let mut rounds = Rounds::new(grammar);
    while let Some((round, id)) = rounds.next() {
        budget.spend(Rounds::VISIT)?;
        let production = &grammar.productions[id];
        for (at, &symbol) in production.body.iter().enumerate() {
            // The production is A → α B β, and B is the owner.
            let Symbol::Nonterminal(owner) = symbol else { continue };
            let (beta, mut has_grown) = (&production.body[at + 1..], false);
            for (next, &symbol) in (at + 1..).zip(nullable.front(beta)) {
                let (members, reason) =
                    (follow.lacks(owner, first, symbol), Reason::Precedes { production: id, at, next });
                has_grown |= follow.add(SetStep { owner, members, reason, round }, budget)?;
            }
            if nullable.all(beta) {
                let members = follow.lacks(owner, &follow, Symbol::Nonterminal(production.head));
                has_grown |= follow
                    .add(SetStep { owner, members, reason: Reason::Ends { production: id, at }, round }, budget)?;
            }
            if has_grown {
                budget.spend(4 * alternatives[owner].len())?;
                rounds.revisit(&alternatives[owner]);
            }
        }
    }
    Ok(follow)
}
