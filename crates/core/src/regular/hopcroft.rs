//! Hopcroft's minimisation, in O(m log n) for m transitions. It has no rounds to show.

use std::ops::Range;

use super::minimize::{BlockId, Partition};
use super::{Dfa, StateId};
use crate::IndexVec;
use crate::chars::ClassId;

pub fn refine(dfa: &Dfa, initial: &Partition) -> Partition {
    let mut incoming: IndexVec<StateId, Vec<(ClassId, StateId)>> = dfa.states().map(|_| Vec::new()).collect();
    for from in dfa.states().filter(|&state| initial.block_of[state].is_some()) {
        dfa.transitions(from).for_each(|(on, to)| incoming[to].push((on, from)));
    }
    let mut blocks = Blocks::new(initial);
    let mut sources: IndexVec<ClassId, Vec<StateId>> = dfa.classes().map(|_| Vec::new()).collect();
    let mut symbols: Vec<ClassId> = Vec::new();

    // A new block is the smaller half of a split, so taking blocks in order of birth is Hopcroft's worklist.
    let mut splitter = BlockId::new(0);
    while let Some(range) = blocks.ranges.get(splitter) {
        for &(on, from) in blocks.states[range.clone()].iter().flat_map(|&state| &incoming[state]) {
            if sources[on].is_empty() {
                symbols.push(on);
            }
            sources[on].push(from);
        }
        for on in symbols.drain(..) {
            blocks.split_by(sources[on].drain(..));
        }
        splitter += 1;
    }
    Partition::by_key(blocks.block_of.into_iter())
}

/// A partition whose blocks are slices of one list, so a split costs only its smaller half.
struct Blocks {
    states: Vec<StateId>,
    place: IndexVec<StateId, usize>,
    block_of: IndexVec<StateId, Option<BlockId>>,
    ranges: IndexVec<BlockId, Range<usize>>,
    /// How many states at the front of each block are marked.
    marked: IndexVec<BlockId, usize>,
}

impl Blocks {
    fn new(partition: &Partition) -> Blocks {
        let mut states = Vec::new();
        let mut place: IndexVec<StateId, usize> = partition.block_of.iter().map(|_| 0).collect();
        let mut ranges: IndexVec<BlockId, Range<usize>> = IndexVec::new();
        for block in partition.blocks() {
            ranges.push(states.len()..states.len() + block.len());
            for state in block {
                place[state] = states.len();
                states.push(state);
            }
        }
        let marked = ranges.iter().map(|_| 0).collect();
        Blocks { states, place, block_of: partition.block_of.clone(), ranges, marked }
    }

    /// Splits each block into its states that are in `set` and those that are not.
    fn split_by(&mut self, set: impl Iterator<Item = StateId>) {
        let mut touched = Vec::new();
        for state in set {
            let Some(block) = self.block_of[state] else { continue };
            if self.marked[block] == 0 {
                touched.push(block);
            }
            let front = self.ranges[block].start + self.marked[block];
            let displaced = self.states[front];
            self.states.swap(front, self.place[state]);
            self.place.swap(state, displaced);
            self.marked[block] += 1;
        }
        for block in touched {
            let Range { start, end } = self.ranges[block];
            let middle = start + std::mem::take(&mut self.marked[block]);
            if middle == end {
                continue;
            }
            let (small, large) = if middle - start <= end - middle {
                (start..middle, middle..end)
            } else {
                (middle..end, start..middle)
            };
            self.ranges[block] = large;
            let new = self.ranges.push(small.clone());
            self.marked.push(0);
            self.states[small].iter().for_each(|&state| self.block_of[state] = Some(new));
        }
    }
}
