//! What a run would otherwise look up again and again.

use rustc_hash::FxHashMap;

use crate::tac::graph::{ENTRY, FlowGraph};
use crate::tac::{Instruction, Procedure, Program, VarId};

pub struct Links {
    /// For each line, the line that it leads to, or the procedure that it calls.
    pub targets: Vec<usize>,
    /// The local arrays, and the locals whose addresses are taken.
    pub in_memory: Vec<VarId>,
    /// Only φ-functions need it.
    graph: Option<FlowGraph>,
}

impl Links {
    pub fn all(program: &Program) -> Vec<Links> {
        let named =
            program.procedures.iter().enumerate().filter_map(|(at, procedure)| Some((procedure.name.as_deref()?, at)));
        let callees = FxHashMap::from_iter(named);
        program.procedures.iter().map(|procedure| Links::new(procedure, &callees)).collect()
    }

    fn new(procedure: &Procedure, callees: &FxHashMap<&str, usize>) -> Links {
        let (landings, mut targets, mut next) =
            (procedure.landings(), vec![0; procedure.code.len()], procedure.code.len());
        for (at, line) in procedure.code.iter().enumerate().rev() {
            targets[at] = match &line.instruction {
                Instruction::Call { callee, .. } => callees.get(callee.as_str()).copied().unwrap_or(usize::MAX),
                other => other.targets().first().map_or(next, |&target| landings[target]),
            };
            next = if line.instruction == Instruction::Nothing { next } else { at };
        }
        let is_in_memory =
            |&variable: &VarId| !procedure.variables[variable].is_global && !procedure.is_plain(variable);
        let in_memory = procedure.variables.indices().filter(is_in_memory).collect();
        Links { targets, in_memory, graph: procedure.has_phi().then(|| FlowGraph::new(procedure)) }
    }

    /// Which of the predecessors of the block of `line` has the line `from`.
    pub fn edge(&self, from: Option<usize>, line: usize) -> usize {
        let Some(graph) = &self.graph else { return 0 };
        let source = from.map_or(ENTRY, |from| graph.block_of[from]);
        graph.blocks[graph.block_of[line]].predecessors.partition_point(|&block| block < source)
    }
}
