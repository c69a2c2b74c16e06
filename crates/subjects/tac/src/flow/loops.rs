//! Back edges, their natural loops, and whether the graph is reducible.

use lextern_core::tac::loops::natural_loop;

use super::dominators::Structure;
use crate::prelude::*;
use crate::show::{graph, set_cell};

pub const VIEW: Declaration = Declaration {
    options: &[&key::PROCEDURE],
    ..declare("loops", &[Kind::TAC], [say::stage_dominators, say::view_loops, say::about_loops, say::names_loops], fill)
};

fn fill(builder: &mut Builder) -> Outcome {
    let structure = Structure::read(builder)?;
    facts!(builder, structure.facts());

    let Structure { code, dominators, loops, .. } = &structure;
    let back = Vec::from_iter(loops.all.iter().flat_map(|one| one.tails.iter().map(|&tail| (tail, one.header))));
    builder.budget.spend(loops.all.iter().map(|one| 20 * one.tails.len() * one.blocks.len()).sum())?;
    let bodies =
        Vec::from_iter(back.iter().map(|&(tail, header)| natural_loop(&code.graph, dominators, header, &[tail])));
    let arrow =
        |(tail, header): (BlockId, BlockId)| Value::sign(format!("{} → {}", code.names[tail], code.names[header]));
    let (row, body) = (|index: usize| Sort::Cell.at(index, 0usize), |index: usize| Sort::Cell.at(index, 1usize));
    if builder.has_room(2 * back.len()) {
        builder.step(say::loops_start());
        for (index, &(tail, header)) in back.iter().enumerate() {
            let sentence = say::back_edge(arrow((tail, header)), code.block(header), code.block(tail));
            builder
                .step(sentence)
                .add([row(index)])
                .light([things::edge(tail, header)])
                .because([tail, header].map(things::block));
        }
        let all =
            Cell::of(Value::Set(back.iter().copied().map(arrow).collect())).marked(Mark::is((0..back.len()).map(row)));
        builder.question(say::which_back_edges(), all, None);
        for (index, (&(tail, header), blocks)) in back.iter().zip(&bodies).enumerate() {
            let sentence = say::natural_loop(
                arrow((tail, header)),
                code.block(header),
                code.block(tail),
                Value::Set(code.blocks(blocks)),
            );
            builder
                .step(sentence)
                .add([body(index)])
                .light(blocks.iter().copied().map(things::block))
                .because([things::edge(tail, header)]);
            builder.question(say::which_loop(arrow((tail, header))), set_cell(code.blocks(blocks), body(index)), None);
        }
    }
    let (verdict, answer) = match loops.side_entries.first() {
        Some(&(tail, header)) => {
            (say::not_reducible(arrow((tail, header)), code.block(header), code.block(tail)), say::answer_irreducible())
        }
        None => (say::is_reducible(), say::answer_reducible()),
    };
    builder
        .step(say::two_sentences(say::loops_done(loops.all.len()), verdict))
        .light(loops.side_entries.iter().map(|&(tail, header)| things::edge(tail, header)));
    builder.question(say::which_reducibility(), Cell::of(answer), None);

    let rows = back.iter().zip(&bodies).enumerate().map(|(index, (&edge, blocks))| {
        let mark = Mark::is([row(index)])
            .about(blocks.iter().copied().map(things::block).chain([things::edge(edge.0, edge.1)]));
        Row::new(mark, [Cell::of(arrow(edge)), set_cell(code.blocks(blocks), body(index))])
    });
    let table =
        Panel::list(panel::LOOPS, say::view_loops(), [say::column_back_edge(), say::column_natural_loop()], rows);
    let picture = graph::panel(builder, code, Some(&|at| code.text(at)), &|_| Vec::new());
    builder.panels(picture.into_iter().chain([table]));
    Ok(())
}
