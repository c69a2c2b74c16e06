//! Lists of NFA states, at about a byte for each state.

use std::cell::OnceCell;
use std::ops::Index;

use crate::IndexVec;
use crate::packed::Packed;
use crate::regular::StateId;

/// Stands before a state that is written in full. Any other byte is the distance from the state before.
const FAR: u8 = u8::MAX;

/// Distinct lists, numbered in order of discovery.
#[derive(Default)]
pub struct StateSets {
    packed: Packed,
    scratch: Vec<u8>,
    /// Made only if a view indexes the sets, to show them.
    unpacked: OnceCell<IndexVec<StateId, Vec<StateId>>>,
}

impl StateSets {
    pub(super) fn len(&self) -> usize {
        self.packed.len()
    }

    /// The list's number, and whether it is new.
    pub(super) fn insert(&mut self, states: &[StateId]) -> (usize, bool) {
        let distance = |pair: &[StateId]| pair[1].raw().wrapping_sub(pair[0].raw());
        let in_full = |state: &StateId| {
            let [a, b, c, d] = state.raw().to_le_bytes();
            [FAR, a, b, c, d]
        };
        self.scratch.clear();
        self.scratch.extend(states.first().map(in_full).into_iter().flatten());
        // Most lists have no gap, and without a branch the loop takes many states at once.
        if states.windows(2).fold(0, |most, pair| distance(pair).max(most)) < FAR.into() {
            self.scratch.extend(states.windows(2).map(|pair| distance(pair) as u8));
        } else {
            for pair in states.windows(2) {
                match u8::try_from(distance(pair)) {
                    Ok(near) if near != FAR => self.scratch.push(near),
                    _ => self.scratch.extend(in_full(&pair[1])),
                }
            }
        }
        self.packed.insert(&self.scratch)
    }

    #[inline]
    pub(super) fn members(&self, number: usize) -> impl Iterator<Item = StateId> {
        let (mut bytes, mut state) = (self.packed.get(number), 0);
        std::iter::from_fn(move || {
            (state, bytes) = match *bytes {
                [FAR, a, b, c, d, ref rest @ ..] => (u32::from_le_bytes([a, b, c, d]), rest),
                [near, ref rest @ ..] => (state + u32::from(near), rest),
                [] => return None,
            };
            Some(StateId::from_raw_unchecked(state))
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = Vec<StateId>> {
        (0..self.len()).map(|number| self.members(number).collect())
    }
}

impl Index<StateId> for StateSets {
    type Output = Vec<StateId>;

    fn index(&self, state: StateId) -> &Vec<StateId> {
        &self.unpacked.get_or_init(|| self.iter().collect())[state]
    }
}
