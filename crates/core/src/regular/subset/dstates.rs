//! The textbook's Dstates: the sets found so far, each a state of the DFA, marked in the order of finding.

use super::known_moves::KnownMoves;
use crate::chars::Alphabet;
use crate::regular::{Dfa, EpsilonClosure, Nfa, StateId};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed};

pub(super) struct Dstates<'a> {
    pub dfa: Dfa,
    nfa: &'a Nfa,
    sets: Interner<Vec<StateId>>,
    marked: usize,
    epsilon_closure: EpsilonClosure,
    known_moves: KnownMoves,
}

impl<'a> Dstates<'a> {
    /// With the closure of each of `starts`, unmarked.
    pub fn new(nfa: &'a Nfa, alphabet: Alphabet, starts: &[Vec<StateId>]) -> Dstates<'a> {
        let (mut dfa, mut epsilon_closure) = (Dfa::new(alphabet), EpsilonClosure::new(nfa));
        let sets = Interner::from_iter(starts.iter().map(|start| epsilon_closure.of(start).to_vec()));
        sets.iter().for_each(|set| _ = dfa.add_state(nfa.accepted_by(set)));
        Dstates { dfa, nfa, sets, marked: 0, epsilon_closure, known_moves: KnownMoves::default() }
    }

    #[inline]
    pub fn mark_next(&mut self) -> Option<(StateId, &[StateId])> {
        let set = self.sets.get_index(self.marked)?;
        self.marked += 1;
        Some((StateId::new(self.marked - 1), set))
    }

    /// The state for ε-closure(`moved`), and whether it is new.
    #[inline]
    pub fn add_closure_of(&mut self, moved: &[StateId], budget: &mut Budget) -> Result<(StateId, bool), LimitPassed> {
        if let Some(known) = self.known_moves.get(moved) {
            return Ok((known, false));
        }
        let closure = self.epsilon_closure.of(moved).to_vec();
        budget.spend(4 * closure.len())?;
        let (index, is_new) = self.sets.insert_full(closure);
        if is_new {
            budget.check(Limit::States, self.sets.len())?;
            budget.check(Limit::Cells, self.sets.len().saturating_mul(self.dfa.alphabet.classes.len()))?;
            self.dfa.add_state(self.nfa.accepted_by(&self.sets[index]));
        }
        self.known_moves.insert(moved, StateId::new(index));
        Ok((StateId::new(index), is_new))
    }

    pub fn finish(self) -> (Dfa, IndexVec<StateId, Vec<StateId>>) {
        (self.dfa, self.sets.into_iter().collect())
    }
}
