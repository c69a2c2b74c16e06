//! The dominators of each block by rounds, the dominator tree, and the frontiers.

use lextern_core::tac::dataflow::solve;
use lextern_core::tac::dominators::{Dominators, equations};
use lextern_core::tac::loops::Loops;
use lextern_draw::Face;
use lextern_draw::tree::{Leaves, TreeNode, lay_out};
use lextern_worksheet::{Facts, printable};

use crate::prelude::*;
use crate::reading;
use crate::show::rounds::{Course, visits};
use crate::show::{graph, heading, set_cell};

pub const VIEW: Declaration = Declaration {
    options: &[&key::PROCEDURE],
    ..declare(
        "dominators",
        &[Kind::TAC],
        [say::stage_dominators, say::stage_dominators, say::about_dominators, say::names_dominators],
        fill,
    )
};

/// A larger graph has neither steps nor a tree.
const MOST_BLOCKS: usize = 300;

pub struct Structure {
    pub code: Rc<Code>,
    pub dominators: Dominators,
    pub frontiers: IndexVec<BlockId, Vec<BlockId>>,
    pub loops: Loops,
}

impl Structure {
    pub fn read(builder: &mut Builder) -> Result<Structure, Fault> {
        let (code, budget) = (reading::code(builder)?, &mut builder.budget);
        let dominators = Dominators::new(&code.graph, budget)?;
        Ok(Structure {
            frontiers: dominators.frontiers(&code.graph, budget)?,
            loops: Loops::new(&code.graph, &dominators, budget)?,
            dominators,
            code,
        })
    }

    fn reached(&self) -> impl Iterator<Item = BlockId> + Clone {
        self.code.graph.inner().filter(|&block| self.dominators.is_reached(block))
    }

    pub fn facts(&self) -> Facts<'_> {
        let (code, name) = (&self.code, |block: BlockId| self.code.names[block].as_str());
        let loops = self.loops.all.iter().map(move |one| json!({ "header": name(one.header), "blocks": code.block_names(&one.blocks), "back": code.block_names(&one.tails) }));
        Facts::default()
            .with_map("idom", self.reached().map(move |block| (name(block), self.dominators.idom[block].map(name))))
            .with_map(
                "frontier",
                self.reached().map(move |block| (name(block), code.block_names(&self.frontiers[block]))),
            )
            .with_list("loops", loops)
            .with("reducible", self.loops.side_entries.is_empty())
    }

    /// Without ENTRY, which dominates all.
    fn members(&self, set: impl Iterator<Item = BlockId>) -> Vec<Value> {
        set.filter(|&block| block != ENTRY && block != self.code.graph.exit() && self.dominators.is_reached(block))
            .map(|block| self.code.block(block))
            .collect()
    }

    /// Gives the course of each block's set.
    fn steps(&self, builder: &mut Builder) -> Result<Option<IndexVec<BlockId, Course>>, Fault> {
        let (code, graph, mut recorder) = (&self.code, &self.code.graph, builder.recorder());
        let solution = solve(graph, &equations(graph, &mut builder.budget)?, &mut builder.budget, &mut recorder)?;
        let Some(all) = builder.replay(recorder) else { return Ok(None) };
        let (mut courses, everything) = (graph.each(Course::default()), Value::Set(self.members(graph.inner())));
        builder.step(say::dominators_start()).show([moment(0)]);
        self.reached()
            .filter(|_| !builder.is_asking())
            .for_each(|block| courses[block].0.push((0, everything.clone())));
        for visit in
            visits(builder, graph, all, &solution).into_iter().filter(|visit| self.dominators.is_reached(visit.block))
        {
            let (block, index, set) = (
                visit.block,
                builder.worksheet.steps.len(),
                Value::Set(self.members(visit.facts[1].ones().map(BlockId::new))),
            );
            let predecessors = Vec::from_iter(
                graph.blocks[block].predecessors.iter().copied().filter(|&other| self.dominators.is_reached(other)),
            );
            let met = Vec::from_iter(predecessors.iter().map(|&other| format!("D({})", code.names[other]))).join(" ∩ ");
            let met = if predecessors.len() > 1 { format!("({met})") } else { met };
            let found =
                say::equation_gives(Value::sign(format!("D({0}) = {{{0}}} ∪ {met}", code.names[block])), set.clone());
            let sentence = match courses[block].0.last() {
                None => found,
                Some(last) if last.1 == set => say::two_sentences(say::in_round(visit.round, found), say::as_before()),
                Some(_) => say::in_round(visit.round, found),
            };
            let causes = predecessors.iter().flat_map(|&other| [cell(other, 0), things::edge(other, block)]);
            builder.step(sentence).show([moment(index)]).light([cell(block, 0), things::block(block)]).because(causes);
            courses[block].0.push((index, set));
        }
        for (block, parent) in self
            .dominators
            .order
            .iter()
            .filter_map(|&block| Some((block, self.dominators.idom[block].filter(|_| block != graph.exit())?)))
        {
            builder
                .step(say::idom_is(code.block(block), code.block(parent)))
                .add([cell(block, 1)])
                .light([things::block(block)])
                .because([cell(block, 0), things::block(parent)]);
        }
        for block in self.reached() {
            let (name, frontier) = (code.block(block), &self.frontiers[block]);
            let sentence = if frontier.is_empty() {
                say::frontier_empty(name)
            } else {
                say::frontier_is(name, Value::Set(code.blocks(frontier)))
            };
            builder
                .step(sentence)
                .add([cell(block, 2)])
                .light([things::block(block)])
                .because(frontier.iter().copied().map(things::block));
        }
        Ok(Some(courses))
    }

    fn tree(&self) -> Panel {
        let (mut nodes, mut marks, mut rest) = (Vec::new(), Vec::new(), vec![(ENTRY, None)]);
        while let Some((block, parent)) = rest.pop() {
            rest.extend(
                self.dominators.children[block]
                    .iter()
                    .rev()
                    .filter(|&&child| child != self.code.graph.exit())
                    .map(|&child| (child, Some(nodes.len()))),
            );
            nodes.push(TreeNode {
                name: printable(&self.code.names[block]),
                face: Face::Ringed,
                caption: None,
                parent,
            });
            marks.push(Mark::is([things::block(block)]).during(cell(block, 1)));
        }
        let picture = Picture {
            diagram: lay_out(&nodes, Leaves::Hanging),
            lines: marks[1..].to_vec(),
            nodes: marks,
            ..Picture::default()
        };
        Panel::new(panel::TREE, say::panel_dominator_tree(), picture)
    }
}

