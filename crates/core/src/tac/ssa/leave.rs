//! The way out of SSA: each φ-function becomes a copy at the end of each predecessor.
//!
//! Such a copy is made whichever way the block is left, and before those of other φ-functions. Where that would
//! destroy a value (the lost copy and the swap), the copies go to a new variable, and the φ-function copies from that.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Reason;
use crate::tac::dataflow::live::{AtExit, equations};
use crate::tac::dataflow::solve;
use crate::tac::edit::{Change, Editor};
use crate::tac::graph::{BlockId, FlowGraph};
use crate::tac::{Instruction, Operand, Procedure, VarId};
use crate::{Budget, LimitPassed, NoTrace, Trace};

pub fn leave(
    procedure: &mut Procedure,
    at_exit: &AtExit,
    budget: &mut Budget,
    trace: &mut impl Trace<Change<Reason>>,
) -> Result<(), LimitPassed> {
    if !procedure.has_phi() {
        return Ok(());
    }
    let graph = FlowGraph::new(procedure);
    let edges = |at: usize, operands: &[Operand]| {
        Vec::from_iter(graph.blocks[graph.block_of[at]].predecessors.iter().copied().zip(operands.iter().copied()))
    };
    let phis = procedure.instructions().enumerate().filter_map(|(at, instruction)| match instruction {
        Instruction::Phi(result, operands) => Some((at, *result, edges(at, operands))),
        _ => None,
    });
    let phis = Vec::from_iter(phis);

    // An operand of a φ-function is used at the end of its predecessor, and not in the function's own block.
    let mut bare = procedure.clone();
    phis.iter().for_each(|&(at, result, _)| bare.code[at].instruction = Instruction::Phi(result, Vec::new()));
    let mut problem = equations(&bare, &graph, at_exit, budget)?;
    let (mut read_last, mut phis_of) = (FxHashSet::default(), FxHashMap::<VarId, usize>::default());
    for (_, result, edges) in &phis {
        *phis_of.entry(*result).or_default() += 1;
        for (block, used) in edges.iter().filter_map(|&(block, operand)| Some((block, operand.variable()?))) {
            problem.generated[block].extend((!problem.killed[block].contains(used.index())).then_some(used.index()));
            read_last.extend((used != *result).then_some((block, used)));
        }
    }
    let live = solve(&graph, &problem, budget, &mut NoTrace)?;
    let first_jump = |block: BlockId| graph.lines(block).find(|&at| bare.code[at].instruction.ends_block());
    let jumps = graph.blocks.indices().map(first_jump).collect::<crate::IndexVec<BlockId, _>>();
    let is_needed = |variable: VarId, block: BlockId| {
        graph.blocks[block].successors.iter().any(|&next| live.ins[next].contains(variable.index()))
            || read_last.contains(&(block, variable))
            || jumps[block].is_some_and(|at| bare.code[at].instruction.uses().any(|used| used == variable))
    };

    let mut code = Editor::new(procedure);
    for (at, result, edges) in phis {
        budget.spend(50 * edges.len())?;
        let is_direct = code.procedure.is_plain(result)
            && phis_of[&result] == 1
            && edges.iter().all(|edge| !is_needed(result, edge.0));
        let into = if is_direct { result } else { code.procedure.new_variable(code.procedure.name_of(result).into()) };
        for (block, operand) in edges.into_iter().filter(|edge| edge.1 != into.into()) {
            let label = jumps[block].and_then(|jump| code.take_label(jump));
            code.insert(jumps[block].unwrap_or(graph.lines(block).end), label, Instruction::copy(into, operand), at);
        }
        code.replace(at, if is_direct { Instruction::Nothing } else { Instruction::copy(result, into) });
        code.explain(if is_direct { Reason::Copied(result) } else { Reason::CopiedAside(result, into) }, None);
    }
    code.settle(trace);
    Ok(())
}
