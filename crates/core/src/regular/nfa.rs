use crate::chars::CharSet;
use crate::{IndexVec, Interner};

id! {
    /// A state of a finite automaton.
    StateId
}
id! {
    /// A set of characters that edges read.
    LabelId
}
id! {
    /// What an accepting state accepts: the number of a token rule, or 0 where there is one language.
    PatternId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// `None` is ε.
    pub label: Option<LabelId>,
    pub to: StateId,
}

/// A nondeterministic finite automaton with ε-edges.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub start: StateId,
    pub edges: IndexVec<StateId, Vec<Edge>>,
    pub accepts: IndexVec<StateId, Option<PatternId>>,
    labels: Interner<CharSet>,
}

impl Default for Nfa {
    /// No states yet; the first one added is the start.
    fn default() -> Nfa {
        Nfa { start: StateId::new(0), edges: IndexVec::new(), accepts: IndexVec::new(), labels: Interner::default() }
    }
}

impl Nfa {
    pub fn add_state(&mut self) -> StateId {
        self.accepts.push(None);
        self.edges.push(Vec::new())
    }

    /// Makes `set` part of the alphabet, whether or not an edge comes to read it.
    pub fn add_label(&mut self, set: &CharSet) -> LabelId {
        LabelId::new(self.labels.get_index_of(set).unwrap_or_else(|| self.labels.insert_full(set.clone()).0))
    }

    pub fn add_edge(&mut self, from: StateId, on: Option<&CharSet>, to: StateId) {
        let label = on.map(|set| self.add_label(set));
        self.edges[from].push(Edge { label, to });
    }

    pub fn state_count(&self) -> usize {
        self.edges.len()
    }

    pub fn label(&self, label: LabelId) -> &CharSet {
        &self.labels[label.index()]
    }

    /// Every label, in order of first appearance.
    pub fn labels(&self) -> impl Iterator<Item = &CharSet> {
        self.labels.iter()
    }

    pub fn accepting(&self) -> impl Iterator<Item = StateId> + '_ {
        self.accepts.indices().filter(|&state| self.accepts[state].is_some())
    }

    fn arrows(&self) -> impl Iterator<Item = (StateId, StateId)> + '_ {
        self.edges.iter_enumerated().flat_map(|(from, edges)| edges.iter().map(move |edge| (from, edge.to)))
    }

    /// For each state, whether some word leads to it from the start.
    pub fn reachable_states(&self) -> IndexVec<StateId, bool> {
        reached(self.edges.indices().map(|state| state == self.start).collect(), self.arrows())
    }

    /// For each state, whether some word leads from it to an accepting state.
    pub(crate) fn live_states(&self) -> IndexVec<StateId, bool> {
        reached(self.accepts.iter().map(Option::is_some).collect(), self.arrows().map(|(from, to)| (to, from)))
    }

    /// The automaton on the `kept` states alone, which must include the start, numbered in that order.
    pub fn only(&self, kept: &[StateId]) -> Nfa {
        let numbers: Interner<StateId> = kept.iter().copied().collect();
        let new = |state: StateId| numbers.get_index_of(&state).map(StateId::new);
        let edges = |state: StateId| {
            self.edges[state].iter().filter_map(|edge| Some(Edge { to: new(edge.to)?, ..*edge })).collect()
        };
        let (edges, accepts) =
            kept.iter().map(|&state| (edges(state), self.accepts[state])).collect::<(Vec<Vec<Edge>>, Vec<_>)>();
        Nfa {
            start: new(self.start).unwrap_or(self.start),
            edges: edges.into(),
            accepts: accepts.into(),
            labels: self.labels.clone(),
        }
    }

    /// The automaton over `alphabet`: classes such as `[^a]` are cut down to it, and all of it becomes symbols.
    pub fn over(&self, alphabet: &CharSet) -> Nfa {
        let mut result = Nfa {
            start: self.start,
            accepts: self.accepts.clone(),
            edges: self.edges.iter().map(|_| Vec::new()).collect(),
            ..Nfa::default()
        };
        alphabet.chars().for_each(|c| _ = result.add_label(&CharSet::single(c)));
        for (from, edge) in
            self.edges.iter_enumerated().flat_map(|(from, edges)| edges.iter().map(move |edge| (from, edge)))
        {
            let label = edge.label.map(|label| self.label(label).within(alphabet));
            if label.as_ref().is_none_or(|set| !set.is_empty()) {
                result.add_edge(from, label.as_ref(), edge.to);
            }
        }
        result
    }

    /// Whether there is no ε-edge, and no state has two ways to go on one character.
    pub fn is_deterministic(&self) -> bool {
        self.edges.iter().all(|edges| {
            let labelled = edges.iter().filter_map(|edge| Some((self.label(edge.label?), edge.to)));
            let mut ranges: Vec<_> =
                labelled.flat_map(|(set, to)| set.ranges().iter().map(move |&range| (range, to))).collect();
            ranges.sort_unstable();
            // The range that reaches furthest so far is the only one that the next can clash with unnoticed.
            let mut furthest: Option<(char, StateId)> = None;
            let is_clear = ranges.into_iter().all(|((low, high), to)| {
                let is_clear = furthest.is_none_or(|(end, other)| end < low || other == to);
                furthest = furthest.max(Some((high, to)));
                is_clear
            });
            is_clear && edges.iter().all(|edge| edge.label.is_some())
        })
    }

    /// The first pattern that any of `states` accepts.
    pub fn accepted_by(&self, states: &[StateId]) -> Option<PatternId> {
        states.iter().filter_map(|&state| self.accepts[state]).min()
    }

    /// move(T, a): the states that an edge reading `c` leads to from `states`, sorted.
    pub fn move_on(&self, states: &[StateId], c: char) -> Vec<StateId> {
        let edges = states.iter().flat_map(|&state| &self.edges[state]);
        let mut moved: Vec<StateId> = edges.filter(|edge| self.reads(edge, c)).map(|edge| edge.to).collect();
        moved.sort_unstable();
        moved.dedup();
        moved
    }

    pub fn reads(&self, edge: &Edge, c: char) -> bool {
        edge.label.is_some_and(|label| self.label(label).contains(c))
    }
}

/// Spreads the `marked` states along `arrows`.
pub(crate) fn reached(
    mut marked: IndexVec<StateId, bool>,
    arrows: impl Iterator<Item = (StateId, StateId)>,
) -> IndexVec<StateId, bool> {
    let mut targets: IndexVec<StateId, Vec<StateId>> = marked.iter().map(|_| Vec::new()).collect();
    arrows.for_each(|(from, to)| targets[from].push(to));
    let mut stack: Vec<StateId> = marked.indices().filter(|&state| marked[state]).collect();
    while let Some(state) = stack.pop() {
        stack.extend(targets[state].iter().filter(|&&to| !std::mem::replace(&mut marked[to], true)));
    }
    marked
}
