//! A smaller NFA for the same language. Finding the smallest is PSPACE-complete, so this only merges bisimilar states.

use std::collections::BTreeSet;

use super::epsilon::{Closing, closures, remove_epsilon};
use super::{Edge, Nfa, StateId};
use crate::{Budget, IndexVec, Interner, LimitPassed};

/// It has no ε-edge, and no state that is unreachable or dead but for the start.
pub fn reduce(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa, LimitPassed> {
    let nfa = remove_epsilon(nfa, &closures(nfa, budget)?, Closing::Before, budget)?;
    let (reachable, live) = (nfa.reachable_states(), nfa.live_states());
    let useful = nfa.edges.indices().filter(|&state| state != nfa.start && reachable[state] && live[state]);
    let mut nfa = nfa.only(&Vec::from_iter([nfa.start].into_iter().chain(useful)));

    // Each state's class, by its first member. Classes are split until their members have the same edges.
    let mut class: IndexVec<StateId, StateId> = nfa.edges.iter().map(|_| nfa.start).collect();
    let edges_of = |nfa: &Nfa, class: &IndexVec<StateId, StateId>, state: StateId| {
        BTreeSet::from_iter(nfa.edges[state].iter().map(|edge| (edge.label, class[edge.to])))
    };
    loop {
        budget.spend(nfa.edges.iter().map(|edges| 10 * (1 + edges.len())).sum())?;
        let (mut signatures, mut firsts) = (Interner::default(), Vec::new());
        let split = IndexVec::from_iter(nfa.edges.indices().map(|state| {
            let (at, is_new) =
                signatures.insert_full((class[state], nfa.accepts[state], edges_of(&nfa, &class, state)));
            firsts.extend(is_new.then_some(state));
            firsts[at]
        }));
        if split == class {
            for &state in &firsts {
                nfa.edges[state] =
                    edges_of(&nfa, &class, state).into_iter().map(|(label, to)| Edge { label, to }).collect();
            }
            return Ok(nfa.only(&firsts));
        }
        class = split;
    }
}
