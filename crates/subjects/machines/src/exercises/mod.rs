//! The exercises on machines, and how those are judged.

mod designs;
mod reading;
mod tasks;

use lextern_core::Limit;
use lextern_core::judging::Language;
use lextern_core::machines::turing::run::{Ending, Runner};
use lextern_practice::{
    Ask, Breach, Condition, Exercise, Exercises, Judge, Marked, Marker, Marking, Model, Verdict, Witness,
};
use lextern_worksheet::View;

use crate::prelude::*;
use crate::transducer::compare::difference;

const MOST_MOVES_TOLD: usize = 50_000;

pub const EXERCISES: Exercises = Exercises {
    readers: &[
        (Kind::PDA, reading::pda),
        (Kind::TURING, reading::turing),
        (Kind::TRANSDUCER, reading::transducer),
        (Kind::GRAMMAR, lextern_grammar::exercises::reading::read),
        (Kind::REGEX, lextern_regular::exercises::reading::expression),
    ],
    judges: &[(&[Ask::Pda, Ask::Turing], &Acceptors), (&[Ask::Mealy, Ask::Moore], &Transducers)],
    designs: designs::DESIGNS,
    task: tasks::task,
    ..Exercises::NONE
};

struct Acceptors;

impl Judge for Acceptors {
    /// Where a Turing machine's run on the word ends.
    fn cause(&self, _: &Marker, answer: &Model, witness: &Witness, budget: &mut Budget) -> Option<Message> {
        let Some(Language::Machine(mut machine)) = answer.language.clone() else { return None };
        let (initial, mut moves) = (machine.initial(&witness.symbols.concat()), budget.clone());
        moves.set(Limit::Steps, MOST_MOVES_TOLD);
        let runner = Runner::new(&machine, budget).ok()?;
        let run = runner.run(initial, &moves);
        let state = Value::State(machine.states.names[run.last.state].clone());
        let read = Value::list(run.last.tapes.iter().map(|tape| Value::word(&machine.symbols[tape.read()])));
        match run.ending {
            Ending::Accepts => Some(say::cause_accepts_after(state, run.steps)),
            Ending::Rejects if machine.rejecting.contains(&run.last.state) => {
                Some(say::cause_rejects_after(state, run.steps))
            }
            Ending::Rejects => Some(say::cause_no_move(state, read)),
            Ending::Loops { .. } => Some(say::cause_never_halts(state)),
            Ending::Undecided(_) => runner.runs_away(&run.last).then(|| say::cause_never_halts(state)),
        }
    }

    fn warning(&self, marker: &Marker) -> Option<Message> {
        let is_machine = matches!(marker.reference.language, Some(Language::Machine(_)));
        (is_machine && marker.symbols.letters.is_empty()).then(say::no_input_letters)
    }

    fn worked(&self, exercise: &Exercise, reference: Kind) -> Option<(View, Option<(Key, &'static str)>)> {
        let is_answer = exercise.ask.document() == Some(reference);
        is_answer
            .then_some(View::USUAL)
            .or((exercise.ask == Ask::Pda).then_some(View("to-pda")))
            .map(|view| (view, None))
    }
}

struct Transducers;

impl Judge for Transducers {
    fn compare(&self, marker: &Marker, answer: &Model, budget: &mut Budget) -> Marked {
        let [Some(wanted), Some(given)] = [&marker.reference.transducer, &answer.transducer] else {
            return Ok(Marking::new(Verdict::Undecided, say::sheet_no_reference()));
        };
        if given.choice().is_some() {
            let broken = vec![Condition::Deterministic];
            return Ok(Marking { broken, ..Marking::wrong(0.0, say::transducer_has_choice()) });
        }
        Ok(match difference([wanted, given], budget, &mut NoTrace)? {
            None => Marking::new(Verdict::Correct, say::outputs_proved()),
            Some((word, [wanted, given])) => {
                let remark = say::writes_otherwise(Value::word(&word), given.said(), wanted.said());
                Marking { witness: Some((word, true)), ..Marking::wrong(0.0, remark) }
            }
        })
    }

    fn breaches(&self, exercise: &Exercise, answer: &Model, _: &mut Budget) -> Result<Vec<Breach>, LimitPassed> {
        let wants_moore = exercise.ask == Ask::Moore;
        let is_other = answer.transducer.as_ref().is_some_and(|machine| machine.outputs.is_some() != wants_moore);
        let remark = if wants_moore { say::must_be_moore() } else { say::must_be_mealy() };
        Ok(Vec::from_iter(is_other.then_some((Condition::Form, remark))))
    }

    fn check(&self, marker: &Marker) -> Result<(), Message> {
        let choice = marker.reference.transducer.as_ref().and_then(|machine| machine.choice());
        choice.map_or(Ok(()), |_| Err(say::transducer_has_choice()))
    }

    fn worked(&self, exercise: &Exercise, _: Kind) -> Option<(View, Option<(Key, &'static str)>)> {
        Some((View(if exercise.ask == Ask::Moore { "to-moore" } else { "to-mealy" }), None))
    }
}
