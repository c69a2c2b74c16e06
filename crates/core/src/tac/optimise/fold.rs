//! Constant folding and algebraic identities.

use super::{Done, Optimiser, Reals, Reason};
use crate::tac::{Expression, Instruction, Operand, Operator, Value};

fn identity(expression: Expression, reals: &Reals) -> Option<Expression> {
    use Operator::*;
    const ZERO: Operand = Operand::Constant(Value::ZERO);
    const ONE: Operand = Operand::Constant(Value::Whole(1));
    let Expression::Binary(left, operator, right) = expression else { return None };
    Some(Expression::Copy(match (left, operator, right) {
        (x, Add | Subtract, ZERO) | (ZERO, Add, x) | (x, Multiply | Divide, ONE) | (ONE, Multiply, x) => x,
        _ if !reals.has_whole_operands(expression) => return None,
        (x, BitOr | BitXor | ShiftLeft | ShiftRight, ZERO) | (ZERO, BitOr | BitXor, x) => x,
        (_, Multiply | BitAnd | And, ZERO) | (ZERO, Multiply | BitAnd | And, _) | (_, Remainder, ONE) => ZERO,
        (x, Subtract | BitXor | Less | Greater | Unequal, y) if x == y => ZERO,
        (x, AtMost | AtLeast | Equal, y) if x == y => ONE,
        _ => return None,
    }))
}

pub(super) fn fold(optimiser: &mut Optimiser) -> Done {
    let (reals, code) = (optimiser.reals(), &mut optimiser.code);
    for at in 0..code.procedure.code.len() {
        let (new, reason) = match *code.instruction(at) {
            Instruction::Assign(_, Expression::Copy(_)) => continue,
            Instruction::Assign(result, expression) if let Some(value) = expression.evaluate(|_| None) => {
                (Instruction::copy(result, Operand::Constant(value)), Reason::Folded(expression, value))
            }
            Instruction::Assign(result, expression) if let Some(simpler) = identity(expression, &reals) => {
                (Instruction::Assign(result, simpler), Reason::Identity(expression, simpler))
            }
            Instruction::If { test, when, target }
                if let Some(value) = identity(test, &reals).unwrap_or(test).evaluate(|_| None) =>
            {
                let is_taken = value.is_true() == when;
                (
                    if is_taken { Instruction::Goto(target) } else { Instruction::Nothing },
                    Reason::Decided(test, is_taken),
                )
            }
            _ => continue,
        };
        code.replace(at, new);
        code.explain(reason, None);
    }
    Ok(())
}
