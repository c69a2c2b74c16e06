//! An automaton with what it takes to show it: names, columns and a way to lay it out.

use std::rc::Rc;

use lextern_core::chars::{Alphabet, CharSet};
use lextern_core::notation::automaton::Place;
use lextern_core::regular::{Edge, Nfa, StateId};
use lextern_core::{Budget, IndexVec, LimitPassed};
use lextern_draw::place::blocks::Block;

use crate::Value;
use crate::sheet::{Layer, Sort, Thing};

pub(super) enum Layout {
    Automatic,
    /// From the tree of an expression.
    Blocks(Vec<Block>),
    /// As the source says, where it says.
    ByHand {
        places: IndexVec<StateId, Option<Place>>,
        bends: Vec<(StateId, StateId, i32)>,
    },
}

pub(super) struct Machine {
    pub layer: Layer,
    pub nfa: Nfa,
    pub names: IndexVec<StateId, String>,
    pub alphabet: Alphabet,
    pub layout: Layout,
    pub is_deterministic: bool,
}

impl Machine {
    pub fn new(
        layer: Layer,
        nfa: Nfa,
        names: IndexVec<StateId, String>,
        layout: Layout,
        budget: &mut Budget,
    ) -> Result<Rc<Machine>, LimitPassed> {
        let alphabet = Alphabet::partition(&nfa.labels().cloned().collect::<Vec<CharSet>>(), budget)?;
        let is_deterministic = layer != Layer::Nfa || nfa.is_deterministic();
        Ok(Rc::new(Machine { layer, nfa, names, alphabet, layout, is_deterministic }))
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.names.indices()
    }

    pub fn accepting(&self) -> impl Iterator<Item = StateId> + '_ {
        self.states().filter(|&state| self.nfa.accepts[state].is_some())
    }

    pub fn name(&self, state: StateId) -> Value {
        Value::State(self.names[state].clone())
    }

    pub fn set(&self, states: &[StateId]) -> Value {
        Value::Set(states.iter().map(|&state| self.name(state)).collect())
    }

    pub fn list(&self, states: impl IntoIterator<Item = StateId>) -> Value {
        Value::list(states.into_iter().map(|state| self.name(state)))
    }

    pub fn state(&self, state: StateId) -> Thing {
        Sort::State.at(self.layer as usize, state)
    }

    pub fn things<'a>(&'a self, states: &'a [StateId]) -> impl Iterator<Item = Thing> + 'a {
        states.iter().map(|&state| self.state(state))
    }

    /// The edges out of `from`, each with its identity.
    pub fn edges(&self, from: StateId) -> impl Iterator<Item = (Thing, &Edge)> {
        self.nfa.edges[from]
            .iter()
            .enumerate()
            .map(move |(index, edge)| (Sort::Edge.at(from, index << 2 | self.layer as usize), edge))
    }

    /// The edges out of `states` that read `on`, or ε.
    pub fn edges_on<'a>(&'a self, states: &'a [StateId], on: Option<char>) -> impl Iterator<Item = Thing> + 'a {
        let reads = move |edge: &Edge| on.map_or(edge.label.is_none(), |c| self.nfa.reads(edge, c));
        states.iter().flat_map(|&state| self.edges(state)).filter(move |(_, edge)| reads(edge)).map(|(thing, _)| thing)
    }

    #[cfg(feature = "json")]
    pub fn json(&self) -> serde_json::Value {
        use serde_json::json;
        let transition = |from: StateId, edge: &Edge| json!({ "from": self.names[from], "to": self.names[edge.to], "on": edge.label.map(|label| self.nfa.label(label).ranges()) });
        let transitions =
            self.states().flat_map(|from| self.nfa.edges[from].iter().map(move |edge| transition(from, edge)));
        let accepting: Vec<&String> = self.accepting().map(|state| &self.names[state]).collect();
        let mut json = json!({ "states": self.names.raw, "start": self.names[self.nfa.start], "accepting": accepting });
        json["transitions"] = transitions.collect();
        json
    }
}
