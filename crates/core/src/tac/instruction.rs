//! The instructions, and what each reads and sets.

use std::slice;

use super::{Label, Operator, Unary, Value, VarId};

/// The name of an array stands for its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Operand {
    Variable(VarId),
    Constant(Value),
}

/// `base[index]`, or with no index `*base`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    pub base: Operand,
    pub index: Option<Operand>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Expression {
    Copy(Operand),
    Unary(Unary, Operand),
    Binary(Operand, Operator, Operand),
    Load(Place),
    Address(VarId),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Instruction {
    Assign(VarId, Expression),
    Store(Place, Operand),
    Goto(Label),
    /// It jumps when the truth of `test`, an operand or a comparison, is `when`.
    If {
        test: Expression,
        when: bool,
        target: Label,
    },
    /// The arrows that leave a block of a figure, which does not say when each is taken. It is not counted.
    Edges(Vec<Label>),
    Param(Operand),
    /// It takes the last `count` parameters.
    Call {
        result: Option<VarId>,
        callee: String,
        count: usize,
    },
    Return(Option<Operand>),
    Halt,
    Read {
        into: VarId,
        is_real: bool,
    },
    Print(Operand),
    /// An operand for each predecessor of its block, in the order of the text.
    Phi(VarId, Vec<Operand>),
    /// No instruction: a place for a label, or where one was taken out.
    Nothing,
}

impl Operand {
    pub fn whole(number: i32) -> Operand {
        Operand::Constant(Value::Whole(number))
    }

    pub fn variable(self) -> Option<VarId> {
        if let Operand::Variable(variable) = self { Some(variable) } else { None }
    }

    pub fn constant(self) -> Option<Value> {
        if let Operand::Constant(value) = self { Some(value) } else { None }
    }
}

impl From<VarId> for Operand {
    fn from(variable: VarId) -> Operand {
        Operand::Variable(variable)
    }
}

impl Expression {
    pub fn operands_mut(&mut self) -> [Option<&mut Operand>; 2] {
        match self {
            Expression::Copy(only) | Expression::Unary(_, only) => [Some(only), None],
            Expression::Binary(left, _, right) => [Some(left), Some(right)],
            Expression::Load(Place { base, index }) => [Some(base), index.as_mut()],
            Expression::Address(_) => [None, None],
        }
    }

    pub fn variables(mut self) -> impl Iterator<Item = VarId> + Clone {
        self.operands_mut().map(|operand| operand?.variable()).into_iter().flatten()
    }

    /// The same for `a + b` and `b + a`.
    pub fn normalised(self) -> Expression {
        match self {
            Expression::Binary(left, operator, right)
                if right < left
                    && let Some(mirrored) = operator.mirrored() =>
            {
                Expression::Binary(right, mirrored, left)
            }
            _ => self,
        }
    }

    /// Its value, if that follows from what is `known` and can be written down.
    pub fn evaluate(self, known: impl Fn(VarId) -> Option<Value>) -> Option<Value> {
        let value = |operand: Operand| operand.constant().or_else(|| known(operand.variable()?));
        let result = match self {
            Expression::Copy(only) => value(only),
            Expression::Unary(operator, only) => operator.apply(value(only)?).ok(),
            Expression::Binary(left, operator, right) => operator.apply(value(left)?, value(right)?).ok(),
            Expression::Load(_) | Expression::Address(_) => None,
        };
        result.filter(|result| result.is_literal())
    }
}

impl Instruction {
    pub fn copy(to: VarId, from: impl Into<Operand>) -> Instruction {
        Instruction::Assign(to, Expression::Copy(from.into()))
    }

    pub fn is_counted(&self) -> bool {
        !matches!(self, Instruction::Nothing | Instruction::Edges(_))
    }

    /// The variable that it sets.
    pub fn result(&self) -> Option<VarId> {
        match *self {
            Instruction::Assign(into, _) | Instruction::Read { into, .. } | Instruction::Phi(into, _) => Some(into),
            Instruction::Call { result, .. } => result,
            _ => None,
        }
    }

    pub fn result_mut(&mut self) -> Option<&mut VarId> {
        match self {
            Instruction::Assign(into, _) | Instruction::Read { into, .. } | Instruction::Phi(into, _) => Some(into),
            Instruction::Call { result, .. } => result.as_mut(),
            _ => None,
        }
    }

    /// From left to right.
    pub fn operands(&self) -> impl Iterator<Item = Operand> {
        let of = |mut expression: Expression| expression.operands_mut().map(|operand| operand.copied());
        let (first, rest): ([Option<Operand>; 2], &[Operand]) = match self {
            Instruction::Assign(_, value) | Instruction::If { test: value, .. } => (of(*value), &[]),
            Instruction::Store(place, value) => (of(Expression::Load(*place)), slice::from_ref(value)),
            Instruction::Param(only) | Instruction::Return(Some(only)) | Instruction::Print(only) => {
                ([Some(*only), None], &[])
            }
            Instruction::Phi(_, all) => ([None, None], all),
            _ => ([None, None], &[]),
        };
        first.into_iter().flatten().chain(rest.iter().copied())
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Operand> {
        let (first, rest): ([Option<&mut Operand>; 2], &mut [Operand]) = match self {
            Instruction::Assign(_, value) | Instruction::If { test: value, .. } => (value.operands_mut(), &mut []),
            Instruction::Store(Place { base, index }, value) => ([Some(base), index.as_mut()], slice::from_mut(value)),
            Instruction::Param(only) | Instruction::Return(Some(only)) | Instruction::Print(only) => {
                ([Some(only), None], &mut [])
            }
            Instruction::Phi(_, all) => ([None, None], all),
            _ => ([None, None], &mut []),
        };
        first.into_iter().flatten().chain(rest)
    }

    /// The names among its operands.
    pub fn uses(&self) -> impl Iterator<Item = VarId> {
        self.operands().filter_map(Operand::variable)
    }

    /// The same with `new` for each name that it reads.
    pub fn with_operands(&self, mut new: impl FnMut(VarId) -> Operand) -> Instruction {
        let mut changed = self.clone();
        changed.operands_mut().for_each(|operand| *operand = operand.variable().map_or(*operand, &mut new));
        changed
    }

    pub fn with_result(mut self, result: VarId) -> Instruction {
        self.result_mut().into_iter().for_each(|old| *old = result);
        self
    }

    pub fn targets(&self) -> &[Label] {
        match self {
            Instruction::Goto(target) | Instruction::If { target, .. } => slice::from_ref(target),
            Instruction::Edges(targets) => targets,
            _ => &[],
        }
    }

    pub fn targets_mut(&mut self) -> &mut [Label] {
        match self {
            Instruction::Goto(target) | Instruction::If { target, .. } => slice::from_mut(target),
            Instruction::Edges(targets) => targets,
            _ => &mut [],
        }
    }

    /// Whether the next instruction may follow it.
    pub fn falls_through(&self) -> bool {
        !matches!(self, Instruction::Goto(_) | Instruction::Edges(_) | Instruction::Return(_) | Instruction::Halt)
    }

    pub fn ends_block(&self) -> bool {
        matches!(self, Instruction::If { .. }) || !self.falls_through()
    }
}
