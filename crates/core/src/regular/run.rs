//! Running an automaton on a word by keeping the set of current states. A DFA's sets have one member.

use super::{EpsilonClosure, Nfa, StateId};
use crate::{Budget, LimitPassed, Trace};

/// The states after one more character, or before the first.
#[derive(Clone, Debug)]
pub struct StatesReached {
    /// Reached by the character itself.
    pub moved: Vec<StateId>,
    /// Its ε-closure.
    pub current: Vec<StateId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// The whole word was read, but no current state accepts.
    NotAccepting,
    /// No current state has an edge for the character at this index.
    Stuck {
        at: usize,
        on: char,
    },
}

pub struct Run {
    pub outcome: Outcome,
    /// The last set of states that was not empty.
    pub states: Vec<StateId>,
}

pub fn run(
    nfa: &Nfa,
    word: &str,
    budget: &mut Budget,
    trace: &mut impl Trace<StatesReached>,
) -> Result<Run, LimitPassed> {
    budget.spend(nfa.state_count())?;
    let mut epsilon_closure = EpsilonClosure::new(nfa);
    let mut states = epsilon_closure.of(&[nfa.start]).to_vec();
    trace.report(|| StatesReached { moved: vec![nfa.start], current: states.clone() });
    for (at, on) in word.chars().enumerate() {
        budget.spend(8 + 3 * states.len())?;
        let moved = nfa.move_on(&states, on);
        // Sorting a long list costs more than finding it.
        budget.spend(moved.len() * (moved.len() / 8).checked_ilog2().unwrap_or(0) as usize)?;
        if moved.is_empty() {
            return Ok(Run { outcome: Outcome::Stuck { at, on }, states });
        }
        states = epsilon_closure.of(&moved).to_vec();
        trace.report(|| StatesReached { moved, current: states.clone() });
    }
    let outcome = if nfa.accepted_by(&states).is_some() { Outcome::Accepted } else { Outcome::NotAccepting };
    Ok(Run { outcome, states })
}
