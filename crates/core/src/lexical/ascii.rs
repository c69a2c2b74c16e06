//! The scanner's transitions by byte. Most lexemes are ASCII and end in an accepting state, and need nothing else.

use crate::regular::{Dfa, StateId};

/// A larger automaton does without.
const MOST_STATES: usize = 4096;
const STOP: u16 = u16::MAX;

pub(super) struct AsciiTable(Vec<[u16; 256]>);

impl AsciiTable {
    pub fn new(dfa: &Dfa) -> AsciiTable {
        let target = |from: StateId, byte: usize| dfa.read(from, char::from(byte as u8)).filter(|_| byte < 128);
        let row = |from: StateId| std::array::from_fn(|byte| target(from, byte).map_or(STOP, |to| to.raw() as u16));
        AsciiTable(dfa.states().filter(|_| dfa.state_count() <= MOST_STATES).map(row).collect())
    }

    /// The state and the offset at which the automaton has no way on, unless that takes more than ASCII to tell.
    #[inline]
    pub fn run(&self, text: &[u8], start: StateId, begin: usize) -> Option<(StateId, usize)> {
        let (mut state, mut row) = (start.index(), self.0.get(start.index())?);
        for (forward, &byte) in (begin..).zip(&text[begin..]) {
            let next = usize::from(row[usize::from(byte)]);
            match self.0.get(next) {
                Some(next_row) => (state, row) = (next, next_row),
                None => return byte.is_ascii().then(|| (StateId::new(state), forward)),
            }
        }
        Some((StateId::new(state), text.len()))
    }
}
