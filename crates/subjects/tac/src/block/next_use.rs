//! Liveness and next use, for each name of each instruction.

use lextern_core::tac::block::next_use::{Fate, next_uses};

use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    options: &[&key::PROCEDURE, &key::BLOCK, &key::LIVE],
    ..declare(
        "next-use",
        &[Kind::TAC],
        [say::stage_inside, say::view_next_use, say::about_next_use, say::names_next_use],
        fill,
    )
};

fn said(code: &Code, fate: Fate) -> Value {
    match fate {
        Fate::Used(at) => code.number(at).into(),
        Fate::Live => say::fate_live().into(),
        Fate::Dead => say::fate_dead().into(),
    }
}

fn fill(builder: &mut Builder) -> Outcome {
    let (code, block, live) = super::read(builder)?;
    let (first, all) = (code.graph.lines(block).start, next_uses(&code.procedure, code.graph.lines(block), &live));
    facts!(builder, {
        let name = |&(variable, fate): &(VarId, Fate)| {
            let next = if let Fate::Used(at) = fate { Some(code.counts[at]) } else { None };
            json!({ "name": code.procedure.name_of(variable), "live": fate != Fate::Dead, "next": next })
        };
        let line =
            |at: usize| json!({ "number": code.counts[at], "names": Vec::from_iter(all[at - first].iter().map(name)) });
        json!({ "block": code.names[block], "instructions": Vec::from_iter(code.counted(block).map(line)) })
    });

    let entry = |at: usize, place: usize| Sort::Cell.at(at, place);
    builder.step(say::next_use_start(code.block(block), super::live_names(&code, &live)));
    if builder.has_room(code.counted(block).map(|at| all[at - first].len()).sum()) {
        for at in code.counted(block).rev() {
            for (place, &(variable, fate)) in all[at - first].iter().enumerate() {
                let (number, name) = (code.number(at), code.name(variable));
                let sentence = match fate {
                    Fate::Used(next) => say::next_used(number, name.clone(), code.number(next)),
                    Fate::Live => say::next_live(number, name.clone()),
                    Fate::Dead => say::next_dead(number, name.clone()),
                };
                let next = if let Fate::Used(next) = fate { Some(code.thing(next)) } else { None };
                builder.step(sentence).add([entry(at, place)]).light([code.thing(at)]).because(next);
                builder.question(
                    say::which_next_use(name, number),
                    Cell::of(said(&code, fate)).marked(Mark::is([entry(at, place)])),
                    None,
                );
            }
        }
    }
    builder.step(say::next_use_done());
    let headings = [say::column_set_name(), say::column_used_names(), say::blank()];
    builder.panels([code.listing(code.counted(block).collect(), headings, move |code, at| {
        let cell = |place: usize| {
            let told = |&(variable, fate): &(VarId, Fate)| {
                Cell::of(say::name_and_fate(code.name(variable), said(code, fate))).marked(Mark::is([entry(at, place)]))
            };
            all[at - first].get(place).map(told).unwrap_or_default()
        };
        match code.instruction(at).result().is_some() || all[at - first].len() > 2 {
            true => [cell(0), cell(1), cell(2)],
            false => [Cell::default(), cell(0), cell(1)],
        }
    })]);
    Ok(())
}
