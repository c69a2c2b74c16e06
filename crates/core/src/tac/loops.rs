//! Back edges, natural loops and reducibility.

use std::collections::BTreeSet;

use super::dominators::Dominators;
use super::graph::{BlockId, FlowGraph};
use crate::{Budget, IndexVec, LimitPassed};

/// The natural loops of all the back edges to one header, taken together.
pub struct Loop {
    pub header: BlockId,
    /// Where its back edges come from.
    pub tails: Vec<BlockId>,
    pub blocks: BTreeSet<BlockId>,
}

pub struct Loops {
    /// In the order of their headers.
    pub all: Vec<Loop>,
    /// The retreating edges that are no back edges. The graph is reducible if there are none.
    pub side_entries: Vec<(BlockId, BlockId)>,
    /// How many loops each block is in.
    pub depth: IndexVec<BlockId, u32>,
}

/// The header, and all that reach one of `tails` without going through it.
pub fn natural_loop(
    graph: &FlowGraph,
    dominators: &Dominators,
    header: BlockId,
    tails: &[BlockId],
) -> BTreeSet<BlockId> {
    let (mut blocks, mut stack) = (BTreeSet::from([header]), tails.to_vec());
    while let Some(block) = stack.pop() {
        if dominators.is_reached(block) && blocks.insert(block) {
            stack.extend(&graph.blocks[block].predecessors);
        }
    }
    blocks
}

impl Loops {
    pub fn new(graph: &FlowGraph, dominators: &Dominators, budget: &mut Budget) -> Result<Loops, LimitPassed> {
        let mut loops = Loops { all: Vec::new(), side_entries: Vec::new(), depth: graph.each(0) };
        for header in graph.inner().filter(|&block| dominators.is_reached(block)) {
            let retreating = graph.blocks[header]
                .predecessors
                .iter()
                .filter(|&&tail| dominators.rank[tail] >= dominators.rank[header]);
            let (tails, others): (Vec<BlockId>, Vec<BlockId>) =
                retreating.partition(|&&tail| dominators.dominates(header, tail));
            loops.side_entries.extend(others.into_iter().map(|tail| (tail, header)));
            if !tails.is_empty() {
                let blocks = natural_loop(graph, dominators, header, &tails);
                budget.spend(10 * blocks.len())?;
                blocks.iter().for_each(|&block| loops.depth[block] += 1);
                loops.all.push(Loop { header, tails, blocks });
            }
        }
        Ok(loops)
    }
}
