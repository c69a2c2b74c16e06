//! The shortest word of each nonterminal. One that has none is unproductive.

use super::rounds::Rounds;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::{Budget, IndexVec, Limit, LimitPassed};

/// For each nonterminal, the length of its shortest word and the production that gives it.
pub struct Shortest(IndexVec<NonterminalId, Option<(usize, ProductionId)>>);

impl Shortest {
    pub fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Shortest, LimitPassed> {
        let (mut shortest, users) = (Shortest(grammar.for_each_nonterminal(None)), grammar.users());
        let mut rounds = Rounds::new(grammar);
        while let Some((_, id)) = rounds.next() {
            let production = &grammar.productions[id];
            budget.spend(8 + production.body.len())?;
            if let Some(length) = shortest.length(&production.body)
                && shortest.0[production.head].is_none_or(|(known, _)| length < known)
            {
                shortest.0[production.head] = Some((length, id));
                rounds.revisit(&users[production.head]);
            }
        }
        Ok(shortest)
    }

    pub fn is_productive(&self, nonterminal: NonterminalId) -> bool {
        self.0[nonterminal].is_some()
    }

    /// The length of the shortest word of `string`, if it has a word.
    pub fn length(&self, string: &[Symbol]) -> Option<usize> {
        let length = |symbol: &Symbol| symbol.nonterminal().map_or(Some(1), |id| Some(self.0[id]?.0));
        string.iter().try_fold(0usize, |sum, symbol| Some(sum.saturating_add(length(symbol)?)))
    }

    /// The shortest word of `string`, which must be productive.
    pub fn word(
        &self,
        grammar: &Grammar,
        string: &[Symbol],
        budget: &mut Budget,
    ) -> Result<Vec<TerminalId>, LimitPassed> {
        budget.check(Limit::Cells, self.length(string).unwrap_or(0))?;
        let (mut word, mut rest) = (Vec::new(), Vec::from_iter(string.iter().rev()));
        while let Some(&symbol) = rest.pop() {
            budget.spend(1)?;
            match symbol {
                Symbol::Terminal(terminal) => word.push(terminal),
                Symbol::Nonterminal(id) => {
                    if let Some((1.., production)) = self.0[id] {
                        rest.extend(grammar.productions[production].body.iter().rev());
                    }
                }
            }
        }
        Ok(word)
    }

    /// The nonterminals that take part in the derivation of some word.
    pub fn useful(&self, grammar: &Grammar) -> IndexVec<NonterminalId, bool> {
        let mut useful = grammar.reachable(|production| self.length(&production.body).is_some());
        useful[grammar.start] = self.is_productive(grammar.start);
        useful
    }
}
