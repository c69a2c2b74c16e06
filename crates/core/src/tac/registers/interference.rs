//! The interference graph: two variables are joined if one is live where the other is set.

use crate::tac::dataflow::live::{AtExit, Uses, live_variables};
use crate::tac::dominators::Dominators;
use crate::tac::graph::{ENTRY, FlowGraph};
use crate::tac::loops::Loops;
use crate::tac::registers::new_registers;
use crate::tac::{Instruction, Procedure, Set, VarId};
use crate::{Budget, IndexVec, Limit, LimitPassed, Trace};

pub struct Interference {
    /// The variables that could be kept in registers, in the order of the text.
    pub nodes: Vec<VarId>,
    pub neighbours: IndexVec<VarId, Vec<VarId>>,
    /// What keeping each in memory would cost: its uses and definitions, times ten for each loop around them.
    pub costs: IndexVec<VarId, u64>,
    pub live_at_entry: Vec<VarId>,
}

/// A place in the code. They come from the last to the first.
pub struct Point {
    /// The place is after this line, or else at the entry.
    pub line: Option<usize>,
    pub live: Vec<VarId>,
}

impl Interference {
    /// `procedure` has no φ-function.
    pub fn new(
        procedure: &Procedure,
        at_exit: &AtExit,
        budget: &mut Budget,
        trace: &mut impl Trace<Point>,
    ) -> Result<Interference, LimitPassed> {
        let (graph, count, uses) = (FlowGraph::new(procedure), procedure.variables.len(), Uses::new(procedure));
        let mut live = live_variables(procedure, &graph, at_exit, budget)?;
        let depth = Loops::new(&graph, &Dominators::new(&graph, budget)?, budget)?.depth;
        let mut costs = IndexVec::<VarId, u64>::from(vec![0; count]);
        for (instruction, &block) in procedure.instructions().zip(&graph.block_of) {
            instruction
                .uses()
                .chain(instruction.result())
                .for_each(|name| costs[name] += 10u64.pow(depth[block].min(8)));
        }
        let is_node = procedure.set_of(|variable| procedure.is_plain(variable) && costs[variable] > 0);
        let nodes_of = |set: &Set| Vec::from_iter(set.ones().filter(|&at| is_node.contains(at)).map(VarId::new));

        budget.check(Limit::Cells, count.saturating_mul(count / 64))?;
        let mut edges = IndexVec::<VarId, Set>::from(vec![Set::with_capacity(count); count]);
        for block in graph.inner().rev() {
            for at in graph.lines(block).rev().filter(|&at| procedure.code[at].instruction.is_counted()) {
                let (instruction, live) = (&procedure.code[at].instruction, &mut live.outs[block]);
                budget.spend(10 + count / 256)?;
                instruction.result().into_iter().for_each(|result| edges[result].union_with(live));
                trace.report(|| Point { line: Some(at), live: nodes_of(live) });
                uses.step_back(procedure, instruction, live);
            }
        }
        // Whatever is live at the entry got its value there.
        let at_entry = &live.ins[graph.blocks[ENTRY].successors[0]];
        let live_at_entry = nodes_of(at_entry);
        live_at_entry.iter().for_each(|&variable| edges[variable].union_with(at_entry));
        trace.report(|| Point { line: None, live: live_at_entry.clone() });

        let (nodes, mut neighbours) = (nodes_of(&is_node), IndexVec::<VarId, _>::from(vec![Vec::new(); count]));
        for &one in &nodes {
            let others = nodes_of(&edges[one]);
            budget.spend(8 * others.len())?;
            for other in others.into_iter().filter(|&other| other > one || !edges[other].contains(one.index())) {
                neighbours[one].push(other);
                neighbours[other].push(one);
            }
        }
        neighbours.iter_mut().for_each(|all| all.sort_unstable());
        Ok(Interference { nodes, neighbours, costs, live_at_entry })
    }

    pub fn edges(&self) -> impl Iterator<Item = (VarId, VarId)> {
        self.nodes.iter().flat_map(|&one| {
            self.neighbours[one].iter().filter(move |&&other| one < other).map(move |&other| (one, other))
        })
    }

    /// The code with registers in the place of the variables that have one. It begins by loading the first values.
    pub fn on_registers(&self, procedure: &Procedure, colours: &IndexVec<VarId, Option<usize>>) -> Procedure {
        let mut changed = procedure.clone();
        let registers = new_registers(&mut changed, colours.iter().flatten().max().map_or(0, |last| last + 1));
        let place = |variable: VarId| colours[variable].map_or(variable, |colour| registers[colour]);
        let mut code = std::mem::take(&mut changed.code);
        for &variable in self.live_at_entry.iter().filter(|&&variable| colours[variable].is_some()) {
            changed.push(Instruction::copy(place(variable), variable), Default::default());
        }
        for line in &mut code {
            line.instruction = line.instruction.with_operands(|used| place(used).into());
            line.instruction.result_mut().into_iter().for_each(|result| *result = place(*result));
        }
        changed.code.extend(code);
        changed.name_numbered_targets();
        changed.compacted()
    }
}
