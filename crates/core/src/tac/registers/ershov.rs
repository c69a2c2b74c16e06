//! Ershov numbers, and the code that evaluates a tree with no more registers than those (Sethi and Ullman).

use std::ops::Range;

use super::new_registers;
use crate::tac::{Expression, Instruction, Operand, Procedure, VarId, is_temporary};
use crate::{IndexVec, Limit, LimitPassed};

/// It also bounds the depth of the recursion.
const MOST_NODES: usize = 400;

id!(NodeId);

pub struct Node {
    /// Its operands stand for the children. A leaf has none.
    pub expression: Expression,
    pub children: Vec<NodeId>,
    pub number: usize,
}

/// Children come before their parents, so the root is last.
pub struct Tree(pub IndexVec<NodeId, Node>);

pub struct Code {
    pub procedure: Procedure,
    pub registers: Vec<VarId>,
    /// The node that each line is for.
    pub nodes: Vec<NodeId>,
}

impl Tree {
    /// Of the last assignment among `lines`, with each temporary replaced by what it was computed from.
    pub fn new(procedure: &Procedure, lines: Range<usize>) -> Result<Option<Tree>, LimitPassed> {
        let assigned = |at: usize| {
            if let Instruction::Assign(_, value) = procedure.code[at].instruction { Some((at, value)) } else { None }
        };
        let Some((at, value)) = lines.clone().rev().find_map(assigned) else { return Ok(None) };
        let mut tree = Tree(IndexVec::new());
        tree.grow(procedure, lines.start..at, value, &mut 0)?;
        Ok(Some(tree))
    }

    fn grow(
        &mut self,
        procedure: &Procedure,
        before: Range<usize>,
        mut expression: Expression,
        count: &mut usize,
    ) -> Result<NodeId, LimitPassed> {
        *count += 1;
        if *count > MOST_NODES {
            return Err(LimitPassed { limit: Limit::Expression, bound: MOST_NODES });
        }
        if let Expression::Copy(Operand::Variable(name)) = expression
            && is_temporary(procedure.name_of(name))
            && let Some(at) = before.clone().rfind(|&at| procedure.code[at].instruction.result() == Some(name))
            && let Instruction::Assign(_, value) = procedure.code[at].instruction
        {
            return self.grow(procedure, before.start..at, value, count);
        }
        let operands =
            Vec::from_iter(Tree::operands(procedure, &mut expression).map(|operand| Expression::Copy(*operand)));
        let children = operands
            .into_iter()
            .map(|operand| self.grow(procedure, before.clone(), operand, count))
            .collect::<Result<Vec<_>, _>>()?;
        let number = match Vec::from_iter(children.iter().map(|&child| self.0[child].number))[..] {
            [left, right] if left == right => left + 1,
            ref numbers => numbers.iter().copied().max().unwrap_or(1),
        };
        Ok(self.0.push(Node { expression, children, number }))
    }

    /// Those that must be in registers.
    fn operands<'a>(
        procedure: &Procedure,
        expression: &'a mut Expression,
    ) -> impl Iterator<Item = &'a mut Operand> + use<'a> {
        let skipped = match *expression {
            Expression::Load(place) => usize::from(procedure.array_of(place).is_some()),
            other => usize::from(matches!(other, Expression::Copy(_))),
        };
        expression.operands_mut().into_iter().skip(skipped).flatten()
    }

    /// There are at least two registers. The value ends in the last that is used.
    pub fn code(&self, procedure: &Procedure, count: usize) -> Code {
        let mut procedure = procedure.clone();
        procedure.code.clear();
        let registers = new_registers(&mut procedure, count.min(self.0[self.0.last_idx()].number));
        let mut code = Code { procedure, registers, nodes: Vec::new() };
        self.generate(&mut code, self.0.last_idx(), 0);
        code
    }

    /// Uses the registers from `base` on, and gives the one that has the value.
    fn generate(&self, code: &mut Code, id: NodeId, base: usize) -> VarId {
        let (mut expression, number, count) = (self.0[id].expression, self.0[id].number, code.registers.len());
        let emit = |code: &mut Code, instruction: Instruction| {
            code.procedure.push(instruction, Default::default());
            code.nodes.push(id);
        };
        let places = match self.0[id].children[..] {
            [left, right] => {
                let is_left_first = self.0[left].number > self.0[right].number;
                let (big, little) = if is_left_first { (left, right) } else { (right, left) };
                let (first, second) = if number <= count {
                    (self.generate(code, big, base + number - self.0[big].number), self.generate(code, little, base))
                } else {
                    let (first, saved) = (self.generate(code, big, 0), code.procedure.new_temporary());
                    emit(code, Instruction::copy(saved, first));
                    let second = self.generate(code, little, count.saturating_sub(self.0[little].number));
                    emit(code, Instruction::copy(code.registers[count - 2], saved));
                    (code.registers[count - 2], second)
                };
                if is_left_first { vec![first, second] } else { vec![second, first] }
            }
            ref others => others.iter().map(|&child| self.generate(code, child, base)).collect(),
        };
        Tree::operands(&code.procedure, &mut expression)
            .zip(places)
            .for_each(|(operand, place)| *operand = place.into());
        let result = code.registers[(base + number).min(count) - 1];
        emit(code, Instruction::Assign(result, expression));
        result
    }
}
