//! An automaton with what it takes to show it: names, columns and a way to lay it out.

use lextern_core::chars::{Alphabet, CharSet};
use lextern_core::machines::Drawing;
use lextern_core::regular::{Edge, Nfa, StateId};
use lextern_draw::place::blocks::Block;

use crate::prelude::*;

#[derive(Clone)]
pub enum Layout {
    Automatic,
    /// From the tree of an expression.
    Blocks(Vec<Block>),
    /// As the source says, where it says.
    ByHand(Drawing),
}

#[derive(Clone)]
pub struct Machine {
    pub layer: Layer,
    pub nfa: Nfa,
    pub names: IndexVec<StateId, String>,
    pub alphabet: Alphabet,
    pub layout: Layout,
    pub is_deterministic: bool,
    /// For a lexer, the name of each rule. It stands beside the states that accept the rule.
    pub captions: Vec<String>,
}

impl Machine {
    pub fn new(
        layer: Layer,
        nfa: Nfa,
        names: IndexVec<StateId, String>,
        layout: Layout,
        budget: &mut Budget,
    ) -> Result<Rc<Machine>, LimitPassed> {
        budget.check_names(&names)?;
        let alphabet = Alphabet::partition(&nfa.labels().cloned().collect::<Vec<CharSet>>(), budget)?;
        let is_deterministic = matches!(layer, Layer::Dfa | Layer::Minimal) || nfa.is_deterministic();
        Ok(Rc::new(Machine { layer, nfa, names, alphabet, layout, is_deterministic, captions: Vec::new() }))
    }

    pub fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        self.names.indices()
    }

    /// The same automaton under another identity, to stand beside others.
    pub fn on(self: Rc<Self>, layer: Layer) -> Rc<Machine> {
        Rc::new(Machine { layer, ..Rc::unwrap_or_clone(self) })
    }

    pub fn captioned(self: Rc<Self>, captions: Vec<String>) -> Rc<Machine> {
        Rc::new(Machine { captions, ..Rc::unwrap_or_clone(self) })
    }

    pub fn caption(&self, state: StateId) -> Option<&String> {
        self.captions.get(self.nfa.accepts[state]?.index())
    }

    /// Whether the user gave it, and gave a DFA.
    pub fn is_given_dfa(&self) -> bool {
        self.is_deterministic && matches!(self.layout, Layout::ByHand(_))
    }

    pub fn named(&self, name: Option<&str>) -> Option<StateId> {
        self.names.position(|known| Some(known.as_str()) == name)
    }

    /// `name`, with as many primes as it takes to be new.
    pub fn fresh_name(&self, name: &str) -> String {
        lextern_core::names::primed(name, |new| self.named(Some(new)).is_some())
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

    pub fn edge(&self, from: StateId, index: usize) -> Thing {
        Sort::Edge.at(from, index << 3 | self.layer as usize)
    }

    /// The empty cell of the transition table.
    pub fn gap(&self, from: StateId, column: usize) -> Thing {
        Sort::Gap.at(from, column << 3 | self.layer as usize)
    }

    /// The edges out of `from`, each with its identity.
    pub fn edges(&self, from: StateId) -> impl Iterator<Item = (Thing, &Edge)> {
        self.nfa.edges[from].iter().enumerate().map(move |(index, edge)| (self.edge(from, index), edge))
    }

    pub fn all_edges(&self) -> impl Iterator<Item = Thing> + '_ {
        self.states().flat_map(|from| self.edges(from).map(|edge| edge.0))
    }

    /// The edges out of `states` that read `on`, or ε.
    pub fn edges_on<'a>(&'a self, states: &'a [StateId], on: Option<char>) -> impl Iterator<Item = Thing> + 'a {
        let reads = move |edge: &Edge| on.map_or(edge.label.is_none(), |c| self.nfa.reads(edge, c));
        states.iter().flat_map(|&state| self.edges(state)).filter(move |(_, edge)| reads(edge)).map(|(thing, _)| thing)
    }

    /// Each state's name, with the names of the states of `behind` that it stands for.
    pub fn sets_json<'a>(
        &'a self,
        behind: &'a Machine,
        sets: impl Iterator<Item: AsRef<[StateId]>>,
    ) -> impl Iterator<Item = (&'a str, Vec<&'a String>)> {
        let names = sets.map(|set| set.as_ref().iter().map(|&state| &behind.names[state]).collect());
        self.names.iter().map(String::as_str).zip(names)
    }

    pub fn json(&self) -> lextern_worksheet::Facts<'_> {
        #[derive(serde::Serialize)]
        struct Transition<'a> {
            from: &'a str,
            to: &'a str,
            on: Option<&'a [(char, char)]>,
        }
        let transitions = self.states().flat_map(move |from| {
            self.nfa.edges[from].iter().map(move |edge| Transition {
                from: &self.names[from],
                to: &self.names[edge.to],
                on: edge.label.map(|label| self.nfa.label(label).ranges()),
            })
        });
        let facts = lextern_worksheet::Facts::default()
            .with("states", &self.names.raw)
            .with("start", &self.names[self.nfa.start])
            .with_list("accepting", self.nfa.accepting().map(|state| &self.names[state]))
            .with_list("transitions", transitions);
        let tokens = self.states().filter_map(|state| Some((self.names[state].as_str(), self.caption(state)?)));
        if self.captions.is_empty() { facts } else { facts.with_map("tokens", tokens) }
    }
}
