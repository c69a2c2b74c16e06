//! The simple code generator, with its descriptors after each instruction.

use lextern_core::tac::block::generate::{Descriptors, Event, Translated, generate};
use lextern_core::tac::dataflow::live::{AtExit, live_variables};
use lextern_worksheet::show::results;

use super::register;
use crate::prelude::*;
use crate::reading;

pub const VIEW: Declaration = Declaration {
    options: &[&Number(key::K), &key::PROCEDURE, &key::LIVE],
    ..declare(
        "target",
        &[Kind::TAC],
        [say::stage_target, say::stage_target, say::about_target, say::names_target],
        fill,
    )
};

fn row(index: usize) -> Thing {
    Sort::Item.of(index)
}

fn fill(builder: &mut Builder) -> Outcome {
    let (k, mut recorder) = (reading::registers(builder, 2)?, builder.recorder());
    let (mut program, chosen, at_exit) = reading::with_live(builder, AtExit::usual)?;
    program.procedures[chosen].name_numbered_targets();
    let code = Code::new(program.procedures[chosen].compacted());
    let live = live_variables(&code.procedure, &code.graph, &at_exit, &mut builder.budget)?.outs;
    // Many copies can put as many names in one register, and each instruction looks through them.
    builder.budget.spend(
        code.graph
            .inner()
            .map(|block| code.graph.lines(block).len())
            .map(|length| length * (4 * k + length / 16))
            .sum(),
    )?;
    let target = generate(&code.procedure, &code.graph, &live, k, &mut recorder);
    let printer = Printer(&target.procedure);
    let assembly = |instruction: &Instruction| printer.assembly(instruction, &target.registers);
    facts!(builder, json!({ "source": printer.procedure(&assembly), "instructions": target.procedure.count() }));

    let (mut rows, mut done) = (Vec::new(), 0);
    for (index, translated) in builder.replay(recorder).into_iter().flatten().enumerate() {
        let lines = target.procedure.code[done..translated.length].iter().map(|line| assembly(&line.instruction));
        let lines = Vec::from_iter(lines.filter(|text| !text.is_empty()));
        step(builder, &code, &translated, index);
        let source = translated.line.map_or(Cell::toned(say::end_of_block(), Tone::Quiet), |at| {
            Cell::of(format!("{} {}", code.labels(at), code.text(at)).trim())
        });
        let holds = translated
            .descriptors
            .holds
            .iter()
            .map(|held| Cell::join(Join::Commas, held.iter().map(|&name| Item::new(code.name(name)))));
        let cells = [Cell::join(Join::Lines, lines.into_iter().map(Item::new))]
            .into_iter()
            .chain(holds)
            .chain([addresses(&code, &translated.descriptors)]);
        let mark = Mark::is(translated.line.map(|at| code.thing(at)));
        rows.push(Row::plain(
            [source.marked(mark)].into_iter().chain(cells.map(|cell| cell.marked(Mark::is([row(index)])))),
        ));
        done = translated.length;
    }
    builder.step(say::target_done(target.procedure.count(), k)).show([results::done()]);
    let header = [say::column_instruction().into(), say::stage_target().into()]
        .into_iter()
        .chain((0..k).map(register))
        .chain([say::column_addresses().into()]);
    let table = (!rows.is_empty()).then(|| {
        Panel::new(panel::TARGET, say::panel_descriptors(), Table::of_rows(Dress::List, header.collect(), rows))
    });
    let role = if table.is_some() { Role::Aside } else { Role::MainTable };
    builder.panels(table.into_iter().chain([results::document(&printer.procedure(&assembly)).as_role(role)]));
    Ok(())
}

/// Any other variable is only in memory.
fn addresses(code: &Code, now: &Descriptors) -> Cell {
    let each =
        now.holds.iter().enumerate().flat_map(|(index, held)| held.iter().map(move |&variable| (variable, index)));
    let places = each.map(|(variable, index)| {
        let name = code.procedure.name_of(variable);
        format!(
            "{name}: {}R{}",
            if now.stale.contains(&variable) { String::new() } else { format!("{name}, ") },
            index + 1
        )
    });
    crate::show::text_cell(Vec::from_iter(places).join("; "))
}

fn step(builder: &mut Builder, code: &Code, Translated { line, events, .. }: &Translated, index: usize) {
    let told = events.iter().take(8).map(|event| match *event {
        Event::Found(variable, at) => say::target_found(code.name(variable), register(at)),
        Event::Loaded(variable, at) => say::target_loaded(code.name(variable), register(at)),
        Event::Spilled(variable, at) => say::target_spilled(register(at), code.name(variable)),
        Event::Saved(variable, at) => say::target_saved(code.name(variable), register(at)),
        Event::Computed(variable, at) => say::target_computed(code.name(variable), register(at)),
        Event::Shared(variable, at) => say::target_shared(register(at), code.name(variable)),
    });
    let sentence = told
        .reduce(say::two_sentences)
        .unwrap_or_else(|| say::target_plain(line.map(|at| code.text(at)).unwrap_or_default()));
    builder.step(sentence).add([row(index)]).light(line.map(|at| code.thing(at)));
    let moved = events.iter().filter_map(|event| match (*event, line) {
        (Event::Loaded(variable, _), Some(_)) | (Event::Saved(variable, _), None) => Some(variable),
        _ => None,
    });
    let question = line.map_or_else(say::which_stored, |at| say::which_loaded(code.text(at)));
    builder.question(question, crate::show::set_cell(code.names_of(moved), row(index)), None);
}
