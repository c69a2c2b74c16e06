//! The textbook's Dstates: the sets found so far, each a state of the DFA, marked in the order of finding.

use super::StateSets;
use crate::chars::Alphabet;
use crate::regular::{Dfa, EpsilonClosure, Nfa, StateId};
use crate::{Budget, Limit, LimitPassed};

pub(super) struct Dstates<'a> {
    pub dfa: Dfa,
    nfa: &'a Nfa,
    sets: StateSets,
    marked: usize,
    epsilon_closure: EpsilonClosure,
    /// Each move(T, a) so far, and where it led. Most moves recur, so their closures need not be taken again.
    moves: StateSets,
    led_to: Vec<StateId>,
}

impl<'a> Dstates<'a> {
    /// With the closure of each of `starts`, unmarked.
    pub fn new(nfa: &'a Nfa, alphabet: Alphabet, starts: &[Vec<StateId>]) -> Dstates<'a> {
        let (mut dfa, mut epsilon_closure) = (Dfa::new(alphabet), EpsilonClosure::new(nfa));
        let mut sets = StateSets::default();
        for start in starts {
            let closure = epsilon_closure.of(start);
            if sets.insert(closure).1 {
                dfa.add_state(nfa.accepted_by(closure));
            }
        }
        Dstates { dfa, nfa, sets, marked: 0, epsilon_closure, moves: StateSets::default(), led_to: Vec::new() }
    }

    #[inline]
    pub fn mark_next(&mut self) -> Option<StateId> {
        self.marked += 1;
        (self.marked <= self.sets.len()).then(|| StateId::new(self.marked - 1))
    }

    #[inline]
    pub fn members(&self, state: StateId) -> impl Iterator<Item = StateId> {
        self.sets.members(state.index())
    }

    /// The state for ε-closure(`moved`), and whether it is new.
    #[inline]
    pub fn add_closure_of(&mut self, moved: &[StateId], budget: &mut Budget) -> Result<(StateId, bool), LimitPassed> {
        if let (known, false) = self.moves.insert(moved) {
            return Ok((self.led_to[known], false));
        }
        let closure = self.epsilon_closure.of(moved);
        budget.spend(4 * closure.len())?;
        let (index, is_new) = self.sets.insert(closure);
        if is_new {
            budget.check(Limit::States, self.sets.len())?;
            budget.check(Limit::Cells, self.sets.len().saturating_mul(self.dfa.alphabet.classes.len()))?;
            self.dfa.add_state(self.nfa.accepted_by(closure));
        }
        self.led_to.push(StateId::new(index));
        Ok((StateId::new(index), is_new))
    }

    pub fn finish(self) -> (Dfa, StateSets) {
        (self.dfa, self.sets)
    }
}
