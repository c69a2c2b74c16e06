//! State elimination: states are taken out one at a time, and the edges around them take over their words.

use std::collections::{BTreeMap, BTreeSet};

use super::{Law, TermId, Terms};
use crate::regular::{Nfa, StateId};
use crate::{Budget, IndexVec, LimitPassed, Trace};

/// An automaton whose edges carry expressions. After the NFA's states come a new start and a new accepting state.
#[derive(Clone)]
pub struct Gnfa {
    pub edges: IndexVec<StateId, BTreeMap<StateId, TermId>>,
    sources: IndexVec<StateId, BTreeSet<StateId>>,
    pub start: StateId,
    pub accept: StateId,
}

#[derive(Clone, Debug)]
pub enum EliminationStep {
    /// The path `from` → `state` → `to` joined the edge `from` → `to`. `parts` are that edge as it was, the way in,
    /// the loop and the way out.
    Bypassed {
        from: StateId,
        state: StateId,
        to: StateId,
        parts: [TermId; 4],
        label: TermId,
        laws: Vec<Law>,
    },
    Removed(StateId),
}

impl Gnfa {
    pub fn new(nfa: &Nfa, terms: &mut Terms) -> Gnfa {
        let (start, count) = (nfa.edges.next_idx(), nfa.state_count() + 2);
        let mut gnfa = Gnfa {
            edges: vec![BTreeMap::new(); count].into(),
            sources: vec![BTreeSet::new(); count].into(),
            start,
            accept: start + 1,
        };
        gnfa.set(start, nfa.start, Terms::EPSILON);
        for (from, edges) in nfa.edges.iter_enumerated() {
            let mut by_target: BTreeMap<StateId, Vec<_>> = BTreeMap::new();
            edges
                .iter()
                .for_each(|edge| by_target.entry(edge.to).or_default().push(edge.label.map(|label| nfa.label(label))));
            by_target.into_iter().for_each(|(to, sets)| gnfa.set(from, to, terms.label(&sets)));
            nfa.accepts[from].iter().for_each(|_| gnfa.set(from, gnfa.accept, Terms::EPSILON));
        }
        gnfa
    }

    pub fn label(&self, from: StateId, to: StateId) -> TermId {
        self.edges[from].get(&to).copied().unwrap_or(Terms::NOTHING)
    }

    /// ∅ takes the edge away.
    pub fn set(&mut self, from: StateId, to: StateId, label: TermId) {
        if label == Terms::NOTHING {
            self.edges[from].remove(&to);
            self.sources[to].remove(&from);
        } else {
            self.edges[from].insert(to, label);
            self.sources[to].insert(from);
        }
    }

    /// The other states with an edge into `state`, and those that it has an edge to.
    pub fn neighbours(&self, state: StateId) -> [Vec<StateId>; 2] {
        let is_other = |other: &StateId| *other != state;
        [
            self.sources[state].iter().copied().filter(is_other).collect(),
            self.edges[state].keys().copied().filter(is_other).collect(),
        ]
    }

    pub fn remove(&mut self, state: StateId) {
        let [sources, targets] = self.neighbours(state);
        sources.into_iter().chain([state]).for_each(|from| self.set(from, state, Terms::NOTHING));
        targets.into_iter().for_each(|to| self.set(state, to, Terms::NOTHING));
    }

    /// The next of `wanted` that is left, or else the state whose removal adds least text (Delgado and Morais).
    pub(super) fn choose(
        &self,
        left: &mut Vec<StateId>,
        wanted: &[StateId],
        terms: &Terms,
        budget: &mut Budget,
    ) -> Result<Option<StateId>, LimitPassed> {
        budget
            .spend(left.iter().map(|&state| 8 + 12 * self.sources[state].len() + 4 * self.edges[state].len()).sum())?;
        let growth = |&state: &StateId| {
            let size = |from: StateId| self.edges[from].get(&state).map_or(0, |&label| terms.size(label) as u64);
            let tally = |(count, sum): (u64, u64), size: u64| (count + 1, sum + size);
            let ways_in = self.sources[state].iter().filter(|&&from| from != state).map(|&from| size(from));
            let ways_out =
                self.edges[state].iter().filter(|edge| *edge.0 != state).map(|edge| terms.size(*edge.1) as u64);
            let ((ins, size_in), (outs, size_out)) = (ways_in.fold((0, 0), tally), ways_out.fold((0, 0), tally));
            size_in * outs.saturating_sub(1)
                + size_out * ins.saturating_sub(1)
                + size(state) * (ins * outs).saturating_sub(1)
        };
        let chosen = wanted
            .iter()
            .copied()
            .find(|state| left.contains(state))
            .or_else(|| left.iter().copied().rev().min_by_key(growth));
        left.retain(|&state| Some(state) != chosen);
        Ok(chosen)
    }
}

/// Removes the states of `order` first, and the rest in an order that keeps the result short.
pub fn eliminate(
    mut gnfa: Gnfa,
    order: &[StateId],
    terms: &mut Terms,
    budget: &mut Budget,
    trace: &mut impl Trace<EliminationStep>,
) -> Result<TermId, LimitPassed> {
    let mut left: Vec<StateId> = gnfa.edges.indices().take(gnfa.start.index()).collect();
    while let Some(state) = gnfa.choose(&mut left, order, terms, budget)? {
        let [sources, targets] = gnfa.neighbours(state);
        for (&from, &to) in sources.iter().flat_map(|from| targets.iter().map(move |to| (from, to))) {
            let parts @ [direct, way_in, around, way_out] =
                [(from, to), (from, state), (state, state), (state, to)].map(|(a, b)| gnfa.label(a, b));
            let repeated = (around != Terms::NOTHING).then(|| terms.star(around));
            let through = repeated.into_iter().chain([way_out]).fold(way_in, |path, next| terms.concat(path, next));
            let label = terms.union(direct, through);
            gnfa.set(from, to, terms.check(label, budget)?);
            let laws = terms.take_laws();
            trace.report(|| EliminationStep::Bypassed { from, state, to, parts, label, laws });
        }
        gnfa.remove(state);
        trace.report(|| EliminationStep::Removed(state));
    }
    Ok(gnfa.label(gnfa.start, gnfa.accept))
}
