//! Dead and unreachable code.

use super::{Done, Optimiser, Reason};
use crate::tac::Instruction;
use crate::tac::dataflow::live::Uses;

pub(super) fn dead_code(optimiser: &mut Optimiser) -> Done {
    let graph = optimiser.graph();
    let (mut outs, uses) = (optimiser.live(&graph)?.outs, Uses::new(optimiser.code.procedure));
    let code = &mut optimiser.code;
    for block in graph.inner() {
        for at in graph.lines(block).rev() {
            let reason = match *code.instruction(at) {
                ref copy @ Instruction::Assign(result, _) if *copy == Instruction::copy(result, result) => {
                    Reason::CopyOfItself(result)
                }
                Instruction::Assign(result, value)
                    if !outs[block].contains(result.index()) && !code.procedure.may_trap(value) =>
                {
                    Reason::Dead(result)
                }
                ref needed => {
                    uses.step_back(code.procedure, needed, &mut outs[block]);
                    continue;
                }
            };
            code.remove(at);
            code.explain(reason, None);
        }
    }
    Ok(())
}

pub(super) fn unreachable_code(optimiser: &mut Optimiser) -> Done {
    let graph = optimiser.graph();
    for block in graph.unreachable() {
        optimiser.code.remove_all(graph.lines(block));
        optimiser.code.explain(Reason::Unreachable, None);
    }
    Ok(())
}
