//! Where an automaton breaks a condition.

use crate::chars::{Alphabet, CharSet};
use crate::regular::minimize::{Partition, quotient};
use crate::regular::subset::{DeadState, determinize};
use crate::regular::{Dfa, Nfa, StateId, hopcroft};
use crate::{Budget, LimitPassed, NoTrace};

/// The first state with a choice, and the character on which it has one, or `None` for an ε-edge.
pub fn choice(nfa: &Nfa, budget: &mut Budget) -> Result<Option<(StateId, Option<char>)>, LimitPassed> {
    let alphabet = Alphabet::partition(&Vec::from_iter(nfa.labels().cloned()), budget)?;
    let at = |state: StateId| {
        let letter = alphabet.classes.iter().map(CharSet::example).find(|&c| nfa.move_on(&[state], c).len() > 1);
        (letter.is_some() || nfa.edges[state].iter().any(|edge| edge.label.is_none())).then_some((state, letter))
    };
    budget.spend(nfa.state_count().saturating_mul(alphabet.classes.len()))?;
    Ok(nfa.edges.indices().find_map(at))
}

/// With no dead state.
pub fn minimal(dfa: &Dfa) -> Dfa {
    quotient(dfa, &hopcroft::refine(dfa, &Partition::initial(dfa, DeadState::Hide))).dfa
}

#[derive(Debug, PartialEq)]
pub enum Surplus {
    Unreachable(StateId),
    Equivalent(StateId, StateId),
}

/// Why a deterministic automaton is not minimal. It may have one dead state, or none.
pub fn surplus(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Surplus>, LimitPassed> {
    if let Some(state) = nfa.reachable_states().position(|is_reached| !is_reached) {
        return Ok(Some(Surplus::Unreachable(state)));
    }
    let subsets = determinize(nfa, DeadState::Show, budget, &mut NoTrace)?;
    let stable = hopcroft::refine(&subsets.dfa, &Partition::initial(&subsets.dfa, DeadState::Show));
    let pair = |block: &Vec<StateId>| {
        let mut members = block.iter().filter_map(|&state| subsets.sets[state].first());
        Some(Surplus::Equivalent(*members.next()?, *members.next()?))
    };
    Ok(stable.blocks().iter().find_map(pair))
}
