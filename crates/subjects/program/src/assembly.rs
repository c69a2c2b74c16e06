//! RISC-V assembly, with the source line of each instruction and the frame of each function.

use lextern_core::riscv::{Assembly, Frame, Function, Slot};
use lextern_notation::program::riscv;

use crate::prelude::*;
use crate::source::{OPTIMISE, assembled};

pub const VIEW: Declaration = Declaration {
    options: &[&OPTIMISE],
    ..declare(
        "assembly",
        &[Kind::PROGRAM],
        [say::stage_assembly, say::stage_assembly, say::about_assembly, say::names_assembly],
        fill,
    )
};

const FILE: &str = "program.s";

fn frame_of(function: &Function) -> Thing {
    Sort::Node.of(function.symbol)
}

fn content(slot: &Slot) -> Value {
    match slot {
        Slot::ReturnAddress => say::slot_return_address().into(),
        Slot::ControlLink => say::slot_control_link().into(),
        Slot::Saved(register) => say::slot_saved(register.to_string()).into(),
        Slot::Variable(name) => name.as_str().into(),
        Slot::Arguments => say::slot_arguments().into(),
    }
}

fn own(assembly: &Assembly) -> impl Iterator<Item = (&Function, &Frame)> {
    assembly.functions.iter().filter_map(|function| Some((function, function.frame.as_ref()?)))
}

fn steps(builder: &mut Builder, source: &Source, assembly: &Assembly, lines: &[Option<usize>]) {
    for (function, frame) in own(assembly) {
        let name = assembly.name(function.symbol);
        for (index, run) in Vec::from_iter(function.lines.clone())
            .chunk_by(|&one, &next| lines[next].is_none_or(|_| lines[one] == lines[next]))
            .enumerate()
        {
            let causes = run.iter().filter_map(|&at| source.origin(assembly.lines[at].span?)).map(things::node);
            let sentence = lines[run[0]]
                .filter(|_| index > 0)
                .map_or_else(|| say::frame_is_made(name, frame.size as usize), say::assembly_of_line);
            builder
                .step(sentence)
                .add(run.iter().map(|&at| things::assembly(at)))
                .because(causes)
                .because((index == 0).then(|| frame_of(function)));
            (index == 0).then(|| builder.question(say::which_frame_size(name), Cell::of(frame.size as usize), None));
        }
    }
}

fn fill(builder: &mut Builder) -> Outcome {
    let source = Source::read(builder)?;
    let code = source.code(builder)?;
    (!source.has_start()).then(|| builder.note(Span::default(), say::no_main()));
    let assembly = assembled(builder, &code)?;
    let lines = Vec::from_iter(
        assembly
            .lines
            .iter()
            .map(|line| line.span.filter(|span| span.start < span.end).map(|span| source.position(span).line)),
    );
    let text = riscv::print(&assembly, |at| lines[at].map(|line| line.to_string()));
    facts!(builder, json!({ "file": FILE, "source": text }));

    if builder.has_room(lines.windows(2).filter(|pair| pair[0] != pair[1]).count()) {
        steps(builder, &source, &assembly, &lines);
    }
    builder.step(say::assembly_done());
    let rows = text.lines().enumerate().map(|(row, text)| {
        let line = row.checked_sub(riscv::FIRST_ROW).and_then(|at| Some((at, assembly.lines.get(at)?.span?)));
        Row::new(
            line.map(|(at, span)| source.mark_of_code(span).also([things::assembly(at)])).unwrap_or_default(),
            [Cell::of(text)],
        )
    });
    let listing =
        Panel::new(panel::ASSEMBLY, say::stage_assembly(), Table::of_rows(Dress::Document, Vec::new(), rows.collect()));
    let slots = own(&assembly).flat_map(|(function, frame)| {
        let (name, mark) = (assembly.name(function.symbol), Mark::is([frame_of(function)]));
        let slots =
            frame.slots.iter().map(|(offset, size, slot)| (format!("{offset}(s0)"), *size as usize, content(slot)));
        let mut held = frame.registers.clone();
        held.sort_by_key(|held| held.0);
        let registers = held
            .chunk_by(|one, next| one.0 == next.0)
            .map(|all| (all[0].0.to_string(), 0, Value::list(all.iter().take(8).map(|held| held.1.as_str()))));
        Vec::from_iter(slots.chain(registers).enumerate().map(|(index, (place, size, content))| {
            let (name, size) = ((index == 0).then(|| Cell::of(name)), (size > 0).then(|| Cell::of(size)));
            Row::new(
                mark.clone(),
                [name.unwrap_or_default(), Cell::of(place), size.unwrap_or_default(), Cell::of(content)],
            )
        }))
    });
    let frames = Panel::list(
        panel::FRAMES,
        say::panel_frames(),
        [say::column_function(), say::column_where(), say::column_bytes(), say::column_holds()],
        slots,
    );
    builder.panels([Panel { file: Some(FILE.into()), ..listing }, source.text_panel().as_role(Role::Aside), frames]);
    Ok(())
}
