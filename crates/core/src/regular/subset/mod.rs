//! Subset construction: each DFA state is the set of NFA states that some word reaches.

mod dstates;
mod moves;
mod state_sets;

use dstates::Dstates;
use moves::Moves;
pub use state_sets::StateSets;

use super::{Dfa, Nfa, StateId};
use crate::chars::{Alphabet, ClassId};
use crate::{Budget, LimitPassed, Trace};

/// Whether the state from which nothing is accepted is kept as a state.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DeadState {
    #[default]
    Hide,
    Show,
}

/// Dtran\[from, on\] is known. `to` is `None` where no NFA state is reached, and `is_new` the first time it is seen.
#[derive(Clone, Copy, Debug)]
pub struct TransitionFound {
    pub from: StateId,
    pub on: ClassId,
    pub to: Option<StateId>,
    pub is_new: bool,
}

pub struct Subsets {
    pub dfa: Dfa,
    /// The NFA states of each DFA state, sorted.
    pub sets: StateSets,
}

pub fn determinize(
    nfa: &Nfa,
    dead: DeadState,
    budget: &mut Budget,
    trace: &mut impl Trace<TransitionFound>,
) -> Result<Subsets, LimitPassed> {
    determinize_from(nfa, &[vec![nfa.start]], dead, budget, trace)
}

/// The same from several sets of NFA states. Their closures, which must differ, are the first states of the DFA.
pub(crate) fn determinize_from(
    nfa: &Nfa,
    starts: &[Vec<StateId>],
    dead: DeadState,
    budget: &mut Budget,
    trace: &mut impl Trace<TransitionFound>,
) -> Result<Subsets, LimitPassed> {
    let alphabet = Alphabet::partition(&Vec::from_iter(nfa.labels().cloned()), budget)?;
    let mut moves = Moves::new(nfa, &alphabet);
    let mut dstates = Dstates::new(nfa, alphabet, starts);
    while let Some(from) = dstates.mark_next() {
        let all = moves.from(dstates.members(from));
        for (on, moved) in all.iter_enumerated() {
            budget.spend(1 + moved.len())?;
            let (mut to, mut is_new) = (None, false);
            if !moved.is_empty() || dead == DeadState::Show {
                // U = ε-closure(move(T, a)), and Dtran[T, a] = U.
                let u;
                (u, is_new) = dstates.add_closure_of(moved, budget)?;
                dstates.dfa.set(from, on, u);
                to = Some(u);
            }
            trace.report(|| TransitionFound { from, on, to, is_new });
        }
    }
    let (dfa, sets) = dstates.finish();
    Ok(Subsets { dfa, sets })
}
