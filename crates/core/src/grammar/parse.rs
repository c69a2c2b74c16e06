//! What every parser gives, and the guard that keeps the table-driven ones from running forever.

use std::hash::Hash;

use rustc_hash::FxHashSet;

use super::{ParseTree, TerminalId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    Reject,
    /// The parser failed, but not for a reason that rules the input out.
    Undecided,
}

#[derive(Clone, Debug)]
pub struct SyntaxError {
    /// The index of the token.
    pub position: usize,
    pub expected: Vec<TerminalId>,
}

pub struct Parse {
    pub verdict: Verdict,
    /// As far as the parser got.
    pub tree: ParseTree,
    pub errors: Vec<SyntaxError>,
}

/// The moves made since a token was last read, as long as the stack has not sunk below them. If one comes back, all
/// that lay between will come back too.
pub(super) struct LoopGuard<Move> {
    /// Each with the height of the stack at the time.
    chain: Vec<(Move, usize)>,
    open: FxHashSet<Move>,
}

impl<Move: Copy + Eq + Hash> LoopGuard<Move> {
    pub fn new() -> Self {
        LoopGuard { chain: Vec::new(), open: FxHashSet::default() }
    }

    pub(crate) fn repeats(&mut self, made: Move, height: usize) -> bool {
        self.close_above(height);
        self.chain.push((made, height));
        !self.open.insert(made)
    }

    pub(crate) fn token_read(&mut self) {
        self.close_above(0);
    }

    fn close_above(&mut self, height: usize) {
        while let Some((made, _)) = self.chain.pop_if(|open| open.1 > height) {
            self.open.remove(&made);
        }
    }
}
