//! Instruction selection: each instruction of three-address code by itself, with scratch registers for what is not in one.
//!
//! The code is that of a program, so its variables know their types, and its parameters stand just before their calls.

use super::frame::{Frame, Home, Slot, arguments};
use super::{Assembly, Function, Line, Op, Register, Symbol};
use crate::tac::{
    Expression, Instruction, Label, Operand, Operator, Place, Procedure, Program, Shape, Unary, Value, VarId,
};
use crate::{Budget, IndexVec, Interner, LimitPassed, Span};

/// What code with no heading is called.
const UNNAMED: &str = "_init";
/// For an address or an offset that takes an instruction of its own.
const FAR: Register = Register::scratch(2, false);

struct Selector<'a> {
    out: &'a mut Assembly,
    procedure: &'a Procedure,
    frame: Frame,
    homes: IndexVec<VarId, Home>,
    span: Option<Span>,
    waiting: Vec<Operand>,
}

fn fits(number: i32) -> bool {
    (-2048..2048).contains(&number)
}

fn name_of(procedure: &Procedure) -> &str {
    procedure.name.as_deref().unwrap_or(UNNAMED)
}

/// With as much of `library` as it calls.
pub fn assemble(program: &Program, library: &Program, budget: &mut Budget) -> Result<Assembly, LimitPassed> {
    let (mut out, entry) = (Assembly::default(), &program.procedures[program.entry()]);
    let can_start = entry.name.as_deref().is_none_or(|name| name == "main");
    out.add_start(
        can_start.then(|| name_of(entry)),
        can_start && entry.instructions().any(|one| matches!(one, Instruction::Return(Some(_)))),
    );
    let mut wanted = Interner::from_iter(program.procedures.iter().map(name_of));
    let mut at = 0;
    while let Some(&name) = wanted.get_index(at) {
        match program
            .procedures
            .get(at)
            .or_else(|| library.procedures.iter().find(|procedure| name_of(procedure) == name))
        {
            Some(procedure) => {
                wanted.extend(procedure.instructions().filter_map(|one| {
                    if let Instruction::Call { callee, .. } = one { Some(callee.as_str()) } else { None }
                }));
                select(&mut out, &procedure.compacted(), at < program.procedures.len(), budget)?;
            }
            None => out.add_primitive(name),
        }
        at += 1;
    }
    for procedure in [entry, &library.procedures[0]] {
        for (id, variable) in procedure.variables.iter_enumerated().filter(|pair| pair.1.is_global) {
            let size = if let Shape::Array(Some(size)) = variable.shape { size as u32 } else { 4 };
            out.globals.extend(
                out.symbols
                    .get_index_of(procedure.name_of(id))
                    .map(|symbol| (Symbol::new(symbol), size, variable.is_real)),
            );
        }
    }
    Ok(out)
}

fn select(out: &mut Assembly, procedure: &Procedure, is_own: bool, budget: &mut Budget) -> Result<(), LimitPassed> {
    let ((frame, homes, needed), first, symbol) =
        (Frame::new(procedure, budget)?, out.lines.len(), out.symbol(name_of(procedure)));
    let span = is_own.then(Span::default);
    let mut selector = Selector { out, procedure, frame, homes, span, waiting: Vec::new() };
    selector.emit(Op::Label(symbol));
    selector.prologue(&needed);
    for (at, line) in procedure.code.iter().enumerate() {
        selector.span = Some(line.span).filter(|span| is_own && span.end > 0).or(selector.span);
        line.label.map(|label| selector.label(label)).into_iter().for_each(|label| selector.emit(Op::Label(label)));
        selector.instruction(&line.instruction, at + 1 == procedure.code.len());
    }
    selector.span = span;
    selector.epilogue();
    let frame = is_own.then_some(selector.frame);
    out.functions.push(Function { symbol, lines: first..out.lines.len(), frame });
    Ok(())
}

