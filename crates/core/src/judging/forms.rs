//! The forms that a grammar can be asked to have.

use super::sentences::{covering, samples};
use crate::grammar::analysis::Lookahead;
use crate::grammar::analysis::recursion::Corners;
use crate::grammar::general::earley::Earley;
use crate::grammar::language::ambiguity::{self, trees};
use crate::grammar::language::words::Word;
use crate::grammar::top_down::ll1::ll1_table;
use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::{Budget, LimitPassed, NoTrace};

/// Of the search for two trees: among all the first words, and among longer ones.
const AMBIGUITY_WORK: [usize; 2] = [500_000, 10_000_000];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Ll1,
    NoLeftRecursion,
    Factored,
    Chomsky,
    RightLinear,
}

impl Form {
    /// The production that breaks it, or the two that do together.
    pub fn breach(self, grammar: &Grammar, budget: &mut Budget) -> Result<Vec<ProductionId>, LimitPassed> {
        let sets = Lookahead::new(grammar, budget, &mut NoTrace)?;
        let body = |id: &ProductionId| &grammar.productions[*id].body[..];
        let first_not =
            |holds: &dyn Fn(&ProductionId) -> bool| Vec::from_iter(grammar.productions.indices().find(|id| !holds(id)));
        Ok(match self {
            Form::Ll1 => {
                let table = ll1_table(grammar, &sets, budget, &mut NoTrace)?;
                let cell = table.conflicts().next().map(|(row, on)| table.cell(row, on));
                cell.into_iter().flatten().take(2).map(|entry| entry.production).collect()
            }
            Form::NoLeftRecursion => {
                Corners::left(grammar, &sets.nullable).all_circular().take(1).map(|link| link.production).collect()
            }
            Form::Factored => {
                let mut starts = Vec::from_iter(
                    grammar
                        .productions
                        .iter_enumerated()
                        .filter_map(|(id, production)| Some(((production.head, *production.body.first()?), id))),
                );
                starts.sort_unstable();
                starts
                    .windows(2)
                    .find(|pair| pair[0].0 == pair[1].0)
                    .into_iter()
                    .flatten()
                    .map(|start| start.1)
                    .collect()
            }
            Form::Chomsky => Vec::from_iter(grammar.outside_chomsky_form()),
            Form::RightLinear => {
                first_not(&|id| body(id).iter().rev().skip(1).all(|symbol| matches!(symbol, Symbol::Terminal(_))))
            }
        })
    }
}

/// A word with two parse trees, if the search finds one.
pub fn ambiguous_word(grammar: &Grammar, budget: &mut Budget) -> Result<Option<Word>, LimitPassed> {
    if let Some(found) = ambiguity::search(grammar, 24, &mut budget.part(AMBIGUITY_WORK[0]))?.found {
        return Ok(Some(found.word));
    }
    let (parser, parsing) = (Earley::new(grammar, budget)?, &mut budget.part(AMBIGUITY_WORK[1]));
    let mut words = [covering(grammar, budget)?, samples(grammar, 8..38, budget)?].concat();
    words.sort_by_key(Vec::len);
    let counted = words.into_iter().map_while(|word| Some((trees(&parser, &word, 2, parsing).ok()?.len(), word)));
    Ok(counted.filter(|(count, _)| *count > 1).map(|found| found.1).next())
}
