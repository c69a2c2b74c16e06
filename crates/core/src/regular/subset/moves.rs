//! move(T, a) for every a, in one pass over the edges of T.

use crate::IndexVec;
use crate::chars::{Alphabet, ClassId};
use crate::regular::{LabelId, Nfa, StateId};

pub(super) struct Moves<'a> {
    nfa: &'a Nfa,
    classes: IndexVec<LabelId, Vec<ClassId>>,
    /// Whether a state has an edge that reads something. Most states of Thompson's NFA have none.
    is_important: IndexVec<StateId, bool>,
    moved: IndexVec<ClassId, Vec<StateId>>,
}

impl<'a> Moves<'a> {
    pub fn new(nfa: &'a Nfa, alphabet: &Alphabet) -> Moves<'a> {
        Moves {
            nfa,
            classes: nfa.labels().map(|set| alphabet.classes_of(set)).collect(),
            is_important: nfa.edges.iter().map(|edges| edges.iter().any(|edge| edge.label.is_some())).collect(),
            moved: alphabet.classes.iter().map(|_| Vec::new()).collect(),
        }
    }

    #[inline]
    pub fn from(&mut self, states: impl Iterator<Item = StateId>) -> &IndexVec<ClassId, Vec<StateId>> {
        let Moves { nfa, classes, is_important, moved } = self;
        moved.iter_mut().for_each(Vec::clear);
        for state in states.filter(|&state| is_important[state]) {
            for edge in &nfa.edges[state] {
                edge.label.iter().for_each(|&label| classes[label].iter().for_each(|&on| moved[on].push(edge.to)));
            }
        }
        moved
    }
}
