//! Subset construction: each DFA state is the set of NFA states that some word reaches.

use super::moves::KnownMoves;
use super::{Dfa, EpsilonClosure, LabelId, Nfa, StateId};
use crate::chars::{Alphabet, CharSet, ClassId};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed, Trace};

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
    pub sets: IndexVec<StateId, Vec<StateId>>,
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
    let labels: Vec<CharSet> = nfa.labels().cloned().collect();
    let mut dfa = Dfa::new(Alphabet::partition(&labels, budget)?);
    let classes: IndexVec<LabelId, Vec<ClassId>> = labels.iter().map(|set| dfa.alphabet.classes_of(set)).collect();
    let mut moves: IndexVec<ClassId, Vec<StateId>> = dfa.classes().map(|_| Vec::new()).collect();
    let is_important: IndexVec<StateId, bool> =
        nfa.edges.iter().map(|edges| edges.iter().any(|edge| edge.label.is_some())).collect();
    let mut epsilon_closure = EpsilonClosure::new(nfa);
    let mut known_moves = KnownMoves::default();

    let mut dstates: Interner<Vec<StateId>> = Interner::default();
    for start in starts {
        let (index, _) = dstates.insert_full(epsilon_closure.of(start).to_vec());
        dfa.add_state(nfa.accepted_by(&dstates[index]));
    }

    let mut from = Dfa::START;
    while let Some(unmarked) = dstates.get_index(from.index()) {
        for &state in unmarked.iter().filter(|&&state| is_important[state]) {
            for edge in &nfa.edges[state] {
                edge.label.iter().for_each(|&label| classes[label].iter().for_each(|&on| moves[on].push(edge.to)));
            }
        }
        for (on, moved) in moves.iter_mut_enumerated() {
            budget.spend(1 + moved.len())?;
            let mut is_new = false;
            let to = if moved.is_empty() && dead == DeadState::Hide {
                None
            } else if let Some(to) = known_moves.get(moved) {
                Some(to)
            } else {
                let closure = epsilon_closure.of(moved).to_vec();
                budget.spend(4 * closure.len())?;
                let index;
                (index, is_new) = dstates.insert_full(closure);
                if is_new {
                    budget.check(Limit::States, dstates.len())?;
                    budget.check(Limit::Cells, dstates.len().saturating_mul(dfa.alphabet.classes.len()))?;
                    dfa.add_state(nfa.accepted_by(&dstates[index]));
                }
                known_moves.insert(moved, StateId::new(index));
                Some(StateId::new(index))
            };
            if let Some(to) = to {
                dfa.set(from, on, to);
            }
            trace.report(|| TransitionFound { from, on, to, is_new });
            moved.clear();
        }
        from += 1;
    }
    Ok(Subsets { dfa, sets: dstates.into_iter().collect() })
}
