//! Dominators and their frontiers.
//!
//! The sets are taught as a data-flow problem, which [`equations`] states. They take quadratic room, so the tree is
//! found by the method of Cooper, Harvey and Kennedy.

use super::Set;
use super::dataflow::{Direction, GenKill, Meet};
use super::graph::{BlockId, ENTRY, FlowGraph};
use crate::{Budget, IndexVec, LimitPassed};

pub struct Dominators {
    /// ENTRY has none, and neither has a block that cannot be reached.
    pub idom: IndexVec<BlockId, Option<BlockId>>,
    /// The blocks that can be reached, in depth-first order; and the place of each in it.
    pub order: Vec<BlockId>,
    pub rank: IndexVec<BlockId, Option<usize>>,
    pub children: IndexVec<BlockId, Vec<BlockId>>,
    /// Each block's number in a preorder of the tree, and the size of its subtree.
    subtrees: IndexVec<BlockId, (usize, usize)>,
}

/// D(n) = {n} ∪ ⋂ D(p), over the predecessors p of n. It is OUT[n].
pub fn equations(graph: &FlowGraph, budget: &mut Budget) -> Result<GenKill, LimitPassed> {
    let mut problem = GenKill::new(graph, Direction::Forward, Meet::Intersection, graph.blocks.len(), budget)?;
    problem.generated.iter_mut_enumerated().for_each(|(block, set): (BlockId, &mut Set)| set.insert(block.index()));
    problem.boundary.insert(ENTRY.index());
    Ok(problem)
}

impl Dominators {
    pub fn new(graph: &FlowGraph, budget: &mut Budget) -> Result<Dominators, LimitPassed> {
        let (order, mut rank, mut idom) = (graph.depth_first_order(), graph.each(None), graph.each(None));
        order.iter().enumerate().for_each(|(at, &block)| rank[block] = Some(at));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &block in &order[1..] {
                let mut work = 1;
                let known =
                    graph.blocks[block].predecessors.iter().copied().filter(|&p| p == ENTRY || idom[p].is_some());
                let common = known.reduce(|mut one, mut other| {
                    while one != other {
                        let later = if rank[one] > rank[other] { &mut one } else { &mut other };
                        (*later, work) = (idom[*later].unwrap_or(ENTRY), work + 1);
                    }
                    one
                });
                budget.spend(work)?;
                has_changed |= std::mem::replace(&mut idom[block], common) != common;
            }
        }
        let (mut children, mut subtrees) = (graph.each(Vec::new()), graph.each((0, 1)));
        idom.iter_enumerated()
            .filter_map(|(block, parent)| Some((block, (*parent)?)))
            .for_each(|(block, parent)| children[parent].push(block));
        for &block in order.iter().rev() {
            subtrees[block].1 += children[block].iter().map(|&child| subtrees[child].1).sum::<usize>();
        }
        for &block in &order {
            let mut next = subtrees[block].0 + 1;
            for &child in &children[block] {
                (subtrees[child].0, next) = (next, next + subtrees[child].1);
            }
        }
        Ok(Dominators { idom, order, rank, children, subtrees })
    }

    pub fn is_reached(&self, block: BlockId) -> bool {
        self.rank[block].is_some()
    }

    /// Every block that can be reached dominates itself.
    pub fn dominates(&self, one: BlockId, other: BlockId) -> bool {
        let (first, size) = self.subtrees[one];
        self.is_reached(one) && self.is_reached(other) && (first..first + size).contains(&self.subtrees[other].0)
    }

    /// A join is in the frontier of each block from one of its predecessors up to, but not with, its own dominator.
    pub fn frontiers(
        &self,
        graph: &FlowGraph,
        budget: &mut Budget,
    ) -> Result<IndexVec<BlockId, Vec<BlockId>>, LimitPassed> {
        let mut frontiers = graph.each(Vec::new());
        for join in graph.inner() {
            for &predecessor in graph.blocks[join].predecessors.iter().filter(|&&block| self.is_reached(block)) {
                let mut runner = Some(predecessor);
                while let Some(block) =
                    runner.filter(|&block| runner != self.idom[join] && frontiers[block].last() != Some(&join))
                {
                    budget.spend(4)?;
                    frontiers[block].push(join);
                    runner = self.idom[block];
                }
            }
        }
        Ok(frontiers)
    }
}
