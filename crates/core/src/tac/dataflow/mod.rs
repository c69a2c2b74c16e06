//! The iterative algorithm. An analysis is a direction, two first values, a meet and a transfer function.

pub mod constants;
pub mod expressions;
pub mod live;
pub mod reaching;

use super::Set;
use super::graph::{BlockId, ENTRY, FlowGraph};
use crate::{Budget, IndexVec, Limit, LimitPassed, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

pub trait Analysis {
    type Fact: Clone + PartialEq;

    fn direction(&self) -> Direction;
    /// OUT[ENTRY], or going backwards IN[EXIT].
    fn boundary(&self) -> Self::Fact;
    /// What every other block starts with. Meeting it changes nothing.
    fn top(&self) -> Self::Fact;
    fn meet(&self, fact: &mut Self::Fact, other: &Self::Fact);
    fn transfer(&self, block: BlockId, fact: &mut Self::Fact);
    /// The work of one visit.
    fn cost(&self, block: BlockId, fact: &Self::Fact) -> usize;
}

pub struct Solution<Fact> {
    pub ins: IndexVec<BlockId, Fact>,
    pub outs: IndexVec<BlockId, Fact>,
    /// The last changes nothing.
    pub rounds: usize,
}

/// IN and OUT of a block, once a round has been there.
pub struct Visit<Fact> {
    pub round: usize,
    pub block: BlockId,
    pub facts: [Fact; 2],
}

/// Each round goes through the blocks in the order of the text, or against it.
pub fn solve<A: Analysis>(
    graph: &FlowGraph,
    analysis: &A,
    budget: &mut Budget,
    trace: &mut impl Trace<Visit<A::Fact>>,
) -> Result<Solution<A::Fact>, LimitPassed> {
    let is_forward = analysis.direction() == Direction::Forward;
    let (mut before, mut after) = (graph.each(analysis.top()), graph.each(analysis.top()));
    after[if is_forward { ENTRY } else { graph.exit() }] = analysis.boundary();
    let order = if is_forward { Vec::from_iter(graph.inner()) } else { graph.inner().rev().collect() };
    let (mut rounds, mut has_changed) = (0, true);
    while std::mem::take(&mut has_changed) {
        rounds += 1;
        for &block in &order {
            let neighbours =
                if is_forward { &graph.blocks[block].predecessors } else { &graph.blocks[block].successors };
            let mut fact = analysis.top();
            neighbours.iter().for_each(|&neighbour| analysis.meet(&mut fact, &after[neighbour]));
            before[block].clone_from(&fact);
            analysis.transfer(block, &mut fact);
            budget.spend(analysis.cost(block, &fact))?;
            has_changed |= fact != after[block];
            after[block] = fact;
            let (ins, outs) = if is_forward { (&before, &after) } else { (&after, &before) };
            trace.report(|| Visit { round: rounds, block, facts: [ins[block].clone(), outs[block].clone()] });
        }
    }
    let (ins, outs) = if is_forward { (before, after) } else { (after, before) };
    Ok(Solution { ins, outs, rounds })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meet {
    /// What holds along some path.
    Union,
    /// What holds along every path.
    Intersection,
}

/// An analysis of sets, where a block gives gen ∪ (x − kill).
pub struct GenKill {
    pub direction: Direction,
    pub meet: Meet,
    pub generated: IndexVec<BlockId, Set>,
    pub killed: IndexVec<BlockId, Set>,
    pub boundary: Set,
}

impl GenKill {
    /// With every set empty. There are `size` things that they could hold.
    pub fn new(
        graph: &FlowGraph,
        direction: Direction,
        meet: Meet,
        size: usize,
        budget: &mut Budget,
    ) -> Result<GenKill, LimitPassed> {
        // A block has gen, kill, IN and OUT, and a cell is a word of one.
        budget.check(Limit::Cells, graph.blocks.len().saturating_mul(size / 16))?;
        let empty = Set::with_capacity(size);
        Ok(GenKill {
            direction,
            meet,
            generated: graph.each(empty.clone()),
            killed: graph.each(empty.clone()),
            boundary: empty,
        })
    }
}

impl Analysis for GenKill {
    type Fact = Set;

    fn direction(&self) -> Direction {
        self.direction
    }

    fn boundary(&self) -> Set {
        self.boundary.clone()
    }

    fn top(&self) -> Set {
        let mut top = Set::with_capacity(self.boundary.len());
        if self.meet == Meet::Intersection {
            top.insert_range(..);
        }
        top
    }

    fn meet(&self, set: &mut Set, other: &Set) {
        if self.meet == Meet::Union { set.union_with(other) } else { set.intersect_with(other) }
    }

    fn transfer(&self, block: BlockId, set: &mut Set) {
        set.difference_with(&self.killed[block]);
        set.union_with(&self.generated[block]);
    }

    fn cost(&self, _: BlockId, set: &Set) -> usize {
        20 + set.len() / 128
    }
}
