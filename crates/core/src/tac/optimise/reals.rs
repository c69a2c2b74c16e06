//! Which variables may hold a real number. The laws of whole numbers, such as x * 0 = 0, do not hold for those.

use crate::IndexVec;
use crate::tac::{Expression, Instruction, Operand, Operator, Procedure, Program, Set, Unary, Value, VarId};

pub struct Reals(Set);

fn makes_real(instruction: &Instruction) -> bool {
    matches!(
        instruction,
        Instruction::Read { is_real: true, .. } | Instruction::Assign(_, Expression::Unary(Unary::ToReal, _))
    ) || instruction.operands().any(|operand| matches!(operand, Operand::Constant(Value::Real(_))))
}

pub fn arise_in(program: &Program) -> bool {
    program.instructions().any(makes_real)
        || program.procedures.iter().flat_map(|procedure| &procedure.variables).any(|variable| variable.is_real)
}

impl Reals {
    /// If the program `has_reals`, one may come from any call, parameter or place in memory.
    pub fn new(procedure: &Procedure, has_reals: bool) -> Reals {
        let mut reals = Set::with_capacity(procedure.variables.len());
        if !has_reals {
            return Reals(reals);
        }
        let mut flows_to = IndexVec::<VarId, _>::from(vec![Vec::new(); procedure.variables.len()]);
        let mut rest = Vec::from_iter(
            procedure
                .variables
                .indices()
                .filter(|&variable| procedure.escapes(variable) || procedure.variables[variable].is_real),
        );
        rest.extend(&procedure.parameters);
        for (instruction, result) in
            procedure.instructions().filter_map(|instruction| Some((instruction, instruction.result()?)))
        {
            use Operator::{Add, Divide, Multiply, Subtract};
            match instruction {
                Instruction::Call { .. } | Instruction::Assign(_, Expression::Load(_)) => rest.push(result),
                Instruction::Assign(_, Expression::Unary(Unary::Not | Unary::ToWhole, _)) => {}
                Instruction::Assign(_, Expression::Binary(_, operator, _))
                    if ![Add, Subtract, Multiply, Divide].contains(operator) => {}
                _ if makes_real(instruction) => rest.push(result),
                _ => instruction.uses().for_each(|used| flows_to[used].push(result)),
            }
        }
        while let Some(variable) = rest.pop() {
            if !reals.put(variable.index()) {
                rest.extend(&flows_to[variable]);
            }
        }
        Reals(reals)
    }

    pub fn is_whole(&self, operand: Operand) -> bool {
        match operand {
            Operand::Variable(variable) => !self.0.contains(variable.index()),
            Operand::Constant(value) => matches!(value, Value::Whole(_)),
        }
    }

    pub fn has_whole_operands(&self, mut expression: Expression) -> bool {
        expression.operands_mut().into_iter().flatten().all(|operand| self.is_whole(*operand))
    }
}
