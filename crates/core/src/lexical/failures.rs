//! Pairs of state and offset from which no accepting state was reached. They keep scanning linear (Reps, 1998).

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::regular::StateId;
use crate::{Budget, Limit, LimitPassed};

const NONE: StateId = StateId::from_raw_unchecked(u32::MAX);
/// The work of one pair in the hash table, which is several times as much once the table has outgrown the cache.
const PAIR: usize = 40;
const MOST_CACHED: usize = 100_000;

pub(super) struct Failures {
    /// No pair lies beyond this offset.
    pub furthest: usize,
    /// A state for each of the offsets that lead up to `furthest`. Few offsets have more than one.
    first: VecDeque<StateId>,
    others: FxHashSet<(StateId, usize)>,
    /// How many of `others` were left when those behind the scanner were last dropped.
    kept: usize,
    /// What bounds `others`.
    limit: Limit,
}

impl Failures {
    pub fn new(limit: Limit) -> Failures {
        Failures { furthest: 0, first: VecDeque::new(), others: FxHashSet::default(), kept: 0, limit }
    }

    fn index(&self, offset: usize) -> usize {
        (offset + self.first.len()).wrapping_sub(self.furthest + 1)
    }

    #[inline]
    pub fn contains(&self, state: StateId, offset: usize) -> bool {
        self.first
            .get(self.index(offset))
            .is_some_and(|&failed| failed == state || self.others.contains(&(state, offset)))
    }

    /// Adds a path that lies after `begin`, and forgets what does not.
    pub fn add(
        &mut self,
        begin: usize,
        path: impl Iterator<Item = (StateId, usize)>,
        budget: &mut Budget,
    ) -> Result<(), LimitPassed> {
        self.furthest = self.furthest.max(begin);
        self.first.drain(..self.first.len().saturating_sub(self.furthest - begin));
        if self.others.len() > 2 * self.kept {
            self.others = self.others.iter().copied().filter(|pair| pair.1 > begin).collect();
            self.kept = self.others.len();
        }
        for (state, offset) in path {
            self.first.resize(self.first.len() + offset.saturating_sub(self.furthest), NONE);
            self.furthest = self.furthest.max(offset);
            let index = self.index(offset);
            if self.first[index] == NONE {
                self.first[index] = state;
            } else if self.first[index] != state {
                self.others.insert((state, offset));
                budget.spend(if self.others.len() > MOST_CACHED { 3 * PAIR } else { PAIR })?;
                budget.check(self.limit, 2 * self.others.len())?;
            }
        }
        Ok(())
    }
}
