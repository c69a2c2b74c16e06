//! What the two machines have in common, as far as the board shows it.

use lextern_core::program::check::GLOBAL;
use lextern_core::program::types::Base;
use lextern_core::riscv::{self, Assembly, Op, Register};
use lextern_core::tac::run::{self, Console, Ending, Input};
use lextern_core::tac::{Instruction, Line, Operand, Place, Value as Datum, VarId, is_temporary};
use lextern_notation::program::riscv::instruction;
use lextern_notation::tac::Printer;
use rustc_hash::FxHashSet;

use crate::prelude::*;

const MOST_NAMES: usize = 12;
const MOST_ELEMENTS: usize = 10;

pub enum Compiled {
    Code(Program),
    Assembly(Assembly),
}

/// An activation record.
pub struct Record {
    pub function: String,
    /// Where it begins, and where its caller's does. Three-address code has no addresses.
    pub addresses: Option<(u32, u32)>,
    /// The place of the call that made it.
    pub call: Span,
    /// Its parameters come first.
    pub values: Vec<(String, String)>,
    pub parameters: usize,
}

pub trait Runner {
    /// Until it has made `most` steps in all. A call of the library is one step.
    fn run(&mut self, most: usize) -> Ending;
    fn steps(&self) -> usize;
    fn console(&self) -> &Console;
    /// Of the instruction that is next, or has failed.
    fn span(&self) -> Span;
    fn instruction(&self) -> (Thing, String);
    /// If that is a conditional jump, the one below it.
    fn after_jump(&self) -> Option<Thing>;
    fn depth(&self) -> usize;
    /// From the top of the stack.
    fn records(&self, most: usize) -> Vec<Record>;
    fn globals(&self) -> Vec<(String, String)>;
    /// The one that the next instruction sets.
    fn target(&self) -> Option<Target>;
    fn value(&self, target: Target) -> (String, Datum);
}

#[derive(Clone, Copy)]
pub enum Target {
    Variable(VarId),
    Register(Register),
}

impl Compiled {
    /// Only the symbol table knows that an array holds real numbers.
    pub fn assembly(source: &Source, mut assembly: Assembly) -> Compiled {
        let globals = source.checked.symbols.iter().filter(|symbol| symbol.scope == GLOBAL);
        let reals = FxHashSet::from_iter(
            globals.filter(|symbol| symbol.of.base == Base::Float).map(|symbol| symbol.name.as_str()),
        );
        for (symbol, _, is_real) in &mut assembly.globals {
            *is_real = reals.contains(assembly.symbols[symbol.index()].trim_end_matches('\''));
        }
        Compiled::Assembly(assembly)
    }

    pub fn start(&self, input: &str) -> Box<dyn Runner + '_> {
        match self {
            Compiled::Code(code) => Box::new(OnCode {
                code,
                machine: run::Machine::new(code, &Input { text: input.into(), ..Input::default() }),
            }),
            Compiled::Assembly(assembly) => Box::new(OnAssembly {
                assembly,
                machine: riscv::machine::Machine::new(assembly, input.as_bytes()),
                steps: 0,
            }),
        }
    }
}

fn elements(mut all: impl Iterator<Item = Datum>) -> String {
    let first = Vec::from_iter(all.by_ref().take(MOST_ELEMENTS).map(|element| element.to_string()));
    format!("[{}{}]", first.join(" "), all.next().map_or("", |_| " …"))
}

struct OnCode<'a> {
    code: &'a Program,
    machine: run::Machine<'a>,
}

impl OnCode<'_> {
    fn next(&self) -> (usize, Option<&Line>) {
        let at =
            self.machine.procedure().next_instruction(self.machine.place().1.min(self.machine.procedure().code.len()));
        (at, self.machine.procedure().code.get(at))
    }

    fn shown(&self, value: Datum) -> String {
        let word = |at: usize| {
            self.machine.load(Place { base: Operand::Constant(value), index: Some(Operand::whole(4 * at as i32)) }).ok()
        };
        if matches!(value, Datum::Address { .. }) { elements((0..).map_while(word)) } else { value.to_string() }
    }
}

impl Runner for OnCode<'_> {
    fn run(&mut self, most: usize) -> Ending {
        self.machine.run(most)
    }

    fn steps(&self) -> usize {
        self.machine.steps
    }

    fn console(&self) -> &Console {
        &self.machine.console
    }

    fn span(&self) -> Span {
        self.next().1.map(|line| line.span).unwrap_or_default()
    }

    fn instruction(&self) -> (Thing, String) {
        let (at, line) = self.next();
        (
            things::instruction(self.machine.place().0, at),
            line.map(|line| Printer(self.machine.procedure()).instruction(&line.instruction)).unwrap_or_default(),
        )
    }

    fn after_jump(&self) -> Option<Thing> {
        let (at, line) = self.next();
        matches!(line?.instruction, Instruction::If { .. })
            .then(|| things::instruction(self.machine.place().0, self.machine.procedure().next_instruction(at + 1)))
    }

    fn depth(&self) -> usize {
        self.machine.depth()
    }

    fn records(&self, most: usize) -> Vec<Record> {
        let callers = self
            .machine
            .frames()
            .skip(1)
            .map(|(index, at, _)| self.code.procedures[index].code.get(at).map(|line| line.span))
            .chain([None]);
        let record = |((index, _, slots), call): ((usize, usize, &[Datum]), Option<Span>)| {
            let procedure = &self.code.procedures[index];
            let first = procedure.variables.len() - slots.len();
            let locals = procedure
                .variables
                .indices()
                .skip(first)
                .filter(|&name| !is_temporary(procedure.name_of(name)) && !procedure.parameters.contains(&name));
            let named = |name: VarId| (procedure.name_of(name).into(), self.shown(slots[name.index() - first]));
            let values = procedure.parameters.iter().copied().chain(locals).take(MOST_NAMES).map(named).collect();
            Record {
                function: procedure.name.clone().unwrap_or("start".into()),
                addresses: None,
                call: call.unwrap_or_default(),
                values,
                parameters: procedure.parameters.len(),
            }
        };
        self.machine.frames().zip(callers).take(most).map(record).collect()
    }

    fn globals(&self) -> Vec<(String, String)> {
        let procedure = self.machine.procedure();
        let globals =
            procedure.variables.indices().filter(|&name| procedure.variables[name].is_global).take(MOST_NAMES);
        globals.map(|name| (procedure.name_of(name).into(), self.shown(self.machine.value(name.into())))).collect()
    }

    fn target(&self) -> Option<Target> {
        self.next().1?.instruction.result().map(Target::Variable)
    }

    fn value(&self, target: Target) -> (String, Datum) {
        let Target::Variable(name) = target else { return (String::new(), Datum::ZERO) };
        (self.machine.procedure().name_of(name).into(), self.machine.value(name.into()))
    }
}

