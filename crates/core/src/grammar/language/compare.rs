//! Two grammars, word for word up to a length. Whether they are equal beyond it cannot be decided in general.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::words::{Word, Words};
use crate::grammar::Grammar;
use crate::{Budget, LimitPassed};

#[derive(Default)]
pub struct Comparison {
    /// For each length that was compared in full, from 0, how many words each grammar has.
    pub counts: Vec<[usize; 2]>,
    /// How many of them both have.
    pub shared: Vec<usize>,
    /// The first word that only one grammar has, and which one.
    pub witness: Option<(Word, usize)>,
    /// Whether both languages ran out of words.
    pub is_exhaustive: bool,
}

/// Stops at the first witness, or early when the budget is spent.
pub fn compare(grammars: [&Grammar; 2], longest: usize, budget: &mut Budget) -> Result<Comparison, LimitPassed> {
    compare_lengths(grammars, 0..=longest, budget)
}

/// The same, but a witness does not stop it before the first of `ends`.
pub(crate) fn compare_lengths(
    grammars: [&Grammar; 2],
    ends: RangeInclusive<usize>,
    budget: &mut Budget,
) -> Result<Comparison, LimitPassed> {
    let mut sources = [Words::new(grammars[0], budget)?, Words::new(grammars[1], budget)?];
    let mut comparison = Comparison::default();
    while comparison.counts.len() <= *(if comparison.witness.is_some() { ends.start() } else { ends.end() })
        && !comparison.is_exhaustive
    {
        let [Ok(first), Ok(second)] = sources.each_mut().map(|source| source.next(usize::MAX, budget)) else { break };
        let lists = [first, second];
        let spelled = |side: usize, at: usize| {
            lists[side].get(at).map(|word| word.iter().map(move |&id| &grammars[side].terminals[id]))
        };
        let (mut at, mut shared) = ([0, 0], 0);
        loop {
            let side = match [0, 1].map(|side| spelled(side, at[side])) {
                [None, None] => break,
                [_, None] => 0,
                [None, _] => 1,
                [Some(first), Some(second)] => match first.cmp(second) {
                    Ordering::Equal => {
                        (at, shared) = (at.map(|index| index + 1), shared + 1);
                        continue;
                    }
                    order => usize::from(order.is_gt()),
                },
            };
            comparison.witness.get_or_insert_with(|| (lists[side][at[side]].clone(), side));
            at[side] += 1;
        }
        comparison.shared.push(shared);
        comparison.counts.push(lists.each_ref().map(Vec::len));
        comparison.is_exhaustive = sources.iter().all(Words::is_exhausted);
    }
    Ok(comparison)
}
