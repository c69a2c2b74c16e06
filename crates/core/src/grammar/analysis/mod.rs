//! What can be known of a grammar without parsing anything.

pub mod checks;
pub mod context;
mod first;
mod follow;
mod nullable;
pub mod recursion;
mod rounds;
mod sets;
mod shortest;

pub use first::{first, first_of};
pub use follow::follow;
pub use nullable::{Nullable, NullableFound, nullable};
pub use sets::{Reason, SetStep, Sets};
pub use shortest::Shortest;

use super::{Grammar, Production, TerminalId};
use crate::{Budget, LimitPassed, Trace};

/// Nullable, FIRST and FOLLOW together.
pub struct Lookahead {
    pub nullable: Nullable,
    pub first: Sets,
    pub follow: Sets,
}

impl Lookahead {
    pub fn new(
        grammar: &Grammar,
        budget: &mut Budget,
        trace: &mut impl Trace<NullableFound>,
    ) -> Result<Lookahead, LimitPassed> {
        let nullable = nullable(grammar, budget, trace)?;
        let first = first(grammar, &nullable, budget)?;
        let follow = follow(grammar, &nullable, &first, budget)?;
        Ok(Lookahead { nullable, first, follow })
    }

    /// SELECT(A → α): FIRST(α), and FOLLOW(A) too if α can vanish.
    pub fn select(&self, production: &Production) -> Vec<TerminalId> {
        let mut members = first_of(&production.body, &self.nullable, &self.first);
        members
            .extend(self.nullable.all(&production.body).then(|| self.follow.of(production.head)).into_iter().flatten());
        members.sort_unstable();
        members.dedup();
        members
    }
}
