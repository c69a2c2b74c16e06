//! ε-removal: each state takes over the edges, and the acceptance, of its ε-closure.

use super::{Edge, EpsilonClosure, Nfa, StateId};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed};

/// Where the closure is taken; courses differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Closing {
    /// δ′(q, a) = move(ε-closure(q), a)
    #[default]
    Before,
    /// δ′(q, a) = ε-closure(move(ε-closure(q), a))
    BeforeAndAfter,
}

pub fn closures(nfa: &Nfa, budget: &mut Budget) -> Result<IndexVec<StateId, Vec<StateId>>, LimitPassed> {
    let mut epsilon_closure = EpsilonClosure::new(nfa);
    let close = |state| {
        let closure = epsilon_closure.of(&[state]).to_vec();
        budget.spend(10 * closure.len()).map(|()| closure)
    };
    nfa.edges.indices().map(close).collect()
}

/// The result has the same states, though some may no longer be reachable.
pub fn remove_epsilon(
    nfa: &Nfa,
    closures: &IndexVec<StateId, Vec<StateId>>,
    closing: Closing,
    budget: &mut Budget,
) -> Result<Nfa, LimitPassed> {
    let mut result = nfa.clone();
    let mut size = 0;
    for (state, closure) in closures.iter_enumerated() {
        let mut edges = Interner::default();
        for edge in closure.iter().flat_map(|&member| &nfa.edges[member]).filter(|edge| edge.label.is_some()) {
            let targets = if closing == Closing::Before { std::slice::from_ref(&edge.to) } else { &closures[edge.to] };
            budget.spend(4 * targets.len())?;
            edges.extend(targets.iter().map(|&to| (edge.label, to)));
        }
        size += edges.len();
        budget.check(Limit::Cells, size)?;
        result.edges[state] = edges.into_iter().map(|(label, to)| Edge { label, to }).collect();
        result.accepts[state] = nfa.accepted_by(closure);
    }
    Ok(result)
}
