//! The pumping lemma, made concrete: the first state that a word's run visits twice splits it into xyz.

use crate::Interner;
use crate::regular::{Dfa, StateId};

pub struct Split {
    /// y is the characters in this range, x those before it and z those after.
    pub y: std::ops::Range<usize>,
    /// The state before each character, and after the last.
    pub run: Vec<StateId>,
}

/// `None` if `word` is rejected, or if its run visits no state twice.
pub fn split(dfa: &Dfa, word: &str) -> Option<Split> {
    let mut run = vec![Dfa::START];
    for c in word.chars() {
        run.push(dfa.read(*run.last()?, c)?);
    }
    dfa.accepts[*run.last()?]?;
    let mut seen = Interner::default();
    let (first, again) = run
        .iter()
        .enumerate()
        .find_map(|(at, state)| Some(seen.insert_full(*state)).filter(|found| !found.1).map(|found| (found.0, at)))?;
    Some(Split { y: first..again, run })
}
