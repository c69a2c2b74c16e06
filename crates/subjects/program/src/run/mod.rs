//! Runs a program on each input, as three-address code or as assembly.

mod machines;
mod stretch;

use lextern_core::Limit;
use lextern_core::program::types::WORD;
use lextern_core::tac::Value as Datum;
use lextern_core::tac::run::{Ending, Fault as Failure, MOST_STEPS};
use lextern_worksheet::show::results::{self, Verdict};
use lextern_worksheet::{Setting, Widget, grouped};
use machines::{Compiled, Runner};

use crate::prelude::*;
use crate::source::{OPTIMISE, assembled};

/// Whether it runs as assembly.
const ON: Setting<bool> = Setting {
    key: key::ON,
    label: say::run_on,
    widget: Widget::Buttons,
    choices: &[("tac", false, say::panel_code), ("riscv", true, say::stage_assembly)],
};

pub const VIEW: Declaration = Declaration {
    options: &[&ON, &OPTIMISE, &Number(key::FROM), &key::FOCUS, &lextern_worksheet::show::options::LEAVES],
    takes_input: true,
    ..declare(
        "run",
        &[Kind::PROGRAM],
        [say::stage_run, say::stage_run, say::about_program_run, say::names_program_run],
        fill,
    )
};

/// A run that passes the limit on memory with more calls than this waiting is taken for endless recursion.
const DEEP: usize = 1000;

struct Run {
    ending: Ending,
    /// What it ended at.
    node: Option<NodeId>,
    depth: usize,
    steps: usize,
    output: String,
}

impl Run {
    fn of(source: &Source, machine: &mut dyn Runner, most: usize) -> Run {
        let ending = machine.run(most);
        let output = String::from_utf8_lossy(&machine.console().written).into();
        Run { ending, node: source.origin(machine.span()), depth: machine.depth(), steps: machine.steps(), output }
    }

    fn status(&self) -> Option<u8> {
        match self.ending {
            Ending::Done(Some(Datum::Whole(number))) => Some(number as u8),
            Ending::Done(_) => Some(0),
            _ => None,
        }
    }

    fn verdict(&self) -> Verdict {
        match self.ending {
            Ending::Done(_) => Verdict::Accept,
            Ending::Fault(_) => Verdict::Error,
            Ending::TooLong | Ending::TooLarge => Verdict::Undecided,
        }
    }

    fn conclusion(&self, source: &Source) -> Message {
        let (node, steps) = (self.node.unwrap_or(source.root()), grouped(self.steps));
        let (text, line) = (source.quote(node), source.line(node));
        match self.ending {
            Ending::Done(_) => say::program_ends(usize::from(self.status().unwrap_or(0)), steps),
            Ending::Fault(Failure::OutOfRange { index, size }) => say::program_fails(
                text,
                line,
                say::element_outside((index / WORD as i32).to_string(), (size / WORD as i32) as usize),
            ),
            Ending::Fault(fault) => say::program_fails(text, line, lextern_tac::cause(fault)),
            Ending::TooLong => say::program_too_long(steps, line),
            Ending::TooLarge if self.depth > DEEP => say::program_too_deep(line, grouped(self.depth)),
            Ending::TooLarge => say::program_too_large(line),
        }
    }
}

fn fill(builder: &mut Builder) -> Outcome {
    let (source, is_assembly) = (Source::read(builder)?, builder.option(&ON));
    let code = source.code(builder)?;
    if !source.has_start() {
        return Err(Fault::new(Span::default(), say::no_main()));
    }
    let compiled =
        if is_assembly { Compiled::assembly(&source, assembled(builder, &code)?) } else { Compiled::Code(code) };
    let texts = if builder.request.inputs.is_empty() { vec![String::new()] } else { builder.request.inputs.clone() };
    let most = if builder.number(key::MAX_STEPS).is_some() { builder.budget.bound(Limit::Steps) } else { MOST_STEPS };
    let mut runs = Vec::new();
    for text in &texts {
        let run = runs.push_mut(Run::of(&source, &mut *compiled.start(text), most));
        // A raised limit is meant to be reached.
        builder.budget.spend(run.steps.min(MOST_STEPS) / 4 + run.output.len() + source.tree.len())?;
    }
    facts!(builder, {
        let result = |(text, run): (&String, &Run)| {
            let (message, line) = (
                run.conclusion(&source).text(builder.request.lang.unwrap_or_default()),
                run.node.filter(|_| run.status().is_none()).map(|node| source.line(node)),
            );
            json!({ "input": text, "verdict": run.verdict(), "output": run.output, "status": run.status(), "steps": run.steps, "message": message, "line": line })
        };
        json!({ "results": Vec::from_iter(texts.iter().zip(&runs).map(result)) })
    });

    let picked = builder.picked_input();
    let run = &runs[picked];
    builder.panels([source.text_panel()]);
    stretch::fill(builder, &source, &compiled, &texts[picked], run);
    builder.step(run.conclusion(&source)).light(run.node.filter(|_| run.status().is_none()).map(things::node));
    let verdicts = runs.iter().map(|run| (run.verdict(), Some(run.conclusion(&source)))).collect();
    builder.panels((runs.len() > 1).then(|| results::table(&texts, verdicts, picked)));
    Ok(())
}
