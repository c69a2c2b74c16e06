//! Optimised code is marked by running it beside the program that was given, and by what it costs.

use lextern_core::judging::code::{Difference, Trial, compare, trials};
use lextern_core::tac::dataflow::live::AtExit;
use lextern_core::tac::optimise::{Pass, Plan, optimise};
use lextern_core::tac::run::{Ending, Input, Machine};
use lextern_core::tac::{Shape, Value as Datum};
use lextern_notation::tac::{self, print, print_input, read_input};
use lextern_practice::{Exercise, Judge, Marked, Marker, Marking, Model, Verdict, Written};
use lextern_worksheet::{View, grouped};

use crate::optimise::passes_in;
use crate::prelude::*;
use crate::{reading, run};

/// What an answer must match, unless the exercise lists passes. A course does not always teach the other two.
const USUAL: &[Pass] = &[
    Pass::Constants,
    Pass::Fold,
    Pass::Subexpressions,
    Pass::Copies,
    Pass::Dead,
    Pass::Unreachable,
    Pass::Jumps,
    Pass::Motion,
];

pub fn read(written: &mut Written) -> Result<Model, Fault> {
    let tac::TacDocument { program, notes, .. } = tac::read(written.text, &mut written.reader)?;
    written.notes = notes;
    Ok(Model { printed: print(&program), code: Some(program), ..Model::default() })
}

pub struct ByRunning;

/// The program that is given, and what the passes make of it.
struct Standard<'a> {
    given: &'a Program,
    best: Program,
    plan: Plan,
    inputs: Vec<Input>,
}

impl<'a> Standard<'a> {
    fn new(marker: &'a Marker, budget: &mut Budget) -> Result<Option<Standard<'a>>, LimitPassed> {
        let (Some(given), option) = (&marker.reference.code, |key: Key| marker.exercise.set.get(key.name())) else {
            return Ok(None);
        };
        let at_exit =
            option(key::LIVE).map_or_else(|| AtExit::usual(given), |list| AtExit::Named(reading::names_in(list)));
        let plan = Plan { passes: option(key::APPLY).and_then(|list| passes_in(list)).or(Some(USUAL.into())), at_exit };
        let inputs = marker
            .exercise
            .input
            .iter()
            .flat_map(|text| text.lines())
            .filter_map(|line| read_input(line).ok())
            .collect();
        Ok(Some(Standard { best: optimise(given, &plan, budget, usize::MAX, &mut NoTrace)?, given, plan, inputs }))
    }

    /// The trials on which costs are counted, which no answer has a say in; and the costs of the given and the best.
    fn costs(&self, budget: &mut Budget) -> Result<(Vec<Trial>, [usize; 2]), LimitPassed> {
        let all = trials(&[self.given], &self.inputs, &self.plan.at_exit, budget)?;
        let mut cost = |program: &Program| {
            compare(self.given, program, &all, &self.plan.at_exit, budget).map(Result::unwrap_or_default)
        };
        let costs = [cost(self.given)?, cost(&self.best)?];
        Ok((all, costs))
    }
}

fn told(given: &Program, trial: &Trial, difference: Difference) -> Message {
    let list = |values: Vec<Datum>| {
        if values.is_empty() {
            Value::sign("∅")
        } else {
            Value::list(values.iter().map(|value| Value::sign(value.to_string())))
        }
    };
    let ending = |ending: Ending| match ending {
        Ending::Done(None) => say::code_ends(),
        Ending::Done(Some(value)) => say::code_returns(value.to_string()),
        Ending::Fault(failure) => say::code_fails(run::cause(failure)),
        Ending::TooLong | Ending::TooLarge => say::code_runs_on(),
    };
    let what = match difference {
        Difference::Output(wanted, given) => say::prints_otherwise(list(given), list(wanted)),
        Difference::Ending(wanted, given) => say::ends_otherwise(ending(given), ending(wanted)),
        Difference::Left(name, index, wanted, given) => say::leaves_otherwise(
            index.map_or(name.clone(), |index| format!("{name}[{index}]")),
            given.to_string(),
            wanted.to_string(),
        ),
    };
    let has_arrays =
        given.procedures[given.entry()].variables.iter().any(|variable| variable.shape == Shape::Array(None));
    let what = has_arrays.then(say::arrays_were_random).into_iter().fold(what, say::two_sentences);
    match print_input(&trial.input) {
        input if input.is_empty() => what,
        input => say::two_sentences(say::try_the_input(input), what),
    }
}

impl Judge for ByRunning {
    fn compare(&self, marker: &Marker, answer: &Model, budget: &mut Budget) -> Marked {
        let (Some(standard), Some(answer)) = (Standard::new(marker, budget)?, &answer.code) else {
            return Ok(Marking::new(Verdict::Undecided, say::sheet_no_reference()));
        };
        let ((usual, [before, best]), at_exit) = (standard.costs(budget)?, &standard.plan.at_exit);
        // These have the answer's own constants too, where a special case could hide.
        let further = trials(&[standard.given, answer], &[], at_exit, budget)?;
        let cost = match (
            compare(standard.given, answer, &usual, at_exit, budget)?,
            compare(standard.given, answer, &further, at_exit, budget)?,
        ) {
            (Err((trial, difference)), _) | (_, Err((trial, difference))) => {
                return Ok(Marking::wrong(0.0, told(standard.given, trial, difference)));
            }
            (Ok(cost), Ok(_)) => cost,
        };
        let percent = |cost: usize| (100.0 * cost as f64 / before.max(1) as f64).ceil() as usize;
        Ok(match cost <= best {
            true => {
                Marking::new(Verdict::Passes, say::code_is_cheap(grouped(usual.len() + further.len()), percent(cost)))
            }
            false => Marking::wrong(
                before.saturating_sub(cost) as f64 / before.saturating_sub(best).max(1) as f64,
                say::code_is_dear(percent(cost), percent(best)),
            ),
        })
    }

    fn check(&self, marker: &Marker) -> Result<(), Message> {
        marker.exercise.input.iter().flat_map(|text| text.lines()).try_for_each(|line| read_input(line).map(drop))?;
        let budget = &mut Budget::default().part(10_000_000);
        let too_large = |passed: LimitPassed| Fault::from(passed).message;
        let standard = Standard::new(marker, budget).map_err(too_large)?.ok_or_else(say::sheet_no_reference)?;
        let ([before, best], input) = (
            standard.costs(budget).map_err(too_large)?.1,
            Input { numbers: vec![Datum::Whole(1); 99], ..Input::default() },
        );
        match Machine::new(standard.given, &input).run(10_000) {
            Ending::Fault(failure) if before == 0 => Err(say::code_cannot_run(run::cause(failure))),
            _ if before == 0 => Err(say::code_never_ends()),
            _ if best == 0 => Err(say::nothing_is_live()),
            _ if best >= before => Err(say::nothing_to_save()),
            _ => Ok(()),
        }
    }

    fn worked(&self, _: &Exercise, _: Kind) -> Option<(View, Option<(Key, &'static str)>)> {
        Some((View("optimise"), None))
    }

    fn made_answers(&self, marker: &Marker, budget: &mut Budget) -> Vec<String> {
        Vec::from_iter(Standard::new(marker, budget).ok().flatten().map(|standard| print(&standard.best)))
    }

    fn views(&self) -> [View; 2] {
        [View("blocks"), View("run")]
    }
}
