//! The loop of a table-driven recogniser, with its current line and table cell lit.

use lextern_core::regular::run::Outcome as End;
use lextern_worksheet::show::results;

use super::run::{all_runs, conclude};
use crate::BOTH;
use crate::options::{DEAD, THOMPSON};
use crate::prelude::*;
use crate::show::transitions;
use crate::subject::{self, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &DEAD],
    takes_input: true,
    ..declare(
        "driver",
        BOTH,
        [say::stage_run, say::view_driver, say::about_regex_driver, say::names_regex_driver],
        |builder| subject::with(builder, fill),
    )
};

#[derive(Clone, Copy)]
enum Line {
    Start,
    ForEach,
    Look,
    Stuck,
    End,
}

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let machine = subject.small_dfa(builder, Layer::Dfa)?.machine;
    let runs = all_runs(builder, &machine)?;
    facts!(builder, runs.json(builder));

    let line = |line: Line| Sort::Row.of(line as usize);
    if let Some((input, run, reached)) = runs.picked(builder) {
        let word: Vec<char> = input.chars().collect();
        builder
            .step(say::driver_start(machine.name(machine.nfa.start)))
            .light([line(Line::Start), machine.state(machine.nfa.start)]);
        for (at, pair) in reached.windows(2).enumerate() {
            let (from, to) = (pair[0].current[0], pair[1].current[0]);
            let step = builder
                .step(say::driver_looks(word[at], machine.name(from), machine.name(to)))
                .light([line(Line::Look), Sort::Position.of(at)]);
            step.light(machine.edges_on(&[from], Some(word[at]))).because([line(Line::ForEach), machine.state(from)]);
            step.retire(at.checked_sub(1).map(|read| Sort::Position.of(read)));
        }
        let step = conclude(builder, &machine, input, run);
        match run.outcome {
            End::Stuck { on, .. } => step
                .light([line(Line::Stuck)])
                .light(machine.alphabet.class_of(on).map(|class| machine.gap(run.states[0], class.index()))),
            _ => step.light([line(Line::End)]),
        };
        let picture = machine.picture(builder, say::stage_dfa(), &|_| Vec::new());
        builder.panels([picture]);
        builder.panels([results::tape(word.iter().take(reached.len() + 200).map(|&c| c.into()))]);
    }
    let code = [say::code_start(), say::code_for_each(), say::code_look(), say::code_stuck(), say::code_end()];
    let row = |(index, text)| {
        let indent = if (Line::Look as usize..=Line::Stuck as usize).contains(&index) { "    " } else { "" };
        Row::new(
            Mark::is([Sort::Row.of(index)]),
            [
                Cell::toned(index + 1, Tone::Quiet),
                Cell::of(Value::Sequence(vec![Value::sign(indent), Value::Message(text)])),
            ],
        )
    };
    let table = Table::of_rows(
        Dress::List,
        vec![Value::sign(""), say::column_code().into()],
        code.into_iter().enumerate().map(row).collect(),
    );
    builder.panels([Panel::new(panel::CODE, say::view_driver(), table), transitions::table(&machine, None)]);
    Ok(())
}
