//! Static single assignment, by dominance frontiers (Cytron and others). What a pointer or a call can reach keeps its name.

mod leave;

pub use leave::leave;

use super::dataflow::live::{AtExit, live_variables};
use super::dominators::Dominators;
use super::edit::{Change, Editor};
use super::graph::{BlockId, ENTRY, FlowGraph};
use super::{Instruction, Operand, Procedure, VarId};
use crate::names::lowered;
use crate::{Budget, IndexVec, LimitPassed, NoTrace, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    /// Only where the variable is live.
    Pruned,
    Minimal,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    /// `join` is in the frontier of `source`, which sets the variable.
    Placed {
        variable: VarId,
        source: BlockId,
        join: BlockId,
    },
    NotLive {
        variable: VarId,
        source: BlockId,
        join: BlockId,
    },
    Renamed(BlockId),
    /// The φ-functions of `join` get their operands for the edge from `source`.
    Filled {
        source: BlockId,
        join: BlockId,
    },
    /// A φ-function becomes a copy at the end of each predecessor.
    Copied(VarId),
    /// Its old value is needed after those, so they go to the second variable.
    CopiedAside(VarId, VarId),
}

/// Takes out what no path reaches, and any φ-function. The graph of what is left is the one that [`enter`] speaks of.
pub fn prepare(procedure: &mut Procedure, at_exit: &AtExit, budget: &mut Budget) -> Result<(), LimitPassed> {
    leave(procedure, at_exit, budget, &mut NoTrace)?;
    let graph = FlowGraph::new(procedure);
    let unreached = graph.unreachable().into_iter().flat_map(|block| graph.lines(block));
    unreached.for_each(|at| procedure.code[at].instruction = Instruction::Nothing);
    procedure.name_numbered_targets();
    *procedure = procedure.compacted();
    Ok(())
}

/// `procedure` has been prepared. A variable's own name stands for its first value.
pub fn enter(
    procedure: &mut Procedure,
    placement: Placement,
    at_exit: &AtExit,
    budget: &mut Budget,
    trace: &mut impl Trace<Change<Reason>>,
) -> Result<(), LimitPassed> {
    let graph = FlowGraph::new(procedure);
    let dominators = Dominators::new(&graph, budget)?;
    let (frontiers, live) =
        (dominators.frontiers(&graph, budget)?, live_variables(procedure, &graph, at_exit, budget)?.ins);
    let mut sites = IndexVec::<VarId, _>::from(vec![Vec::new(); procedure.variables.len()]);
    for (instruction, &block) in procedure.instructions().zip(&graph.block_of) {
        instruction
            .result()
            .filter(|&result| procedure.is_plain(result))
            .into_iter()
            .for_each(|result| sites[result].push(block));
    }
    let (mut code, mut last_placed) = (Editor::new(procedure), graph.each(None));
    for (variable, mut rest) in sites.into_iter_enumerated() {
        rest.reverse();
        while let Some(source) = rest.pop() {
            for &join in &frontiers[source] {
                budget.spend(1)?;
                if last_placed[join].replace(variable) == Some(variable) {
                    continue;
                }
                rest.push(join);
                let (first, count) = (graph.lines(join).start, graph.blocks[join].predecessors.len());
                budget.spend(100 + 10 * count)?;
                if placement == Placement::Minimal || live[join].contains(variable.index()) {
                    budget.spend(1000)?;
                    let label = code.take_label(first);
                    code.insert(first, label, Instruction::Phi(variable, vec![variable.into(); count]), first);
                    code.explain(Reason::Placed { variable, source, join }, None);
                } else if trace.is_watched() {
                    code.explain(Reason::NotLive { variable, source, join }, None);
                }
            }
        }
    }
    code.settle(trace);
    rename(&mut code, &dominators);
    code.settle(trace);
    Ok(())
}

/// Walks down the dominator tree, with a stack of versions for each variable.
fn rename(code: &mut Editor<Reason>, dominators: &Dominators) {
    let (graph, count) = (FlowGraph::new(code.procedure), code.procedure.variables.len());
    let results = Vec::from_iter(
        code.procedure.instructions().map(|one| one.result().filter(|&result| code.procedure.is_plain(result))),
    );
    let mut stacks = IndexVec::<VarId, Vec<VarId>>::from(vec![Vec::new(); count]);
    let mut versions = IndexVec::<VarId, usize>::from(vec![0; count]);
    let mut walk = vec![(ENTRY, true)];
    while let Some((block, is_entering)) = walk.pop() {
        if !is_entering {
            results[graph.lines(block)].iter().flatten().for_each(|&result| _ = stacks[result].pop());
            continue;
        }
        let current = |stacks: &IndexVec<VarId, Vec<VarId>>, variable: VarId| {
            Operand::from(*stacks[variable].last().unwrap_or(&variable))
        };
        for at in graph.lines(block) {
            let mut renamed = match code.instruction(at) {
                phi @ Instruction::Phi(..) => phi.clone(),
                other => other.with_operands(|used| current(&stacks, used)),
            };
            if let Some(result) = results[at] {
                versions[result] += 1;
                let version = code.procedure.new_variable(format!(
                    "{}{}",
                    code.procedure.name_of(result),
                    lowered(&versions[result].to_string())
                ));
                renamed = renamed.with_result(*stacks[result].push_mut(version));
            }
            if renamed != *code.instruction(at) {
                code.replace(at, renamed);
                code.explain(Reason::Renamed(block), None);
            }
        }
        for &join in &graph.blocks[block].successors {
            let (edge, mut has_changed) =
                (graph.blocks[join].predecessors.partition_point(|&other| other < block), false);
            for at in graph.lines(join) {
                let (Instruction::Phi(version, operands), Some(variable)) = (code.instruction(at), results[at]) else {
                    break;
                };
                let mut operands = operands.clone();
                has_changed |= std::mem::replace(&mut operands[edge], current(&stacks, variable)) != operands[edge];
                code.replace(at, Instruction::Phi(*version, operands));
            }
            if has_changed {
                code.explain(Reason::Filled { source: block, join }, None);
            }
        }
        walk.push((block, false));
        walk.extend(dominators.children[block].iter().rev().map(|&child| (child, true)));
    }
}