struct OnAssembly<'a> {
    assembly: &'a Assembly,
    machine: riscv::machine::Machine<'a>,
    steps: usize,
}

impl OnAssembly<'_> {
    fn is_own(&self, line: usize) -> bool {
        self.assembly.lines[line].span.is_some()
    }

    /// The line that is at work in each call of the program's own, from the top of the stack, with that call.
    fn own_calls(&self) -> impl Iterator<Item = (usize, &riscv::machine::Call)> {
        let calls = self.machine.calls.iter().rev();
        [self.machine.at]
            .into_iter()
            .chain(calls.clone().map(|call| call.from))
            .zip(calls)
            .filter(|pair| self.is_own(pair.0))
    }

    fn pass_library(&mut self) -> Result<(), Ending> {
        while !self.is_own(self.machine.at) || matches!(self.assembly.lines[self.machine.at].op, Op::Label(_)) {
            self.machine.step()?;
        }
        Ok(())
    }

    fn advance(&mut self, most: usize) -> Result<(), Ending> {
        self.pass_library()?;
        while self.steps < most && self.machine.steps / 2 < most.max(run::MOST_STEPS) {
            self.steps += 1;
            self.machine.step()?;
            self.pass_library()?;
        }
        Ok(())
    }
}

impl Runner for OnAssembly<'_> {
    fn run(&mut self, most: usize) -> Ending {
        self.advance(most).err().unwrap_or(Ending::TooLong)
    }

    fn steps(&self) -> usize {
        self.steps
    }

    fn console(&self) -> &Console {
        &self.machine.console
    }

    /// A frame that does not fit is the fault of its call.
    fn span(&self) -> Span {
        self.own_calls()
            .filter_map(|(line, _)| self.assembly.lines[line].span)
            .find(|span| span.start < span.end)
            .unwrap_or_default()
    }

    fn instruction(&self) -> (Thing, String) {
        (things::assembly(self.machine.at), instruction(self.assembly, self.assembly.lines[self.machine.at].op))
    }

    fn after_jump(&self) -> Option<Thing> {
        let mut ops = (self.machine.at..)
            .zip(&self.assembly.lines[self.machine.at..])
            .filter(|pair| !matches!(pair.1.op, Op::Label(_)));
        ops.next()
            .filter(|pair| matches!(pair.1.op, Op::Branch(..)))
            .and(ops.next())
            .map(|pair| things::assembly(pair.0))
    }

    fn depth(&self) -> usize {
        self.machine.calls.len()
    }

    fn records(&self, most: usize) -> Vec<Record> {
        let record = |(line, call): (usize, &riscv::machine::Call)| Record {
            function: self.assembly.name(self.assembly.function_at(line).symbol).into(),
            addresses: Some((call.frame, call.link)),
            call: self.assembly.lines[call.from].span.unwrap_or_default(),
            values: vec![("ra".into(), format!("{:#x}", riscv::machine::address_of_line(call.from + 1)))],
            parameters: 0,
        };
        self.own_calls().take(most).map(record).collect()
    }

    fn globals(&self) -> Vec<(String, String)> {
        let global = |&(symbol, size, is_real): &(riscv::Symbol, u32, bool)| {
            let word = |at: u32| {
                if is_real {
                    Datum::Real(self.machine.global(symbol, 4 * at))
                } else {
                    Datum::Whole(self.machine.global(symbol, 4 * at) as i32)
                }
            };
            (
                self.assembly.name(symbol).into(),
                if size > 4 { elements((0..size / 4).map(word)) } else { word(0).to_string() },
            )
        };
        self.assembly
            .globals
            .iter()
            .filter(|global| {
                !self.assembly.name(global.0).starts_with('_') || self.assembly.name(global.0).ends_with('\'')
            })
            .take(MOST_NAMES)
            .map(global)
            .collect()
    }

    fn target(&self) -> Option<Target> {
        self.assembly.lines[self.machine.at].op.result().map(Target::Register)
    }

    fn value(&self, target: Target) -> (String, Datum) {
        let Target::Register(register) = target else { return (String::new(), Datum::ZERO) };
        (register.to_string(), self.machine.value(register))
    }
}
