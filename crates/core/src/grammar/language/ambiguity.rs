//! The shortest sentence with two parse trees: every word in order, parsed by Earley's method.
//!
//! Finding none proves nothing, since a longer sentence may have two.

use super::words::{Word, Words};
use crate::grammar::general::earley::Earley;
use crate::grammar::{Grammar, ParseTree, TerminalId, sentence};
use crate::{Budget, LimitPassed, NoTrace};

pub struct Ambiguity {
    pub word: Word,
    pub trees: [ParseTree; 2],
}

#[derive(Default)]
pub struct Searched {
    /// For each length that was searched in full, from 0, how many sentences it has.
    pub counts: Vec<usize>,
    pub found: Option<Ambiguity>,
}

/// Stops early when the budget is spent.
pub fn search(grammar: &Grammar, longest: usize, budget: &mut Budget) -> Result<Searched, LimitPassed> {
    let (mut source, parser) = (Words::new(grammar, budget)?, Earley::new(grammar, budget)?);
    let mut searched = Searched::default();
    while searched.counts.len() <= longest && !source.is_exhausted() {
        let Ok(words) = source.next(usize::MAX, budget) else { break };
        for word in &words {
            let Ok(trees) = trees(&parser, word, 2, budget) else { return Ok(searched) };
            if let Ok(trees) = trees.try_into() {
                return Ok(Searched { found: Some(Ambiguity { word: word.clone(), trees }), ..searched });
            }
        }
        searched.counts.push(words.len());
    }
    Ok(searched)
}

/// The first `most` trees of `word`.
pub(crate) fn trees(
    parser: &Earley,
    word: &[TerminalId],
    most: usize,
    budget: &mut Budget,
) -> Result<Vec<ParseTree>, LimitPassed> {
    let chart = parser.chart(&sentence::of_word(parser.grammar, word), budget, &mut NoTrace)?;
    let forest = parser.forest(&chart, budget)?;
    forest.map_or(Ok(Vec::new()), |forest| forest.trees(parser.grammar, 0..most, budget))
}
