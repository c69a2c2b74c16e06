//! The leaders, the basic blocks and the flow graph.

use lextern_core::tac::graph::{Leader, leaders};
use lextern_worksheet::Facts;

use crate::prelude::*;
use crate::reading;
use crate::show::{graph, set_cell};

pub const VIEW: Declaration = Declaration {
    options: &[&key::PROCEDURE],
    is_usual: true,
    ..declare(
        "blocks",
        &[Kind::TAC],
        [say::stage_blocks, say::stage_blocks, say::about_blocks, say::names_blocks],
        fill,
    )
};

fn leader(at: usize) -> Thing {
    Sort::Cell.of(at)
}

fn fill(builder: &mut Builder) -> Outcome {
    let code = reading::code(builder)?;
    let graph = &code.graph;
    facts!(builder, {
        let blocks = graph.inner().map(|block| {
            let [first, last] = [code.counted(block).next(), code.counted(block).next_back()].map(|at| at.map(|at| code.counts[at]));
            json!({ "name": code.names[block], "first": first, "last": last, "next": code.block_names(&graph.blocks[block].successors) })
        });
        Facts::default().with("procedure", &code.procedure.name).with_list("blocks", blocks)
    });

    let leaders = leaders(&code.procedure);
    if builder.has_room(3 * graph.inner().len()) {
        leader_steps(builder, &code, &leaders);
        builder.step(say::blocks_made(graph.inner().len())).add(graph.blocks.indices().map(things::block));
        graph
            .blocks
            .indices()
            .filter(|&block| block != graph.exit())
            .for_each(|block| edge_step(builder, &code, block));
    }
    let edges = graph.inner().map(|block| graph.blocks[block].successors.len()).sum::<usize>() + 1;
    let unreached = Some(graph.unreachable())
        .filter(|all| !all.is_empty())
        .map(|all| say::blocks_unreached(Value::List(code.blocks(&all))));
    builder.step(unreached.into_iter().fold(say::blocks_done(graph.inner().len(), edges), say::two_sentences));

    let listing = code.listing(code.all_counted(), [say::column_leader(), say::column_block()], move |code, at| {
        let block = code.graph.block_of[at];
        let Some(rule) = leaders[at] else { return Default::default() };
        let rule = match rule {
            Leader::First => 1usize,
            Leader::Target(_) => 2,
            Leader::After(_) => 3,
        };
        [
            Cell::of(say::by_rule(rule)).marked(Mark::is([leader(at)])),
            Cell::of(code.block(block)).marked(Mark::is([things::block(block)])),
        ]
    });
    let picture = graph::panel(builder, &code, Some(&|at| code.text(at)), &|_| Vec::new());
    let successors = |block: BlockId| {
        Row::new(
            Mark::is([things::block(block)]),
            [Cell::of(code.block(block)), Cell::of(Value::Set(code.blocks(&graph.blocks[block].successors)))],
        )
    };
    let table = || {
        Panel::list(
            panel::BLOCKS,
            say::stage_blocks(),
            [say::column_block(), say::column_successors()],
            graph.inner().map(successors),
        )
    };
    builder.panels((code.procedure.count() > 0).then_some(listing).into_iter().chain([picture.unwrap_or_else(table)]));
    Ok(())
}

/// Rule by rule.
fn leader_steps(builder: &mut Builder, code: &Code, leaders: &[Option<Leader>]) {
    let mut all = Vec::from_iter(code.all_counted().into_iter().filter_map(|at| Some((at, leaders[at]?))));
    all.sort_by_key(|found| matches!(found.1, Leader::After(_)));
    for &(at, rule) in &all {
        let (sentence, cause) = match rule {
            Leader::First => (say::leader_first(code.number(at)), None),
            Leader::Target(jump) | Leader::After(jump) if !code.instruction(jump).is_counted() => {
                (say::leader_given(code.number(at)), None)
            }
            Leader::Target(jump) => (say::leader_target(code.number(at), code.text(jump)), Some(jump)),
            Leader::After(jump) => (say::leader_after(code.number(at), code.text(jump)), Some(jump)),
        };
        builder.step(sentence).add([leader(at)]).light([code.thing(at)]).because(cause.map(|jump| code.thing(jump)));
    }
    all.sort_by_key(|found| found.0);
    if !all.is_empty() {
        let numbers = Value::Set(all.iter().map(|found| code.number(found.0).into()).collect());
        builder.question(
            say::which_leaders(),
            Cell::of(numbers).marked(Mark::is(all.iter().map(|found| leader(found.0)))),
            None,
        );
    }
}

fn edge_step(builder: &mut Builder, code: &Code, block: BlockId) {
    let (successors, last) = (&code.graph.blocks[block].successors, code.graph.lines(block).last());
    let (name, next) = (code.block(block), Value::List(code.blocks(successors)));
    let sentence = match last.map(|at| (code.instruction(at), code.text(at))) {
        None => say::edge_from_entry(next),
        Some((Instruction::Edges(_), _)) => say::edges_given(name, next),
        Some((Instruction::If { .. }, text)) => say::edges_of_test(name, text, next),
        Some((jump, text)) if jump.ends_block() => say::edge_of_jump(name, text, next),
        Some(_) => say::edge_falls(name, next),
    };
    let edges = successors.iter().map(|&to| things::edge(block, to));
    builder.step(sentence).add(edges).because([things::block(block)]).because(last.map(|at| code.thing(at)));
    if block != ENTRY {
        builder.question(
            say::which_successors(code.block(block)),
            set_cell(code.blocks(successors), things::edge(block, successors[0])),
            None,
        );
    }
}
