//! What the passes on loops share: the loops from the inside out, and a place for code that runs once before each.

use rustc_hash::FxHashMap;

use super::{Done, Optimiser, Reason};
use crate::IndexVec;
use crate::tac::dominators::Dominators;
use crate::tac::edit::Editor;
use crate::tac::graph::{BlockId, FlowGraph};
use crate::tac::loops::{Loop, Loops};
use crate::tac::{Instruction, Label, Set, VarId};

pub(super) struct Surroundings {
    pub graph: FlowGraph,
    pub dominators: Dominators,
    pub loops: Loops,
    pub live_in: IndexVec<BlockId, Set>,
    landings: IndexVec<Label, usize>,
}

/// A loop that is being worked on.
pub(super) struct Site<'a> {
    pub around: &'a Surroundings,
    pub of: &'a Loop,
    pub lines: Vec<usize>,
    /// The lines of the loop that set each variable.
    pub definitions: FxHashMap<VarId, Vec<usize>>,
    /// The line that the preheader stands before: the header's first, or the only jump into the loop.
    anchor: usize,
    is_used: bool,
}

impl Surroundings {
    fn site<'a>(&'a self, of: &'a Loop, code: &Editor<Reason>) -> Option<Site<'a>> {
        let graph = &self.graph;
        let last = |block: BlockId| graph.lines(block).last();
        let is_fallen_into =
            of.blocks.contains(&(of.header - 1)) && code.instruction(last(of.header - 1)?).falls_through();
        let entries =
            Vec::from_iter(graph.blocks[of.header].predecessors.iter().filter(|block| !of.blocks.contains(block)));
        let anchor = match entries[..] {
            _ if !is_fallen_into => graph.lines(of.header).start,
            [&only] => last(only).filter(|&at| matches!(code.instruction(at), Instruction::Goto(_)))?,
            _ => return None,
        };
        let lines = Vec::from_iter(of.blocks.iter().flat_map(|&block| graph.lines(block)));
        let mut definitions = FxHashMap::<VarId, Vec<usize>>::default();
        for &at in &lines {
            code.instruction(at)
                .result()
                .into_iter()
                .for_each(|result| definitions.entry(result).or_default().push(at));
        }
        Some(Site { around: self, of, lines, definitions, anchor, is_used: false })
    }
}

impl Site<'_> {
    /// Whether no round of the loop is completed without the line.
    pub fn is_in_every_round(&self, at: usize) -> bool {
        self.of.tails.iter().all(|&tail| self.around.dominators.dominates(self.around.graph.block_of[at], tail))
    }

    pub fn add_to_preheader(&mut self, code: &mut Editor<Reason>, instruction: Instruction, origin: usize) {
        let label = match std::mem::replace(&mut self.is_used, true) {
            true => None,
            false if self.around.graph.block_of[self.anchor] == self.of.header => self.lead_entries_in(code),
            false => code.take_label(self.anchor),
        };
        code.insert(self.anchor, label, instruction, origin);
    }

    /// Makes the back edges go to the header itself, and other jumps to the label that it gives, if any need one.
    fn lead_entries_in(&self, code: &mut Editor<Reason>) -> Option<Label> {
        let (graph, header, mut entry) = (&self.around.graph, code.label(self.anchor), None);
        for &block in &graph.blocks[self.of.header].predecessors {
            for at in graph.lines(block) {
                let mut jump = code.instruction(at).clone();
                for target in jump
                    .targets_mut()
                    .iter_mut()
                    .filter(|target| self.around.landings.get(**target) == Some(&self.anchor))
                {
                    *target = match self.of.blocks.contains(&block) {
                        true => header,
                        false => *entry.get_or_insert_with(|| code.procedure.new_label()),
                    };
                }
                if jump != *code.instruction(at) {
                    code.replace(at, jump);
                }
            }
        }
        entry
    }
}

/// A loop around one that has changed must wait for the next round, when what is known of it is true again.
pub(super) fn each_loop(optimiser: &mut Optimiser, mut work: impl FnMut(&mut Optimiser, &mut Site) -> Done) -> Done {
    let graph = optimiser.graph();
    let dominators = Dominators::new(&graph, optimiser.budget)?;
    let mut loops = Loops::new(&graph, &dominators, optimiser.budget)?;
    loops.all.sort_by_key(|one| one.blocks.len());
    let (live_in, mut is_changed) = (optimiser.live(&graph)?.ins, graph.each(false));
    let around = Surroundings { graph, dominators, loops, live_in, landings: optimiser.code.procedure.landings() };
    for one in &around.loops.all {
        let is_free = one.blocks.iter().all(|&block| !is_changed[block]);
        let Some(mut site) = is_free.then(|| around.site(one, &optimiser.code)).flatten() else { continue };
        optimiser.budget.spend(10 * site.lines.len())?;
        work(optimiser, &mut site)?;
        is_changed[one.header] |= site.is_used;
    }
    Ok(())
}
