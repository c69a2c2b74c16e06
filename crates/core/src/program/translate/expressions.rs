//! Values, addresses of elements, and the jumping code of tests.

use super::{Translator, zero};
use crate::program::syntax::{NodeId, Sort};
use crate::program::types::{Base, Type};
use crate::tac::{Expression, Instruction, Label, Operand, Operator, Place, Unary, Value};

impl Translator<'_> {
    pub(super) fn base(&self, id: NodeId) -> Base {
        self.checked.base(id).unwrap_or(Base::Int)
    }

    pub(super) fn compute(&mut self, expression: Expression, base: Base, from: NodeId) -> Operand {
        let temporary = self.temporary(base);
        self.emit(Instruction::Assign(temporary, expression), from);
        temporary.into()
    }

    fn convert(&mut self, value: Operand, [from, to]: [Base; 2], node: NodeId) -> Operand {
        let conversion = if to == Base::Float { Unary::ToReal } else { Unary::ToWhole };
        if from == to { value } else { self.compute(Expression::Unary(conversion, value), to, node) }
    }

    /// A variable, or with an index so many bytes into it.
    pub(super) fn place(&mut self, id: NodeId) -> Place {
        let (Sort::Index, &[array, index]) = (self.node(id).sort, &self.node(id).children[..]) else {
            let variable = self
                .symbol(id)
                .and_then(|(symbol, _)| self.variables[symbol])
                .filter(|_| self.node(id).sort == Sort::Name);
            return Place { base: variable.map_or_else(|| self.value(id), Operand::from), index: None };
        };
        let (outer, index) = (self.place(array), self.value(index));
        let width = Operand::whole(self.checked.types[id].as_ref().map_or(0, Type::width) as i32);
        let offset = self.compute(Expression::Binary(index, Operator::Multiply, width), Base::Int, id);
        let sum =
            outer.index.map(|before| self.compute(Expression::Binary(before, Operator::Add, offset), Base::Int, id));
        Place { index: sum.or(Some(offset)), ..outer }
    }

    fn fetch(&mut self, place: Place, base: Base, from: NodeId) -> Operand {
        if place.index.is_some() { self.compute(Expression::Load(place), base, from) } else { place.base }
    }

    pub(super) fn store(&mut self, place: Place, value: Operand, from: NodeId) {
        let variable = place.base.variable().filter(|_| place.index.is_none());
        self.emit(
            variable.map_or(Instruction::Store(place, value), |variable| Instruction::copy(variable, value)),
            from,
        );
    }

    /// `++` or `--`. It gives the new value, unless it `keeps_old`.
    pub(super) fn step(&mut self, id: NodeId, keeps_old: bool) -> Operand {
        let (operand, operator) =
            (self.node(id).children[0], if self.node(id).text == "++" { Operator::Add } else { Operator::Subtract });
        let (place, base) = (self.place(operand), self.base(operand));
        let mut old = self.fetch(place, base, operand);
        if keeps_old && place.index.is_none() {
            old = self.compute(Expression::Copy(old), base, id);
        }
        let one = Operand::Constant(if base == Base::Float { Value::real(1.0) } else { Value::Whole(1) });
        let new = self.compute(Expression::Binary(old, operator, one), base, id);
        self.store(place, new, id);
        if keeps_old { old } else { new }
    }

    /// With its conversion.
    pub(super) fn value(&mut self, id: NodeId) -> Operand {
        let of = self.checked.types[id].clone().unwrap_or(Base::Int.into());
        let value = self.unconverted(id, &of);
        self.convert(value, [of.base, self.base(id)], id)
    }

    fn unconverted(&mut self, id: NodeId, of: &Type) -> Operand {
        let (node, base) = (self.node(id), of.base);
        match (node.sort, &node.children[..]) {
            (Sort::Number | Sort::Character | Sort::Name, _) if let Some(value) = self.checked.values[id] => {
                Operand::Constant(value)
            }
            (Sort::Name | Sort::Index, _) => match self.place(id) {
                Place { base: array, index: Some(offset) } if of.is_array() => {
                    self.compute(Expression::Binary(array, Operator::Add, offset), Base::Int, id)
                }
                place => self.fetch(place, base, id),
            },
            (Sort::Unary, &[only]) if node.text != "+" && !(node.text == "!" && self.base(only) == Base::Float) => {
                let (operator, operand) = (Unary::from_name(&node.text).unwrap_or(Unary::Minus), self.value(only));
                self.compute(Expression::Unary(operator, operand), base, id)
            }
            (Sort::Binary, &[left, right]) if let Some(operator) = Operator::from_name(&node.text) => {
                let expression = Expression::Binary(self.value(left), operator, self.value(right));
                self.compute(expression, base, id)
            }
            (Sort::Logical | Sort::Conditional | Sort::Unary, _) if node.text != "+" => self.choose(id, base),
            (Sort::Assign, &[left, right]) => {
                let (place, mut value, wider) = (self.place(left), self.value(right), self.base(right));
                if let Some(operator) = Operator::from_name(&node.text[..node.text.len() - 1]) {
                    let old = self.fetch(place, base, left);
                    let expression = Expression::Binary(self.convert(old, [base, wider], id), operator, value);
                    let new = self.compute(expression, wider, id);
                    value = self.convert(new, [wider, base], id);
                }
                self.store(place, value, id);
                value
            }
            (Sort::Prefix | Sort::Postfix, _) => self.step(id, node.sort == Sort::Postfix),
            (Sort::Comma, &[left, right]) => {
                self.statement(left);
                self.value(right)
            }
            (Sort::Cast | Sort::Unary, &[.., only]) => self.value(only),
            _ => self.call(id, base != Base::Void),
        }
    }

    /// One of two values: those of `?:`, or else 1 and 0.
    fn choose(&mut self, id: NodeId, base: Base) -> Operand {
        let (children, result, [otherwise, end]) = (&self.node(id).children, self.temporary(base), self.labels());
        let is_conditional = self.node(id).sort == Sort::Conditional;
        self.jump(if is_conditional { children[0] } else { id }, false, otherwise);
        for (branch, truth) in [(1, 1), (2, 0)] {
            let value = if is_conditional { self.value(children[branch]) } else { Operand::whole(truth) };
            self.emit(Instruction::copy(result, value), id);
            (branch == 1).then(|| self.emit(Instruction::Goto(end), id));
            self.place_label(if branch == 1 { otherwise } else { end });
        }
        result.into()
    }

    /// Goes to `target` when the truth of the test is `when`, and otherwise falls through.
    pub(super) fn jump(&mut self, id: NodeId, when: bool, target: Label) {
        let node = self.node(id);
        let test = match (node.sort, &node.children[..]) {
            (Sort::Unary, &[only]) if node.text == "!" => return self.jump(only, !when, target),
            (Sort::Logical, &[left, right]) => {
                // The truth of the left side that settles the whole.
                let settles = node.text == "||";
                let skip = (settles != when).then(|| self.procedure.new_label());
                self.jump(left, settles, skip.unwrap_or(target));
                self.jump(right, when, target);
                return skip.into_iter().for_each(|skip| self.place_label(skip));
            }
            (Sort::Binary, &[left, right])
                if let Some(relation) = Operator::from_name(&node.text).filter(|found| found.is_relation()) =>
            {
                Expression::Binary(self.value(left), relation, self.value(right))
            }
            _ if self.base(id) == Base::Float => {
                Expression::Binary(self.value(id), Operator::Unequal, zero(Base::Float))
            }
            _ => Expression::Copy(self.value(id)),
        };
        self.emit(Instruction::If { test, when, target }, id);
    }
}
