//! The nonterminals that derive ε.
//!
//! ```text
//! S → A B    A → ε    B → A | b        A, B and S are nullable
//! ```

use super::rounds::Rounds;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::{Budget, IndexVec, LimitPassed, Trace};

/// For each nullable nonterminal, the production that showed it.
pub struct Nullable(pub IndexVec<NonterminalId, Option<ProductionId>>);

/// The body of this production is ε, or all nullable.
pub struct NullableFound(pub ProductionId);

impl Nullable {
    pub fn contains(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(nonterminal) if self.0[nonterminal].is_some())
    }

    pub fn all(&self, string: &[Symbol]) -> bool {
        string.iter().all(|&symbol| self.contains(symbol))
    }

    /// The symbols that can give `string` its first terminal: up to the first that is not nullable.
    pub fn front<'a>(&self, string: &'a [Symbol]) -> &'a [Symbol] {
        string.iter().position(|&symbol| !self.contains(symbol)).map_or(string, |last| &string[..=last])
    }
}

pub fn nullable(
    grammar: &Grammar,
    budget: &mut Budget,
    trace: &mut impl Trace<NullableFound>,
) -> Result<Nullable, LimitPassed> {
    let (mut nullable, users) = (Nullable(grammar.for_each_nonterminal(None)), grammar.users());
    let mut rounds = Rounds::new(grammar);
    while let Some((_, id)) = rounds.next() {
        let production = &grammar.productions[id];
        budget.spend(16 + production.body.len())?;
        if nullable.0[production.head].is_none() && nullable.all(&production.body) {
            nullable.0[production.head] = Some(id);
            trace.report(|| NullableFound(id));
            rounds.revisit(&users[production.head]);
        }
    }
    Ok(nullable)
}
