//! Leaders, basic blocks and the flow graph.

use std::ops::Range;

use super::{Instruction, Procedure};
use crate::IndexVec;

id! {
    /// ENTRY, the blocks in the order of the text, and then EXIT.
    BlockId
}

pub const ENTRY: BlockId = BlockId::from_usize_unchecked(0);

/// The rule that makes an instruction a leader, with the index of the jump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leader {
    First,
    Target(usize),
    After(usize),
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    /// From its first instruction to its last. ENTRY and EXIT have none.
    pub lines: Range<usize>,
    /// Both are sorted.
    pub successors: Vec<BlockId>,
    pub predecessors: Vec<BlockId>,
}

#[derive(Clone, Debug)]
pub struct FlowGraph {
    pub blocks: IndexVec<BlockId, Block>,
    /// For each line, and EXIT for the place after the last.
    pub block_of: Vec<BlockId>,
}

/// For each line, the first rule that makes it a leader.
pub fn leaders(procedure: &Procedure) -> Vec<Option<Leader>> {
    let (code, landings) = (&procedure.code, procedure.landings());
    let mut leaders = vec![None; code.len() + 1];
    leaders[procedure.next_instruction(0)] = Some(Leader::First);
    for (at, line) in code.iter().enumerate() {
        for &target in line.instruction.targets() {
            leaders[landings[target]].get_or_insert(Leader::Target(at));
        }
    }
    for (at, line) in code.iter().enumerate().filter(|(_, line)| line.instruction.ends_block()) {
        let next = procedure.next_instruction(at + 1);
        // A block of a figure has its other arrow after its test.
        let has_edges = code.get(next).is_some_and(|next| matches!(next.instruction, Instruction::Edges(_)));
        if !(has_edges && line.instruction.falls_through()) {
            leaders[next].get_or_insert(Leader::After(at));
        }
    }
    leaders.pop();
    leaders
}

impl FlowGraph {
    pub fn new(procedure: &Procedure) -> FlowGraph {
        let (mut blocks, mut block_of) = (IndexVec::<BlockId, _>::from(vec![Block::default()]), Vec::new());
        for (at, leader) in leaders(procedure).into_iter().enumerate() {
            blocks.extend(leader.map(|_| Block { lines: at..at, ..Block::default() }));
            let block = blocks.last_idx();
            block_of.push(block);
            if procedure.code[at].instruction != Instruction::Nothing {
                blocks[block].lines.end = at + 1;
            }
        }
        let (exit, landings) = (blocks.push(Block::default()), procedure.landings());
        block_of.push(exit);
        for block in (0..exit.index()).map(BlockId::new) {
            let code = &procedure.code[blocks[block].lines.clone()];
            let targets = code.iter().flat_map(|line| line.instruction.targets());
            let mut successors = Vec::from_iter(targets.map(|&target| block_of[landings[target]]));
            successors.extend(match code.last().map(|last| &last.instruction) {
                Some(Instruction::Return(_) | Instruction::Halt) => Some(exit),
                last => last.is_none_or(Instruction::falls_through).then_some(block + 1),
            });
            successors.sort_unstable();
            successors.dedup();
            successors.iter().for_each(|&successor| blocks[successor].predecessors.push(block));
            blocks[block].successors = successors;
        }
        FlowGraph { blocks, block_of }
    }

    pub fn exit(&self) -> BlockId {
        self.blocks.last_idx()
    }

    /// All but ENTRY and EXIT.
    pub fn inner(&self) -> impl DoubleEndedIterator<Item = BlockId> + ExactSizeIterator + Clone + use<> {
        (1..self.exit().index()).map(BlockId::new)
    }

    pub fn lines(&self, block: BlockId) -> Range<usize> {
        self.blocks[block].lines.clone()
    }

    /// The blocks that can be reached, in depth-first order: the reverse of a postorder.
    pub fn depth_first_order(&self) -> Vec<BlockId> {
        let (mut order, mut path, mut is_seen) = (Vec::new(), vec![(ENTRY, 0)], self.each(false));
        while let Some((block, edge)) = path.pop() {
            is_seen[block] = true;
            match self.blocks[block].successors.iter().rev().nth(edge) {
                Some(&next) => {
                    path.extend([(block, edge + 1)].into_iter().chain((!is_seen[next]).then_some((next, 0))))
                }
                None => order.push(block),
            }
        }
        order.reverse();
        order
    }

    pub fn unreachable(&self) -> Vec<BlockId> {
        let mut is_reached = self.each(false);
        self.depth_first_order().into_iter().for_each(|block| is_reached[block] = true);
        self.inner().filter(|&block| !is_reached[block]).collect()
    }

    pub fn each<T: Clone>(&self, value: T) -> IndexVec<BlockId, T> {
        vec![value; self.blocks.len()].into()
    }
}
