//! Pushdown automata.

pub mod branches;
pub mod convert;
pub mod membership;
pub mod to_grammar;

use super::{Edge, EdgeId, States, SymbolId};
use crate::IndexVec;
use crate::names::primed;
use crate::regular::StateId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Acceptance {
    FinalState,
    EmptyStack,
}

/// `read, pop / push`, with the top of the stack first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Move {
    pub read: String,
    pub pop: Vec<SymbolId>,
    pub push: Vec<SymbolId>,
}

#[derive(Clone, Debug)]
pub struct Pda {
    pub states: States,
    pub edges: IndexVec<EdgeId, Edge<Move>>,
    pub symbols: IndexVec<SymbolId, String>,
    /// What the stack holds at first, if anything.
    pub bottom: Option<SymbolId>,
    pub acceptance: Acceptance,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    pub state: StateId,
    /// In bytes of the input.
    pub position: usize,
    /// The top is last.
    pub stack: Vec<SymbolId>,
}

impl Move {
    /// One that reads nothing.
    pub fn silent(pop: impl IntoIterator<Item = SymbolId>, push: impl IntoIterator<Item = SymbolId>) -> Move {
        Move { read: String::new(), pop: pop.into_iter().collect(), push: push.into_iter().collect() }
    }
}

impl Pda {
    pub fn add_symbol(&mut self, name: &str) -> SymbolId {
        self.symbols.push(primed(name, |new| self.symbols.iter().any(|old| old == new)))
    }

    pub fn initial(&self) -> Configuration {
        Configuration { state: self.states.start, position: 0, stack: self.bottom.into_iter().collect() }
    }

    pub fn after(&self, from: &Configuration, edge: EdgeId, input: &str) -> Option<Configuration> {
        let Edge { to, label, .. } = &self.edges[edge];
        let kept = from.stack.len().checked_sub(label.pop.len())?;
        (input[from.position..].starts_with(&label.read) && from.stack[kept..].iter().rev().eq(&label.pop)).then(|| {
            Configuration {
                state: *to,
                position: from.position + label.read.len(),
                stack: from.stack[..kept].iter().chain(label.push.iter().rev()).copied().collect(),
            }
        })
    }

    /// Pairs of edges that some configuration lets the machine choose between. With none, it is deterministic.
    pub fn clashes(&self, most: usize) -> Vec<[EdgeId; 2]> {
        let overlap = |one: &Move, other: &Move| {
            one.read.chars().zip(other.read.chars()).all(|(a, b)| a == b)
                && one.pop.iter().zip(&other.pop).all(|(a, b)| a == b)
        };
        self.states.clashes(&self.edges, overlap, most)
    }
}