fn cell(block: BlockId, column: usize) -> Thing {
    Sort::Cell.at(block, column)
}

fn fill(builder: &mut Builder) -> Outcome {
    let structure = Structure::read(builder)?;
    facts!(builder, structure.facts());

    let (code, is_small) = (structure.code.clone(), structure.code.graph.inner().len() <= MOST_BLOCKS);
    let courses = if is_small { structure.steps(builder)? } else { None };
    let unreached = Some(code.graph.unreachable())
        .filter(|all| !all.is_empty())
        .map(|all| say::blocks_unreached(Value::List(code.blocks(&all))));
    builder.step(unreached.into_iter().fold(say::dominators_done(), say::two_sentences));
    let without_entry =
        |spot: &lextern_worksheet::Spot, typed: &str| (spot.column == 1).then(|| typed.replace("ENTRY", ""));
    builder.ask(|| Asking { respell: Box::new(without_entry), ..Asking::grid(panel::DOMINATORS) });

    let (picture, tree, blocks) =
        (graph::outline(builder, &code), is_small.then(|| structure.tree()), Vec::from_iter(structure.reached()));
    let header = [say::column_block(), say::column_dominators(), heading("idom"), say::column_frontier()];
    let table = Table::new(Dress::Grid, header.map(Value::from).into(), blocks.len(), move |row| {
        let (block, dominators) = (blocks[row], &structure.dominators);
        let last = || {
            Cell::of(Value::Set(
                structure.members(code.graph.inner().filter(|&other| dominators.dominates(other, block))),
            ))
        };
        Row::plain([
            Cell::of(code.block(block)).marked(Mark::is([things::block(block)])),
            courses.as_ref().map_or_else(last, |all| all[block].cell(cell(block, 0))),
            Cell::of(code.block(dominators.idom[block].unwrap_or(ENTRY))).marked(Mark::is([cell(block, 1)])),
            set_cell(code.blocks(&structure.frontiers[block]), cell(block, 2)),
        ])
    });
    builder
        .panels(picture.into_iter().chain([Panel::new(panel::DOMINATORS, say::stage_dominators(), table)]).chain(tree));
    Ok(())
}
