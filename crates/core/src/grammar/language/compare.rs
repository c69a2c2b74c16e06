//! Two grammars, word for word up to a length. Whether they are equal beyond it cannot be decided in general.

use super::words::{Word, Words};
use crate::grammar::Grammar;
use crate::{Budget, LimitPassed};

#[derive(Default)]
pub struct Comparison {
    /// For each length that was compared in full, from 0, how many words each grammar has.
    pub counts: Vec<[usize; 2]>,
    /// The first word that only one grammar has, and which one.
    pub witness: Option<(Word, usize)>,
    /// Whether both languages ran out of words.
    pub is_exhaustive: bool,
}

/// Stops early when the budget is spent.
pub fn compare(grammars: [&Grammar; 2], longest: usize, budget: &mut Budget) -> Result<Comparison, LimitPassed> {
    let mut sources = [Words::new(grammars[0], budget)?, Words::new(grammars[1], budget)?];
    let mut comparison = Comparison::default();
    while comparison.counts.len() <= longest && comparison.witness.is_none() && !comparison.is_exhaustive {
        let [Ok(first), Ok(second)] = sources.each_mut().map(|source| source.next(usize::MAX, budget)) else { break };
        let lists = [first, second];
        let spelled = |side: usize, at: usize| {
            lists[side].get(at).map(|word| Vec::from_iter(word.iter().map(|&id| &grammars[side].terminals[id])))
        };
        let differs = (0..lists[0].len().max(lists[1].len())).find(|&at| spelled(0, at) != spelled(1, at));
        comparison.witness = differs.map(|at| {
            let side =
                usize::from(spelled(0, at).is_none_or(|first| spelled(1, at).is_some_and(|second| second < first)));
            (lists[side][at].clone(), side)
        });
        comparison.counts.push(lists.each_ref().map(Vec::len));
        comparison.is_exhaustive = sources.iter().all(Words::is_exhausted);
    }
    Ok(comparison)
}
