//! Runs a program, one instruction at a time.

mod links;
mod memory;
mod routines;

use std::collections::VecDeque;

use links::Links;
pub use memory::Filler;
use memory::Memory;
pub use routines::{Console, Routine};

use super::{Expression, Instruction, Operand, Operator, Place, Procedure, Program, Shape, Trap, Value, VarId};

/// Instructions of one run, unless that is set otherwise.
pub const MOST_STEPS: usize = 50_000_000;
/// Of values in the variables of all open calls, in arrays, in waiting parameters, and in the output.
pub const MOST_VALUES: usize = 4_000_000;
/// What a multiplication or a division costs beyond any other instruction.
const EXTRA_COST: usize = 2;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Input {
    /// For `read`, after any parameters of the first procedure that are not named.
    pub numbers: Vec<Value>,
    /// First values of variables, or with an index of elements.
    pub first: Vec<(String, Option<i32>, i32)>,
    pub filler: Option<Filler>,
    /// For the routines that read text.
    pub text: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Ending {
    Done(Option<Value>),
    Fault(Fault),
    TooLong,
    TooLarge,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fault {
    Trap(Trap),
    OutOfRange {
        index: i32,
        size: i32,
    },
    NoAddress(Value),
    /// The address is in a call that has returned.
    Dangling,
    NoInput,
    NotWhole(Value),
    UnknownProcedure,
    Parameters {
        wanted: usize,
        given: usize,
    },
    /// The result of a call is wanted, but none was returned.
    NoResult,
    /// A figure does not say which arrow to take.
    NoTest,
}

/// A call that has not returned.
#[derive(Clone, Copy)]
struct Frame {
    procedure: usize,
    at: usize,
    /// Where its variables begin among the slots, less the number of globals.
    base: usize,
    first_object: u32,
}

pub struct Machine<'a> {
    program: &'a Program,
    links: Vec<Links>,
    frame: Frame,
    callers: Vec<Frame>,
    globals: usize,
    memory: Memory,
    parameters: Vec<Value>,
    numbers: VecDeque<Value>,
    /// The line that ran last in this call, which tells a φ-function the edge.
    previous: Option<usize>,
    phi_values: Vec<Value>,
    pub output: Vec<Value>,
    pub console: Console,
    pub steps: usize,
    /// What the steps cost beyond 1 each, and the work of making frames.
    extra_cost: usize,
    overhead: usize,
}

impl From<Fault> for Ending {
    fn from(fault: Fault) -> Ending {
        Ending::Fault(fault)
    }
}

impl From<Trap> for Ending {
    fn from(trap: Trap) -> Ending {
        Ending::Fault(Fault::Trap(trap))
    }
}

impl<'a> Machine<'a> {
    pub fn new(program: &'a Program, input: &Input) -> Machine<'a> {
        let (entry, procedure) = (program.entry(), &program.procedures[program.entry()]);
        let mut machine = Machine {
            program,
            links: Links::all(program),
            frame: Frame { procedure: entry, at: 0, base: 0, first_object: 0 },
            callers: Vec::new(),
            globals: procedure.variables.iter().filter(|variable| variable.is_global).count(),
            memory: Memory::default(),
            parameters: Vec::new(),
            numbers: input.numbers.iter().copied().collect(),
            previous: None,
            phi_values: Vec::new(),
            output: Vec::new(),
            console: Console::new(&input.text),
            steps: 0,
            extra_cost: 0,
            overhead: 0,
        };
        machine.memory.slots.resize(machine.globals, Value::ZERO);
        (0..machine.globals).for_each(|slot| machine.memory.make_object(procedure.variables[slot].shape, slot));
        machine.enter(entry);
        for &parameter in &procedure.parameters {
            let is_named = input.first.iter().any(|first| first.0 == procedure.name_of(parameter));
            if !is_named && let Some(&Value::Whole(number)) = machine.numbers.front() {
                machine.set(parameter, Value::Whole(number));
                machine.numbers.pop_front();
            }
        }
        for (variable, shape) in procedure.variables.iter_enumerated().map(|(id, variable)| (id, variable.shape)) {
            if let (Shape::Array(None), Some(filler)) = (shape, input.filler) {
                machine.memory.fill(machine.value(variable.into()), filler.of(procedure.name_of(variable)));
            }
        }
        for (variable, index, value) in input
            .first
            .iter()
            .filter_map(|(name, index, value)| Some((procedure.find(name)?, *index, Value::Whole(*value))))
        {
            match index {
                None if procedure.is_scalar(variable) => machine.set(variable, value),
                Some(index) => _ = machine.memory.store(machine.value(variable.into()), Value::Whole(index), value),
                None => {}
            }
        }
        machine
    }

    pub fn procedure(&self) -> &'a Procedure {
        &self.program.procedures[self.frame.procedure]
    }

    /// The indices of the procedure and of the line that is next, or that has failed.
    pub fn place(&self) -> (usize, usize) {
        (self.frame.procedure, self.frame.at)
    }

    /// From the innermost call out: its procedure, its line, and the values of its own variables.
    pub fn frames(&self) -> impl Iterator<Item = (usize, usize, &[Value])> {
        [&self.frame].into_iter().chain(self.callers.iter().rev()).map(|frame| {
            let count = self.program.procedures[frame.procedure].variables.len();
            (frame.procedure, frame.at, &self.memory.slots[frame.base + self.globals..frame.base + count])
        })
    }

    pub fn depth(&self) -> usize {
        self.callers.len()
    }

    pub fn unread(&self) -> usize {
        self.numbers.len()
    }

    pub fn cost(&self) -> usize {
        self.steps + self.extra_cost
    }

    #[inline]
    fn slot(&self, variable: VarId) -> usize {
        variable.index() + if variable.index() < self.globals { 0 } else { self.frame.base }
    }

    #[inline]
    pub fn value(&self, operand: Operand) -> Value {
        match operand {
            Operand::Variable(variable) => self.memory.slots[self.slot(variable)],
            Operand::Constant(value) => value,
        }
    }

    /// The elements of an array that have been set, in order.
    pub fn elements(&self, array: VarId) -> Vec<(i32, Value)> {
        self.memory.elements(self.value(array.into()))
    }

    pub fn load(&self, place: Place) -> Result<Value, Fault> {
        self.memory.load(self.value(place.base), place.index.map_or(Value::ZERO, |index| self.value(index)))
    }

    #[inline]
    fn set(&mut self, variable: VarId, value: Value) {
        let slot = self.slot(variable);
        self.memory.slots[slot] = value;
    }

    fn enter(&mut self, index: usize) {
        let (variables, base) = (&self.program.procedures[index].variables, self.memory.slots.len() - self.globals);
        (self.frame, self.previous) =
            (Frame { procedure: index, at: 0, base, first_object: self.memory.next_object }, None);
        self.memory.slots.resize(base + variables.len(), Value::ZERO);
        self.links[index]
            .in_memory
            .iter()
            .for_each(|&variable| self.memory.make_object(variables[variable].shape, base + variable.index()));
        self.overhead += variables.len() / 64 + self.links[index].in_memory.len() / 4;
    }

    fn leave(&mut self, value: Option<Value>) -> Result<(), Ending> {
        let caller = self.callers.pop().ok_or(Ending::Done(value))?;
        self.memory.release(
            self.frame.first_object,
            self.links[self.frame.procedure].in_memory.len(),
            self.frame.base + self.globals,
        );
        (self.frame, self.previous) = (caller, Some(caller.at));
        if let Some(result) = self.procedure().code[caller.at].instruction.result() {
            self.set(result, value.ok_or(Fault::NoResult)?);
        }
        self.frame.at += 1;
        Ok(())
    }

    fn call_routine(&mut self, name: &str, count: usize, result: Option<VarId>) -> Result<(), Ending> {
        let (routine, given) =
            (Routine::from_name(name).ok_or(Fault::UnknownProcedure)?, count.min(self.parameters.len()));
        if given != routine.parameters() {
            return Err(Fault::Parameters { wanted: routine.parameters(), given }.into());
        }
        self.check_size()?;
        let arguments = self.parameters.split_off(self.parameters.len() - given);
        let value = self.carry_out(routine, &arguments)?;
        result.into_iter().for_each(|result| self.set(result, value));
        Ok(())
    }

    fn call(&mut self, count: usize) -> Result<(), Ending> {
        let callee = self.links[self.frame.procedure].targets[self.frame.at];
        let wanted = &self.program.procedures[callee].parameters;
        let given = count.min(self.parameters.len());
        if given != wanted.len() {
            return Err(Fault::Parameters { wanted: wanted.len(), given }.into());
        }
        self.check_size()?;
        self.callers.push(self.frame);
        self.enter(callee);
        let first = self.parameters.len() - given;
        wanted.iter().zip(first..).for_each(|(&parameter, at)| self.set(parameter, self.parameters[at]));
        self.parameters.truncate(first);
        Ok(())
    }

    fn check_size(&self) -> Result<(), Ending> {
        let size = self.memory.size()
            + self.parameters.len()
            + self.output.len()
            + self.console.written.len()
            + 2 * self.callers.len();
        if size < MOST_VALUES { Ok(()) } else { Err(Ending::TooLarge) }
    }

    #[inline]
    fn evaluate(&mut self, expression: Expression) -> Result<Value, Ending> {
        Ok(match expression {
            Expression::Copy(only) => self.value(only),
            Expression::Unary(operator, only) => operator.apply(self.value(only))?,
            Expression::Binary(left, operator, right) => {
                let is_slow = matches!(operator, Operator::Multiply | Operator::Divide | Operator::Remainder);
                self.extra_cost += if is_slow { EXTRA_COST } else { 0 };
                operator.apply(self.value(left), self.value(right))?
            }
            Expression::Load(place) => self.load(place)?,
            Expression::Address(variable) => {
                let local =
                    || self.links[self.frame.procedure].in_memory.partition_point(|&other| other < variable) as u32;
                let object = if variable.index() < self.globals {
                    variable.raw()
                } else {
                    self.frame.first_object.wrapping_add(local())
                };
                Value::Address { object, offset: 0 }
            }
        })
    }

    /// The φ-functions of a block all read their operands before any sets its result.
    fn next_phi_value(&mut self) -> Value {
        if self.phi_values.is_empty() {
            let edge = self.links[self.frame.procedure].edge(self.previous, self.frame.at);
            let phis = self.procedure().instructions().skip(self.frame.at).filter(|one| **one != Instruction::Nothing);
            let operands =
                phis.map_while(|one| if let Instruction::Phi(_, operands) = one { operands.get(edge) } else { None });
            self.phi_values = operands.map(|&operand| self.value(operand)).collect();
            self.phi_values.reverse();
        }
        self.phi_values.pop().unwrap_or(Value::ZERO)
    }

    /// Carries out one line, counted or not. `Err` if the run is over.
    #[inline]
    pub fn step(&mut self) -> Result<(), Ending> {
        let at = self.frame.at;
        let Some(line) = self.procedure().code.get(at) else { return self.leave(None) };
        let mut jumps = false;
        self.steps += usize::from(line.instruction.is_counted());
        match line.instruction {
            // Memory starts as whole zeros, and only here would a real one differ.
            Instruction::Assign(result, Expression::Unary(crate::tac::Unary::Minus, only))
                if self.value(only) == Value::ZERO && self.procedure().variables[result].is_real =>
            {
                self.set(result, Value::real(-0.0))
            }
            Instruction::Assign(result, expression) => {
                let value = self.evaluate(expression)?;
                self.set(result, value);
            }
            Instruction::If { test, when, .. } => jumps = self.evaluate(test)?.is_true() == when,
            Instruction::Goto(_) => jumps = true,
            Instruction::Store(Place { base, index }, value) => {
                self.check_size()?;
                self.memory.store(
                    self.value(base),
                    index.map_or(Value::ZERO, |index| self.value(index)),
                    self.value(value),
                )?;
            }
            Instruction::Param(value) => self.check_size().map(|()| self.parameters.push(self.value(value)))?,
            Instruction::Print(value) => self.check_size().map(|()| self.output.push(self.value(value)))?,
            Instruction::Call { result, ref callee, count }
                if self.links[self.frame.procedure].targets[at] == usize::MAX =>
            {
                self.call_routine(callee, count, result)?
            }
            Instruction::Call { count, .. } => return self.call(count),
            Instruction::Return(value) => return self.leave(value.map(|value| self.value(value))),
            Instruction::Halt => return Err(Ending::Done(None)),
            Instruction::Read { into, is_real } => match self.numbers.pop_front().ok_or(Fault::NoInput)? {
                Value::Whole(number) if is_real => self.set(into, Value::real(number as f32)),
                real @ Value::Real(_) if !is_real => return Err(Fault::NotWhole(real).into()),
                number => self.set(into, number),
            },
            Instruction::Phi(result, _) => {
                let value = self.next_phi_value();
                self.set(result, value);
            }
            Instruction::Edges(ref targets) if targets.len() == 1 => (jumps, self.overhead) = (true, self.overhead + 1),
            Instruction::Edges(_) => return Err(Fault::NoTest.into()),
            Instruction::Nothing => {
                self.frame.at = self.links[self.frame.procedure].targets[at];
                return Ok(());
            }
        }
        self.previous = Some(at);
        self.frame.at = if jumps { self.links[self.frame.procedure].targets[at] } else { at + 1 };
        Ok(())
    }

    /// Goes on to the end, unless it would then have carried out more than `most` instructions.
    pub fn run(&mut self, most: usize) -> Ending {
        loop {
            let is_spent = self.steps >= most || self.overhead / 2 > most.max(MOST_VALUES);
            if is_spent
                && self.procedure().code.get(self.frame.at).is_some_and(|line| line.instruction != Instruction::Nothing)
            {
                return Ending::TooLong;
            } else if let Err(ending) = self.step() {
                return ending;
            }
        }
    }
}
