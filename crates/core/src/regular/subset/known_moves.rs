//! Where each move(T, a) led. Most moves recur, so subset construction need not take their closures again.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::regular::StateId;

/// The moves lie end to end in one vector, since allocating and chasing each would cost more than it saves.
#[derive(Default)]
pub(super) struct KnownMoves {
    states: Vec<StateId>,
    table: HashTable<Known>,
}

#[derive(Clone, Copy)]
struct Known {
    hash: u32,
    start: u32,
    length: u32,
    to: StateId,
}

fn hash(moved: &[StateId]) -> u32 {
    FxBuildHasher.hash_one(moved) as u32
}

/// The table reads both ends of a hash.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl KnownMoves {
    pub fn get(&self, moved: &[StateId]) -> Option<StateId> {
        let hash = hash(moved);
        let is_same = |known: &Known| {
            known.hash == hash && self.states[known.start as usize..][..known.length as usize] == *moved
        };
        self.table.find(widened(hash), is_same).map(|known| known.to)
    }

    pub fn insert(&mut self, moved: &[StateId], to: StateId) {
        let (Ok(start), Ok(length)) = (self.states.len().try_into(), moved.len().try_into()) else { return };
        let known = Known { hash: hash(moved), start, length, to };
        self.states.extend(moved);
        self.table.insert_unique(widened(known.hash), known, |known| widened(known.hash));
    }
}
