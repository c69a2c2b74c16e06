//! The simple code generator, with its register and address descriptors.
//!
//! Its target is the same instruction set, with registers for operands. A copy into a register is `LD`, and one out of it `ST`.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::next_use::{Fate, next_uses};
use crate::tac::graph::{BlockId, FlowGraph};
use crate::tac::registers::new_registers;
use crate::tac::{Expression, Instruction, Operand, Procedure, Set, VarId};
use crate::{IndexVec, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// The variable is in this register already.
    Found(VarId, usize),
    Loaded(VarId, usize),
    /// It is stored because its register is wanted.
    Spilled(VarId, usize),
    /// It is stored because the block ends, or other code may look for it.
    Saved(VarId, usize),
    Computed(VarId, usize),
    /// A copy takes no instruction.
    Shared(VarId, usize),
}

#[derive(Clone, Debug, Default)]
pub struct Descriptors {
    /// The variables whose values each register has.
    pub holds: Vec<Vec<VarId>>,
    /// Those whose values are not in their places in memory.
    pub stale: BTreeSet<VarId>,
}

pub struct Translated {
    /// `None` for the end of a block.
    pub line: Option<usize>,
    /// How long the target code is afterwards.
    pub length: usize,
    pub events: Vec<Event>,
    pub descriptors: Descriptors,
}

pub struct Target {
    pub procedure: Procedure,
    pub registers: Vec<VarId>,
}

struct Generator<'a> {
    source: &'a Procedure,
    target: Target,
    now: Descriptors,
    fates: FxHashMap<VarId, Fate>,
    events: Vec<Event>,
    line: usize,
}

impl Descriptors {
    pub fn register_of(&self, variable: VarId) -> Option<usize> {
        self.holds.iter().position(|held| held.contains(&variable))
    }
}

