//! Input buffering: two halves of N characters, with and without a sentinel after each.
//!
//! Both schemes hold the same text at the same time, and differ in the tests that moving `forward` costs. Plain
//! halves ask "end of the first?" and then "end of the second?". Sentinels ask "eof?", and the rest only on a yes.

use crate::Trace;

/// Positions count characters from the start of the text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Buffers {
    pub lexeme_begin: usize,
    pub forward: usize,
    /// Blocks of N characters that have been read in; block b goes to half b mod 2.
    pub loaded: usize,
    pub pair_tests: usize,
    pub sentinel_tests: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BufferEvent {
    Advanced,
    /// `forward` ran off one half, and the other was filled.
    Reloaded,
    /// It ran off a half again after a retraction, and the other was full already.
    Crossed,
    /// The lexeme that began here is taken, and both pointers move to its end.
    Taken {
        begin: usize,
    },
    /// A reload would overwrite the start of the lexeme.
    Overflowed,
}

/// `lexemes` gives where each ends, and where the scanner read the character that stopped it. Returns the last state,
/// and whether the whole text got through.
pub fn simulate(
    length: usize,
    lexemes: impl Iterator<Item = (usize, usize)>,
    n: usize,
    trace: &mut impl Trace<(BufferEvent, Buffers)>,
) -> (Buffers, bool) {
    let mut state = Buffers { loaded: 1, ..Buffers::default() };
    for (end, furthest) in lexemes {
        while state.forward < furthest.max(end) {
            state.forward += 1;
            let (block, is_new_half) = (state.forward / n, state.forward.is_multiple_of(n));
            let ends_first_half = is_new_half && block % 2 == 1;
            let questions = if ends_first_half { 1 } else { 2 };
            state.pair_tests += questions;
            state.sentinel_tests += 1 + if is_new_half || state.forward == length { questions } else { 0 };
            let event = match block {
                _ if !is_new_half => BufferEvent::Advanced,
                _ if block < state.loaded => BufferEvent::Crossed,
                _ if state.lexeme_begin / n + 2 <= block => BufferEvent::Overflowed,
                _ => BufferEvent::Reloaded,
            };
            state.loaded += usize::from(event == BufferEvent::Reloaded);
            trace.report(|| (event, state));
            if event == BufferEvent::Overflowed {
                return (state, false);
            }
        }
        let begin = std::mem::replace(&mut state.lexeme_begin, end);
        state.forward = end;
        trace.report(|| (BufferEvent::Taken { begin }, state));
    }
    (state, true)
}
