//! The exercises on regular languages, and how an expression or an automaton is judged.

mod designs;
mod drills;
mod games;
pub mod reading;
mod tasks;

use lextern_core::judging::Language;
use lextern_core::judging::automata::{self, Surplus};
use lextern_core::judging::mending::automata::{Mend, mend};
use lextern_core::regular::reduce::reduce;
use lextern_core::regular::{EpsilonClosure, Nfa, StateId};
use lextern_notation::automaton;
use lextern_practice::{Ask, Breach, Condition, Exercise, Exercises, Judge, Marker, Model, Witness};
use lextern_worksheet::View;

use crate::prelude::*;

pub const EXERCISES: Exercises = Exercises {
    readers: &[(Kind::REGEX, reading::expression), (Kind::AUTOMATON, reading::automaton)],
    judges: &[(&[Ask::Regex, Ask::Nfa, Ask::Dfa, Ask::Minimal], &Regular)],
    designs: designs::DESIGNS,
    problems: &[],
    drills: drills::DRILLS,
    games: games::GAMES,
    task: tasks::task,
};

struct Regular;

impl Judge for Regular {
    fn breaches(&self, exercise: &Exercise, answer: &Model, budget: &mut Budget) -> Result<Vec<Breach>, LimitPassed> {
        if answer.has_operations && !exercise.operations {
            return Ok(vec![(Condition::Form, say::operations_not_allowed())]);
        }
        let Some((nfa, names)) = answer.automaton.as_ref().filter(|_| matches!(exercise.ask, Ask::Dfa | Ask::Minimal))
        else {
            return Ok(Vec::new());
        };
        let name = |state: StateId| Value::State(names[state].clone());
        Ok(Vec::from_iter(match automata::choice(nfa, budget)? {
            Some((state, Some(c))) => Some((Condition::Deterministic, say::has_choice(name(state), c))),
            Some((state, None)) => Some((Condition::Deterministic, say::has_epsilon_edge(name(state)))),
            None if exercise.ask == Ask::Minimal => automata::surplus(nfa, budget)?.map(|surplus| match surplus {
                Surplus::Unreachable(state) => (Condition::Minimal, say::surplus_unreachable(name(state))),
                Surplus::Equivalent(one, other) => {
                    (Condition::Minimal, say::surplus_equivalent(name(one), name(other)))
                }
            }),
            None => None,
        }))
    }

    /// Where the automaton's run on the word ends.
    fn cause(&self, marker: &Marker, answer: &Model, witness: &Witness, _: &mut Budget) -> Option<Message> {
        let (nfa, names) = answer.automaton.as_ref().filter(|_| marker.exercise.ask != Ask::Regex)?;
        let list = |states: &[StateId]| Value::list(states.iter().map(|&state| Value::State(names[state].clone())));
        let mut closure = EpsilonClosure::new(nfa);
        let mut states = closure.of(&[nfa.start]).to_vec();
        for c in witness.symbols.concat().chars() {
            let next = closure.of(&nfa.move_on(&states, c)).to_vec();
            if next.is_empty() {
                return Some(say::cause_no_edge(list(&states), c));
            }
            states = marker.symbols.letters.contains(c).then_some(next)?;
        }
        Some(match states.iter().find(|&&state| nfa.accepts[state].is_some()) {
            Some(&accepting) => say::cause_ends_accepting(list(&[accepting])),
            None if nfa.accepting().next().is_none() => say::cause_none_accepting(),
            None => say::cause_ends_rejecting(list(&states)),
        })
    }

    fn mend(&self, marker: &Marker, answer: &Model, witness: &Witness, budget: &Budget) -> Option<Message> {
        let (ask, (nfa, names)) = (marker.exercise.ask, answer.automaton.as_ref()?);
        let Language::Regular(wanted) = marker.reference.language.as_ref().filter(|_| ask != Ask::Regex)? else {
            return None;
        };
        Some(match mend(nfa, wanted, &witness.symbols.concat(), ask != Ask::Nfa, budget)? {
            Mend::Accepting(state) => say::mend_accepting(Value::State(names[state].clone())),
            Mend::Start => say::mend_start(),
            Mend::Edges(state) => say::mend_edges(Value::State(names[state].clone())),
        })
    }

    fn warning(&self, marker: &Marker) -> Option<Message> {
        let Language::Regular(dfa) = marker.reference.language.as_ref()? else {
            return Some(say::may_not_be_regular());
        };
        let most = marker.exercise.max_states.filter(|_| matches!(marker.exercise.ask, Ask::Dfa | Ask::Minimal))?;
        let least = automata::minimal(dfa).state_count();
        (most < least).then(|| say::no_dfa_so_small(most, least))
    }

    /// The minimal DFA may have more states than an NFA is allowed.
    fn made_answers(&self, marker: &Marker, budget: &mut Budget) -> Vec<String> {
        let nfa = marker.reference.automaton.as_ref().filter(|_| marker.exercise.ask == Ask::Nfa);
        let print = |nfa: Nfa| automaton::print(&nfa, &(0..nfa.state_count()).map(|at| format!("q{at}")).collect());
        Vec::from_iter(nfa.and_then(|(nfa, _)| reduce(nfa, budget).ok()).map(print))
    }

    fn worked(&self, exercise: &Exercise, reference: Kind) -> Option<(View, Option<(Key, &'static str)>)> {
        let view = match (exercise.ask, reference) {
            (Ask::Nfa, Kind::AUTOMATON) => View::USUAL,
            (Ask::Regex, _) => View("to-regex"),
            (_, Kind::GRAMMAR) => View("to-automaton"),
            _ => View("minimal"),
        };
        Some((view, None)).filter(|_| (exercise.ask, reference) != (Ask::Regex, Kind::REGEX))
    }
}