impl Selector<'_> {
    fn emit(&mut self, op: Op) {
        if !matches!(op, Op::Move(to, from) if to == from) {
            self.out.lines.push(Line { op, span: self.span, array: None });
        }
    }

    fn local(&mut self, name: &str) -> Symbol {
        self.out.symbol(&format!(".{}.{name}", name_of(self.procedure)))
    }

    fn label(&mut self, label: Label) -> Symbol {
        self.local(self.procedure.label_name(label))
    }

    fn add(&mut self, to: Register, from: Register, number: i32) {
        if fits(number) {
            return self.emit(Op::Immediate(Operator::Add, to, from, number));
        }
        self.emit(Op::Constant(FAR, number));
        self.emit(Op::Binary(Operator::Add, to, from, FAR));
    }

    fn access(&mut self, op: fn(Register, i32, Register) -> Op, register: Register, offset: i32, base: Register) {
        (!fits(offset)).then(|| self.add(FAR, base, offset));
        self.emit(if fits(offset) { op(register, offset, base) } else { op(register, 0, FAR) });
    }

    fn saved(&self) -> Vec<(i32, Register)> {
        self.frame
            .slots
            .iter()
            .filter_map(
                |(offset, _, slot)| if let Slot::Saved(register) = slot { Some((*offset, *register)) } else { None },
            )
            .collect()
    }

    fn prologue(&mut self, needed: &[VarId]) {
        let (size, parameters) = (self.frame.size, &self.procedure.parameters);
        self.add(Register::SP, Register::SP, -size);
        self.access(Op::Store, Register::RA, size - 4, Register::SP);
        self.access(Op::Store, Register::S0, size - 8, Register::SP);
        self.add(Register::S0, Register::SP, size);
        self.saved().into_iter().for_each(|(offset, register)| self.emit(Op::Store(register, offset, Register::S0)));
        let homes = arguments(parameters.iter().map(|&parameter| self.is_real(parameter.into())));
        for (&parameter, home) in parameters.iter().zip(homes).filter(|pair| needed.contains(pair.0)) {
            self.set(parameter, |selector, to| match home {
                Home::Register(from) => selector.emit(Op::Move(to, from)),
                Home::Stack(offset) => selector.access(Op::Load, to, offset, Register::S0),
                Home::Global => {}
            });
        }
    }

    fn epilogue(&mut self) {
        let size = self.frame.size;
        if self.procedure.instructions().rev().skip(1).any(|one| matches!(one, Instruction::Return(_))) {
            let end = self.local("end");
            self.emit(Op::Label(end));
        }
        self.saved().into_iter().for_each(|(offset, register)| self.emit(Op::Load(register, offset, Register::S0)));
        self.access(Op::Load, Register::RA, size - 4, Register::SP);
        self.access(Op::Load, Register::S0, size - 8, Register::SP);
        self.add(Register::SP, Register::SP, size);
        self.emit(Op::Return);
    }

    fn is_real(&self, operand: Operand) -> bool {
        operand.variable().map_or(matches!(operand, Operand::Constant(Value::Real(_))), |variable| {
            self.procedure.variables[variable].is_real
        })
    }

    fn address_of_global(&mut self, to: Register, variable: VarId) {
        let symbol = self.out.symbol(self.procedure.name_of(variable));
        self.emit(Op::Address(to, symbol));
    }

    /// For a scalar that is not in a register.
    fn transfer(&mut self, op: fn(Register, i32, Register) -> Op, register: Register, variable: VarId) {
        if let Home::Stack(offset) = self.homes[variable] {
            return self.access(op, register, offset, Register::S0);
        }
        self.address_of_global(FAR, variable);
        self.emit(op(register, 0, FAR));
    }

    fn load(&mut self, to: Register, operand: Operand) {
        match operand {
            Operand::Constant(Value::Whole(number)) if !to.is_real() => self.emit(Op::Constant(to, number)),
            Operand::Constant(value) => {
                let bits = if let Value::Real(bits) = value { bits as i32 } else { 0 };
                self.emit(Op::Constant(FAR, bits));
                self.emit(Op::Move(to, FAR));
            }
            Operand::Variable(variable) => match (self.homes[variable], self.procedure.variables[variable].shape) {
                (Home::Register(from), _) => self.emit(Op::Move(to, from)),
                (_, Shape::Scalar) => self.transfer(Op::Load, to, variable),
                (home, Shape::Array(size)) => {
                    if let Home::Stack(offset) = home {
                        self.add(to, Register::S0, offset)
                    } else {
                        self.address_of_global(to, variable)
                    }
                    self.out.lines.last_mut().into_iter().for_each(|line| line.array = size.map(|size| size as u32));
                }
            },
        }
    }

    /// A register that has the value: its own, or else the scratch register with this index.
    fn get(&mut self, operand: Operand, scratch: u8) -> Register {
        match operand {
            Operand::Constant(Value::ZERO) => Register::ZERO,
            Operand::Variable(variable) if let Home::Register(register) = self.homes[variable] => register,
            _ => {
                let register = Register::scratch(scratch, self.is_real(operand));
                self.load(register, operand);
                register
            }
        }
    }

    /// `compute` puts the value in the register that it is given, and writes that last.
    fn set(&mut self, variable: VarId, compute: impl FnOnce(&mut Self, Register)) {
        if let Home::Register(register) = self.homes[variable] {
            return compute(self, register);
        }
        let register = Register::scratch(0, self.is_real(variable.into()));
        compute(self, register);
        self.transfer(Op::Store, register, variable);
    }

    /// It leaves the second scratch register free.
    fn element(&mut self, Place { base, index }: Place) -> (i32, Register) {
        let (base, sum) = (self.get(base, 0), Register::scratch(0, false));
        match index.unwrap_or(Operand::whole(0)) {
            Operand::Constant(Value::Whole(offset)) if fits(offset) => (offset, base),
            index => {
                let index = self.get(index, 1);
                self.emit(Op::Binary(Operator::Add, sum, base, index));
                (0, sum)
            }
        }
    }

    fn binary(&mut self, to: Register, left: Operand, operator: Operator, right: Operand) {
        use Operator::*;
        let immediate = match (operator, right.constant()) {
            (Add | BitAnd | BitOr | BitXor | Less, Some(Value::Whole(number))) => Some((operator, number)),
            (Subtract, Some(Value::Whole(number))) => Some((Add, number.wrapping_neg())),
            (ShiftLeft | ShiftRight, Some(Value::Whole(number))) => Some((operator, number & 31)),
            (Multiply, Some(Value::Whole(number @ 1..))) if number.count_ones() == 1 => {
                Some((ShiftLeft, number.ilog2() as i32))
            }
            _ => None,
        };
        let y = self.get(left, 0);
        if let Some((operator, number)) = immediate.filter(|immediate| fits(immediate.1)) {
            return self.emit(Op::Immediate(operator, to, y, number));
        }
        // Whole numbers have only `<`, and real ones have `<`, `<=` and `==`.
        let (z, is_real) = (self.get(right, 1), y.is_real());
        let (op, is_negated) = match operator {
            Greater => (Op::Binary(Less, to, z, y), false),
            AtLeast if is_real => (Op::Binary(AtMost, to, z, y), false),
            Unequal if is_real => (Op::Binary(Equal, to, y, z), true),
            AtLeast => (Op::Binary(Less, to, y, z), true),
            AtMost if !is_real => (Op::Binary(Less, to, z, y), true),
            Equal | Unequal if !is_real => {
                self.emit(Op::Binary(BitXor, to, y, z));
                (Op::Unary(Unary::Not, to, to), operator == Unequal)
            }
            _ => (Op::Binary(operator, to, y, z), false),
        };
        self.emit(op);
        is_negated.then(|| self.emit(Op::Immediate(BitXor, to, to, 1)));
    }

    fn expression(&mut self, to: Register, expression: Expression) {
        match expression {
            Expression::Copy(from) => self.load(to, from),
            Expression::Address(of) => self.load(to, of.into()),
            Expression::Binary(left, operator, right) => self.binary(to, left, operator, right),
            Expression::Unary(operator, only) => {
                let from = self.get(only, 0);
                self.emit(Op::Unary(operator, to, from));
            }
            Expression::Load(place) => {
                let (offset, base) = self.element(place);
                self.emit(Op::Load(to, offset, base));
            }
        }
    }

    fn branch(&mut self, test: Expression, when: bool, target: Symbol) {
        let (left, relation, right) = match test {
            Expression::Binary(left, relation, right) if !self.is_real(left) => {
                (self.get(left, 0), relation, self.get(right, 1))
            }
            Expression::Copy(only) => (self.get(only, 0), Operator::Unequal, Register::ZERO),
            _ => {
                self.expression(Register::scratch(0, false), test);
                (Register::scratch(0, false), Operator::Unequal, Register::ZERO)
            }
        };
        self.emit(Op::Branch(relation.opposite().filter(|_| !when).unwrap_or(relation), left, right, target));
    }

    fn call(&mut self, callee: &str, result: Option<VarId>) {
        let waiting = std::mem::take(&mut self.waiting);
        for (&operand, home) in waiting.iter().zip(arguments(waiting.iter().map(|&operand| self.is_real(operand)))) {
            match home {
                Home::Register(to) => self.load(to, operand),
                Home::Stack(offset) => {
                    let from = self.get(operand, 0);
                    self.access(Op::Store, from, offset, Register::SP);
                }
                Home::Global => {}
            }
        }
        let symbol = self.out.symbol(callee);
        self.emit(Op::Call(symbol));
        result.into_iter().for_each(|result| {
            self.set(result, |selector, to| selector.emit(Op::Move(to, Register::argument(0, to.is_real()))))
        });
    }

    fn instruction(&mut self, instruction: &Instruction, is_last: bool) {
        let target = instruction.targets().first().map(|&target| self.label(target));
        match (instruction, target) {
            (&Instruction::Assign(result, expression), _) => {
                self.set(result, |selector, to| selector.expression(to, expression))
            }
            (&Instruction::Store(place, value), _) => {
                let ((offset, base), value) = (self.element(place), self.get(value, 1));
                self.emit(Op::Store(value, offset, base));
            }
            (&Instruction::If { test, when, .. }, Some(target)) => self.branch(test, when, target),
            (_, Some(target)) => self.emit(Op::Jump(target)),
            (&Instruction::Param(value), _) => self.waiting.push(value),
            (Instruction::Call { result, callee, .. }, _) => self.call(callee, *result),
            (&Instruction::Return(value), _) => {
                value.into_iter().for_each(|value| self.load(Register::argument(0, self.is_real(value)), value));
                let end = self.local("end");
                (!is_last).then(|| self.emit(Op::Jump(end)));
            }
            _ => {}
        }
    }
}
