use super::nfa::reached;
use super::{Edge, Nfa, PatternId, StateId};
use crate::IndexVec;
use crate::chars::{Alphabet, ClassId};

/// A deterministic finite automaton. A missing transition leads to the dead state.
#[derive(Clone, Debug)]
pub struct Dfa {
    pub alphabet: Alphabet,
    pub accepts: IndexVec<StateId, Option<PatternId>>,
    /// One row of targets for each state.
    table: Vec<u32>,
}

const MISSING: u32 = u32::MAX;

impl Dfa {
    /// States are numbered in order of discovery, so the start is always the first.
    pub const START: StateId = StateId::from_raw_unchecked(0);

    pub fn new(alphabet: Alphabet) -> Dfa {
        Dfa { alphabet, accepts: IndexVec::new(), table: Vec::new() }
    }

    pub fn add_state(&mut self, accepts: Option<PatternId>) -> StateId {
        self.table.resize(self.table.len() + self.alphabet.classes.len(), MISSING);
        self.accepts.push(accepts)
    }

    pub fn set(&mut self, from: StateId, on: ClassId, to: StateId) {
        self.table[from.index() * self.alphabet.classes.len() + on.index()] = to.raw();
    }

    #[inline]
    pub fn next(&self, from: StateId, on: ClassId) -> Option<StateId> {
        let to = self.table[from.index() * self.alphabet.classes.len() + on.index()];
        (to != MISSING).then_some(StateId::from_raw_unchecked(to))
    }

    #[inline]
    pub fn read(&self, from: StateId, c: char) -> Option<StateId> {
        self.next(from, self.alphabet.class_of(c)?)
    }

    pub fn takes(&self, word: &str) -> bool {
        word.chars().try_fold(Dfa::START, |state, c| self.read(state, c)).is_some_and(|end| self.accepts[end].is_some())
    }

    pub fn state_count(&self) -> usize {
        self.accepts.len()
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.accepts.indices()
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        self.alphabet.classes.indices()
    }

    pub fn transitions(&self, from: StateId) -> impl Iterator<Item = (ClassId, StateId)> + '_ {
        self.classes().filter_map(move |on| Some((on, self.next(from, on)?)))
    }

    /// For each state, whether some word leads from it to an accepting state.
    pub(crate) fn live_states(&self) -> IndexVec<StateId, bool> {
        let backwards = self.states().flat_map(|from| self.transitions(from).map(move |(_, to)| (to, from)));
        reached(self.accepts.iter().map(Option::is_some).collect(), backwards)
    }

    /// The same automaton, for what is written once for both kinds: runs, tables and diagrams.
    pub fn to_nfa(&self) -> Nfa {
        let mut nfa = Nfa::default();
        let labels: IndexVec<ClassId, _> = self.alphabet.classes.iter().map(|set| nfa.add_label(set)).collect();
        let edges = |from| self.transitions(from).map(|(on, to)| Edge { label: Some(labels[on]), to }).collect();
        nfa.edges = self.states().map(edges).collect();
        nfa.accepts = self.accepts.clone();
        nfa
    }
}
