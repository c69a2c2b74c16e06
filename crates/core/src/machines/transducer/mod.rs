//! Mealy machines, which write on their edges, and Moore machines, which write on entering a state.

pub mod compare;
pub mod convert;
pub mod minimize;
pub mod run;

use rustc_hash::FxHashMap;

use super::{Edge, EdgeId, States};
use crate::regular::StateId;
use crate::{IndexVec, Interner};

#[derive(Clone, Debug, PartialEq)]
pub struct Move {
    /// One symbol, which may be a word.
    pub read: String,
    /// Empty in a Moore machine.
    pub write: String,
}

#[derive(Clone, Debug, Default)]
pub struct Transducer {
    pub states: States,
    pub edges: IndexVec<EdgeId, Edge<Move>>,
    /// Only a Moore machine has them.
    pub outputs: Option<IndexVec<StateId, String>>,
}

/// The edges for a state and a symbol, in the order in which they were written.
pub type Transitions<'a> = FxHashMap<(StateId, &'a str), Vec<EdgeId>>;

impl Transducer {
    /// In the order of their code points.
    pub fn alphabet(&self) -> Vec<&str> {
        let mut symbols = Vec::from_iter(Interner::from_iter(self.edges.iter().map(|edge| edge.label.read.as_str())));
        symbols.sort_unstable();
        symbols
    }

    pub fn transitions(&self) -> Transitions<'_> {
        let mut transitions = Transitions::default();
        self.edges
            .iter_enumerated()
            .for_each(|(id, edge)| transitions.entry((edge.from, &edge.label.read)).or_default().push(id));
        transitions
    }

    /// What is written before anything is read.
    pub fn first_output(&self) -> &str {
        self.outputs.as_ref().map_or("", |outputs| &outputs[self.states.start])
    }

    /// What is written when the edge is taken.
    pub fn output(&self, id: EdgeId) -> &str {
        self.outputs.as_ref().map_or(&self.edges[id].label.write, |outputs| &outputs[self.edges[id].to])
    }

    /// Two edges that leave one state on one symbol, and differ.
    pub fn choice(&self) -> Option<[EdgeId; 2]> {
        let transitions = self.transitions();
        self.edges.iter_enumerated().find_map(|(id, edge)| {
            let first = transitions[&(edge.from, edge.label.read.as_str())][0];
            ((self.edges[first].to, &self.edges[first].label) != (edge.to, &edge.label)).then_some([first, id])
        })
    }

    /// In the order in which a search from the start finds them.
    pub fn reachable(&self) -> Vec<StateId> {
        let (outgoing, mut found, mut at) =
            (self.states.outgoing(&self.edges), Interner::from_iter([self.states.start]), 0);
        while let Some(&state) = found.get_index(at) {
            found.extend(outgoing[state].iter().map(|&id| self.edges[id].to));
            at += 1;
        }
        found.into_iter().collect()
    }
}
