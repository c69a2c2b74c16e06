//! What the minimisers share: the first partition, and the automaton of the last.

use super::subset::DeadState;
use super::{Dfa, StateId};
use crate::{IndexVec, Interner};

id! {
    /// A group of states that no word has yet told apart.
    BlockId
}

/// The block of each state, numbered by first member. Hidden dead states are in none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Partition {
    pub block_of: IndexVec<StateId, Option<BlockId>>,
}

impl Partition {
    /// Puts states with equal keys in one block.
    pub(crate) fn by_key<K: std::hash::Hash + Eq>(keys: impl Iterator<Item = Option<K>>) -> Partition {
        let mut blocks = Interner::default();
        Partition { block_of: keys.map(|key| Some(BlockId::new(blocks.insert_full(key?).0))).collect() }
    }

    /// Accepting states apart from the rest, and each token's apart from the others'.
    pub fn initial(dfa: &Dfa, dead: DeadState) -> Partition {
        let live = dfa.live_states();
        Partition::by_key(
            dfa.states().map(|state| (live[state] || dead == DeadState::Show).then(|| dfa.accepts[state])),
        )
    }

    pub fn blocks(&self) -> IndexVec<BlockId, Vec<StateId>> {
        let mut blocks: IndexVec<BlockId, Vec<StateId>> = IndexVec::new();
        for (state, &block) in self.block_of.iter_enumerated() {
            match block {
                Some(block) if block == blocks.next_idx() => drop(blocks.push(vec![state])),
                Some(block) => blocks[block].push(state),
                None => {}
            }
        }
        blocks
    }
}

pub struct Minimal {
    pub dfa: Dfa,
    /// The old states behind each new one; the first is its representative.
    pub members: IndexVec<StateId, Vec<StateId>>,
}

/// The automaton with one state for each block of a stable partition.
pub fn quotient(dfa: &Dfa, partition: &Partition) -> Minimal {
    let mut members: IndexVec<StateId, Vec<StateId>> = partition.blocks().into_iter().collect();
    if members.is_empty() {
        // The language is empty, but an automaton needs its start state.
        members.push(vec![Dfa::START]);
    }
    let mut minimal = Dfa::new(dfa.alphabet.clone());
    for block in &members {
        let representative = block[0];
        let from = minimal.add_state(dfa.accepts[representative]);
        for (on, to) in dfa.transitions(representative) {
            if let Some(block) = partition.block_of[to] {
                minimal.set(from, on, StateId::new(block.index()));
            }
        }
    }
    Minimal { dfa: minimal, members }
}