impl Generator<'_> {
    fn emit(&mut self, instruction: Instruction) {
        self.target.procedure.push(instruction, self.source.code[self.line].span);
    }

    fn fate(&self, variable: VarId) -> Fate {
        self.fates.get(&variable).copied().unwrap_or(Fate::Live)
    }

    fn needs_store(&self, variable: VarId) -> bool {
        self.now.stale.contains(&variable) && self.fate(variable) != Fate::Dead
    }

    fn store(&mut self, register: usize, event: fn(VarId, usize) -> Event) {
        for variable in self.now.holds[register].clone() {
            if self.needs_store(variable) {
                self.now.stale.remove(&variable);
                self.emit(Instruction::copy(variable, self.target.registers[register]));
                self.events.push(event(variable, register));
            }
        }
    }

    fn save_all(&mut self) {
        (0..self.now.holds.len()).for_each(|register| self.store(register, Event::Saved));
    }

    /// The book's getReg: the one that takes the fewest stores to empty, and then the one that is needed last.
    fn get_register(&mut self, pinned: &[usize], preferred: &[usize]) -> Option<usize> {
        let cost = |&register: &usize| {
            let held = &self.now.holds[register];
            let soonest =
                held.iter().map(|&variable| self.fate(variable)).filter(|fate| matches!(fate, Fate::Used(_))).min();
            let stores = held.iter().filter(|&&variable| self.needs_store(variable)).count();
            (stores, std::cmp::Reverse(soonest.unwrap_or(Fate::Dead)), !preferred.contains(&register), !held.is_empty())
        };
        let register = (0..self.now.holds.len()).filter(|register| !pinned.contains(register)).min_by_key(cost)?;
        self.store(register, Event::Spilled);
        self.now.holds[register].clear();
        Some(register)
    }

    fn load(&mut self, variable: VarId, pinned: &[usize]) -> Option<usize> {
        if let Some(register) = self.now.register_of(variable) {
            self.events.push(Event::Found(variable, register));
            return Some(register);
        }
        let register = self.get_register(pinned, &[])?;
        self.emit(Instruction::copy(self.target.registers[register], variable));
        self.now.holds[register].push(variable);
        self.events.push(Event::Loaded(variable, register));
        Some(register)
    }

    fn translate(&mut self, instruction: &Instruction, after: &[(VarId, Fate)]) {
        let used = Vec::from_iter(instruction.uses().filter(|&used| self.source.is_scalar(used)));
        let mut pinned = Vec::from_iter(used.iter().filter_map(|&used| self.now.register_of(used)));
        let mut places = FxHashMap::<VarId, usize>::default();
        for &variable in &used {
            // With too few registers, an operand stays in memory.
            if !places.contains_key(&variable)
                && let Some(register) = self.load(variable, &pinned)
            {
                places.insert(variable, *pinned.push_mut(register));
            }
        }
        let made = instruction
            .with_operands(|used| places.get(&used).map_or(used, |&register| self.target.registers[register]).into());
        self.fates.extend(after.iter().copied());
        let is_call = matches!(instruction, Instruction::Call { .. });
        if instruction.ends_block() || is_call {
            self.save_all();
        }
        if self.source.writes_anywhere(instruction) {
            self.now
                .holds
                .iter_mut()
                .for_each(|held| held.retain(|&variable| !is_call && !self.source.escapes(variable)));
        }
        let Some(result) = instruction.result() else { return self.emit(made) };
        self.now.holds.iter_mut().for_each(|held| held.retain(|&variable| variable != result));
        let (register, event): (_, fn(VarId, usize) -> Event) = match *instruction {
            Instruction::Assign(_, Expression::Copy(Operand::Variable(from))) if places.contains_key(&from) => {
                (places[&from], Event::Shared)
            }
            _ => {
                let register = self.get_register(&[], &pinned).unwrap_or_default();
                self.emit(made.with_result(self.target.registers[register]));
                (register, Event::Computed)
            }
        };
        self.now.holds[register].push(result);
        self.events.push(event(result, register));
        if self.source.escapes(result) {
            self.emit(Instruction::copy(result, self.target.registers[register]));
            self.events.push(Event::Saved(result, register));
        } else {
            self.now.stale.insert(result);
        }
    }

    fn report(&mut self, line: Option<usize>, trace: &mut impl Trace<Translated>) {
        let (events, length) = (std::mem::take(&mut self.events), self.target.procedure.code.len());
        trace.report(|| Translated { line, length, events, descriptors: self.now.clone() });
    }
}

/// `source` has no φ-function and has been compacted. There is at least one register, and each block begins with all empty.
pub fn generate(
    source: &Procedure,
    graph: &FlowGraph,
    live_out: &IndexVec<BlockId, Set>,
    count: usize,
    trace: &mut impl Trace<Translated>,
) -> Target {
    let mut procedure = source.clone();
    procedure.code.clear();
    let target = Target { registers: new_registers(&mut procedure, count), procedure };
    let mut generator = Generator {
        source,
        target,
        now: Descriptors::default(),
        fates: FxHashMap::default(),
        events: Vec::new(),
        line: 0,
    };
    for block in graph.inner() {
        let (lines, first) = (graph.lines(block), generator.target.procedure.code.len());
        generator.now = Descriptors { holds: vec![Vec::new(); count], stale: BTreeSet::new() };
        for (at, after) in lines.clone().zip(next_uses(source, lines.clone(), &live_out[block])) {
            generator.line = at;
            generator.translate(&source.code[at].instruction, &after);
            generator.report(Some(at), trace);
        }
        generator.save_all();
        if generator.target.procedure.code.len() == first {
            generator.emit(Instruction::Nothing);
        }
        generator.target.procedure.code[first].label = source.code[lines.start].label;
        if !generator.events.is_empty() {
            generator.report(None, trace);
        }
    }
    let end = source.code.last().filter(|line| line.instruction == Instruction::Nothing);
    end.into_iter().for_each(|end| generator.target.procedure.push(Instruction::Nothing, end.span).label = end.label);
    generator.target
}
