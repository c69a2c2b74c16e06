//! ε-closure(T): the states reachable from T on ε-edges alone.

use fixedbitset::FixedBitSet;

use super::{Nfa, StateId};

/// Takes many closures in one automaton, without allocating for each.
pub struct EpsilonClosure {
    /// The targets of all ε-edges, and where those of each state begin.
    targets: Vec<StateId>,
    first: Vec<usize>,
    is_member: FixedBitSet,
    closure: Vec<StateId>,
}

impl EpsilonClosure {
    pub fn new(nfa: &Nfa) -> EpsilonClosure {
        let (mut targets, mut first) = (Vec::new(), vec![0]);
        for edges in &nfa.edges {
            targets.extend(edges.iter().filter(|edge| edge.label.is_none()).map(|edge| edge.to));
            first.push(targets.len());
        }
        EpsilonClosure { targets, first, is_member: FixedBitSet::with_capacity(nfa.state_count()), closure: Vec::new() }
    }

    /// The closure of `states`, sorted.
    pub fn of(&mut self, states: &[StateId]) -> &[StateId] {
        let EpsilonClosure { targets, first, is_member, closure } = self;
        closure.clear();
        let (mut reached, mut next) = (states, 0);
        loop {
            for &state in reached {
                if !is_member.put(state.index()) {
                    closure.push(state);
                }
            }
            let Some(state) = closure.get(next) else { break };
            (reached, next) = (&targets[first[state.index()]..first[state.index() + 1]], next + 1);
        }
        // Unless the set is sparse, reading the bits in order is quicker than sorting.
        if is_member.len() / 256 < closure.len() {
            closure.iter_mut().zip(is_member.ones()).for_each(|(place, state)| *place = StateId::new(state));
            is_member.clear();
        } else {
            closure.iter().for_each(|state| is_member.remove(state.index()));
            closure.sort_unstable();
        }
        closure
    }
}
