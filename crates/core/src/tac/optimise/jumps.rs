//! Tidying of jumps, and loops that are turned to test at their foot.

use super::{Done, Optimiser, Reals, Reason};
use crate::IndexVec;
use crate::tac::{Expression, Instruction, Label, Operand, Procedure, Unary};

/// A longer chain of jumps is taken for a cycle.
const MOST_HOPS: usize = 100;
/// Instructions of a loop's test that are worth repeating.
const LONGEST_TEST: usize = 4;

/// The jump that is taken when this one is not. Real numbers may be unordered, so their relations have no opposites.
fn opposite(test: Expression, when: bool, target: Label, reals: &Reals) -> Instruction {
    match test {
        Expression::Binary(left, relation, right)
            if when
                && reals.has_whole_operands(test)
                && let Some(opposite) = relation.opposite() =>
        {
            Instruction::If { test: Expression::Binary(left, opposite, right), when, target }
        }
        _ => Instruction::If { test, when: !when, target },
    }
}

fn instruction_at(procedure: &Procedure, at: usize) -> &Instruction {
    procedure.code.get(at).map_or(&Instruction::Nothing, |line| &line.instruction)
}

/// `t = a < b; if t goto L` becomes `if a < b goto L`, where t is not used again.
pub(super) fn test_at_once(optimiser: &mut Optimiser) -> Done {
    let graph = optimiser.graph();
    let (outs, code) = (optimiser.live(&graph)?.outs, &mut optimiser.code);
    for block in graph.inner() {
        let mut lines = graph.lines(block).rev().filter(|&at| code.instruction(at).is_counted());
        let (Some(last), Some(before)) = (lines.next(), lines.next()) else { continue };
        if let Instruction::If { test: Expression::Copy(Operand::Variable(tested)), when, target } =
            *code.instruction(last)
            && let Instruction::Assign(result, value) = *code.instruction(before)
            && result == tested
            && !outs[block].contains(tested.index())
        {
            let (test, when) = match value {
                Expression::Binary(_, operator, _) if operator.is_relation() => (value, when),
                Expression::Unary(Unary::Not, operand) => (Expression::Copy(operand), !when),
                _ => continue,
            };
            code.remove(before);
            code.replace(last, Instruction::If { test, when, target });
            code.explain(Reason::TestedAtOnce(tested), None);
        }
    }
    Ok(())
}

pub(super) fn tidy(optimiser: &mut Optimiser) -> Done {
    let (reals, code) = (optimiser.reals(), &mut optimiser.code);
    let landings = code.procedure.landings();
    let mut is_used = IndexVec::<Label, _>::from(vec![false; landings.len()]);
    code.procedure.instructions().flat_map(Instruction::targets).for_each(|&target| is_used[target] = true);
    for at in 0..code.procedure.code.len() {
        let (Instruction::Goto(target) | Instruction::If { target, .. }) = *code.instruction(at) else { continue };
        let procedure = &*code.procedure;
        let landing = |label: Label| procedure.next_instruction(landings[label]);
        let onward = |&label: &Label| {
            if let Instruction::Goto(next) = *instruction_at(procedure, landing(label)) { Some(next) } else { None }
        };
        let chain = Vec::from_iter(std::iter::successors(Some(target), onward).take(MOST_HOPS));
        let next = procedure.next_instruction(at + 1);
        optimiser.budget.spend(chain.len() + next - at)?;
        match (code.instruction(at).clone(), instruction_at(procedure, next), &chain[..]) {
            _ if landing(target) == next => {
                code.remove(at);
                code.explain(Reason::JumpToNext, None);
            }
            (Instruction::If { test, when, .. }, &Instruction::Goto(other), _)
                if landing(target) == procedure.next_instruction(next + 1)
                    && procedure.code[at + 1..=next]
                        .iter()
                        .all(|line| line.label.is_none_or(|label| !is_used[label])) =>
            {
                code.remove(next);
                code.replace(at, opposite(test, when, other, &reals));
                code.explain(Reason::JumpOverJump, None);
            }
            (mut jump, _, &[_, .., last]) if chain.len() < MOST_HOPS => {
                let cause = landing(target);
                jump.targets_mut().fill(last);
                code.replace(at, jump);
                code.explain(Reason::JumpToJump, [cause]);
            }
            (Instruction::Goto(_), ..)
                if let end @ (Instruction::Return(_) | Instruction::Halt) =
                    instruction_at(procedure, landing(target)) =>
            {
                let (end, cause) = (end.clone(), landing(target));
                code.replace(at, end);
                code.explain(Reason::JumpToJump, [cause]);
            }
            _ => {}
        }
    }
    Ok(())
}

/// A jump back to a test that leaves the loop becomes that test, turned round. Each round then has one jump less.
pub(super) fn invert_loops(optimiser: &mut Optimiser) -> Done {
    let (graph, reals, code) = (optimiser.graph(), optimiser.reals(), &mut optimiser.code);
    let landings = code.procedure.landings();
    let mut is_changed = graph.each(false);
    for block in graph.inner() {
        let at = graph.lines(block).end - 1;
        let Instruction::Goto(back) = *code.instruction(at) else { continue };
        let header = graph.block_of[landings[back]];
        let lines = graph.lines(header).filter(|&line| code.instruction(line) != &Instruction::Nothing);
        let lines = Vec::from_iter(lines.take(LONGEST_TEST + 1));
        if let [before @ .., last] = &lines[..]
            && header < block
            && !is_changed[header]
            && lines.len() <= LONGEST_TEST
            && let Instruction::If { test, when, target } = *code.instruction(*last)
            && graph.block_of[landings[target]] == block + 1
        {
            let body = code.label(graph.lines(header + 1).start);
            let mut repeated = Vec::from_iter(before.iter().map(|&line| code.instruction(line).clone()));
            repeated.push(opposite(test, when, body, &reals));
            code.replace(at, repeated.remove(0));
            repeated.into_iter().for_each(|instruction| code.insert(at + 1, None, instruction, at));
            code.explain(Reason::Inverted, lines);
            is_changed[block] = true;
        }
    }
    Ok(())
}
