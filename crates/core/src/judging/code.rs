//! Whether two programs of three-address code do the same, by running both on many inputs.

use std::collections::BTreeSet;

use crate::tac::dataflow::live::{AtExit, live_variables};
use crate::tac::graph::{ENTRY, FlowGraph};
use crate::tac::run::{Ending, Fault, Filler, Input, Machine};
use crate::tac::{Instruction, Operand, Place, Program, Trap, Value, VarId};
use crate::{Budget, LimitPassed};

const TRIALS: u64 = 300;
/// The first inputs are all small numbers. Only they count for the cost, which a rare long run would swamp.
const PLAIN_TRIALS: u64 = 40;
const NUMBERS_OF_ONE: usize = 24;
const LONGEST_RUN: usize = 20_000;

/// What the reference does on one input.
pub struct Trial {
    pub input: Input,
    is_plain: bool,
    ending: Ending,
    output: Vec<Value>,
    steps: usize,
}

pub enum Difference {
    /// What the reference prints, and what the answer does.
    Output(Vec<Value>, Vec<Value>),
    Ending(Ending, Ending),
    /// A variable or an element, with the reference's value and the answer's.
    Left(String, Option<i32>, Value, Value),
}

/// The teacher's inputs, and others from the constants of the `programs`, on which the first of those ends.
pub fn trials(
    programs: &[&Program],
    given: &[Input],
    at_exit: &AtExit,
    budget: &mut Budget,
) -> Result<Vec<Trial>, LimitPassed> {
    let (reference, procedure) = (programs[0], &programs[0].procedures[programs[0].entry()]);
    let graph = FlowGraph::new(procedure);
    let live = live_variables(procedure, &graph, at_exit, budget)?.ins;
    // A whole program takes its input by `read`, and a fragment from its variables.
    let is_given = |variable: &VarId| {
        !procedure.parameters.contains(variable)
            && (reference.is_fragment() || procedure.instructions().all(|one| one.result() != Some(*variable)))
    };
    let unset = live[graph.blocks[ENTRY].successors[0]].ones().map(VarId::new).filter(is_given);
    let names = Vec::from_iter(unset.map(|variable| procedure.name_of(variable).to_string()));
    let constants = programs.iter().flat_map(|program| program.instructions()).flat_map(Instruction::operands);
    let constants = constants
        .filter_map(|operand| if let Operand::Constant(Value::Whole(number)) = operand { Some(number) } else { None });
    let constants = Vec::from_iter(BTreeSet::from_iter(constants.chain([0])));
    let drawn = (0..TRIALS).map(|trial| {
        let mut random = fastrand::Rng::with_seed(trial);
        let mut number = || match random.u8(..6) {
            _ if trial < PLAIN_TRIALS => random.i32(1..13),
            0 | 1 => constants[random.u32(..constants.len() as u32) as usize].wrapping_add(random.i32(-1..=1)),
            2 => random.i32(-1000..1000),
            _ => random.i32(-3..9),
        };
        let first = names.iter().map(|name| (name.clone(), None, number())).collect();
        let numbers = (0..NUMBERS_OF_ONE).map(|_| Value::Whole(number())).collect();
        (Input { numbers, first, filler: Some(Filler(trial)), text: Vec::new() }, trial < PLAIN_TRIALS)
    });
    let mut all = Vec::new();
    for (mut input, is_plain) in given.iter().map(|input| (input.clone(), true)).chain(drawn) {
        let mut machine = Machine::new(reference, &input);
        let ending = machine.run(LONGEST_RUN);
        budget.spend(machine.steps + 4 * reference.instructions().count())?;
        if matches!(
            ending,
            Ending::Done(_) | Ending::Fault(Fault::Trap(Trap::DivisionByZero) | Fault::OutOfRange { .. })
        ) {
            input.numbers.truncate(input.numbers.len() - machine.unread());
            all.push(Trial { input, is_plain, ending, steps: machine.steps, output: machine.output });
        }
    }
    Ok(all)
}

/// The first variable or element that the two leave otherwise.
fn left_otherwise(
    wanted: &Machine,
    given: &Machine,
    input: &Input,
    at_exit: &AtExit,
    keeps_arrays: bool,
) -> Option<Difference> {
    let (ours, theirs) = (wanted.procedure(), given.procedure());
    let names =
        [ours, theirs].into_iter().flat_map(|procedure| procedure.variables.indices().map(move |id| (procedure, id)));
    // An answer may have variables of its own, but no array.
    let mut kept = names.filter(|&(procedure, id)| match procedure.is_scalar(id) {
        true => std::ptr::eq(procedure, ours) && at_exit.has(procedure.name_of(id)),
        false => keeps_arrays,
    });
    kept.find_map(|(procedure, id)| {
        let name = procedure.name_of(id);
        let written = [wanted, given]
            .into_iter()
            .filter_map(|machine| Some(machine.elements(machine.procedure().find(name)?)))
            .flatten();
        let places =
            if procedure.is_scalar(id) { vec![None] } else { written.map(|element| Some(element.0)).collect() };
        places.into_iter().find_map(|index| {
            let value = |machine: &Machine| match (machine.procedure().find(name), index) {
                (Some(variable), None) => machine.value(variable.into()),
                (Some(array), Some(index))
                    if let Ok(value) =
                        machine.load(Place { base: array.into(), index: Some(Operand::whole(index)) }) =>
                {
                    value
                }
                (_, Some(index)) => input.filler.map_or(Value::ZERO, |filler| filler.of(name).at(index)),
                (None, None) => {
                    Value::Whole(input.first.iter().find(|first| first.0 == name).map_or(0, |first| first.2))
                }
            };
            let (one, other) = (value(wanted), value(given));
            (one.to_string() != other.to_string()).then(|| Difference::Left(name.into(), index, one, other))
        })
    })
}

/// The cost of `answer` over the plain trials, or else the first trial that it fails.
pub fn compare<'a>(
    reference: &Program,
    answer: &Program,
    trials: &'a [Trial],
    at_exit: &AtExit,
    budget: &mut Budget,
) -> Result<Result<usize, (&'a Trial, Difference)>, LimitPassed> {
    // Code that reads nothing is a part of a larger program, which has the arrays before it and after it.
    let keeps_arrays =
        reference.is_fragment() || !reference.instructions().any(|one| matches!(one, Instruction::Read { .. }));
    let mut cost = 0;
    for trial in trials {
        let mut given = Machine::new(answer, &trial.input);
        let ending = given.run(4 * trial.steps + LONGEST_RUN);
        budget.spend(given.steps + trial.steps + 4 * answer.instructions().count())?;
        let texts = |values: &[Value]| Vec::from_iter(values.iter().map(Value::to_string));
        let difference = match trial.ending {
            _ if ending != trial.ending => Some(Difference::Ending(trial.ending, ending)),
            _ if texts(&given.output) != texts(&trial.output) => {
                Some(Difference::Output(trial.output.clone(), given.output.clone()))
            }
            Ending::Done(_) => {
                let mut wanted = Machine::new(reference, &trial.input);
                wanted.run(LONGEST_RUN);
                left_otherwise(&wanted, &given, &trial.input, at_exit, keeps_arrays)
            }
            _ => None,
        };
        if let Some(difference) = difference {
            return Ok(Err((trial, difference)));
        }
        cost += if trial.is_plain { given.cost() } else { 0 };
    }
    Ok(Ok(cost))
}
