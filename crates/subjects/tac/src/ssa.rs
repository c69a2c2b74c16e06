//! The way into static single assignment, and the way back out.

use lextern_core::tac::dataflow::live::AtExit;
use lextern_core::tac::edit::Change;
use lextern_core::tac::ssa::{Placement, Reason, enter, leave, prepare};
use lextern_notation::tac::print;
use lextern_worksheet::show::results;
use lextern_worksheet::{Setting, Widget};

use crate::prelude::*;
use crate::reading;
use crate::show::graph;
use crate::show::history::{self, History};

const PHI: Setting<Placement> = Setting {
    key: key::PHI,
    label: say::phi_is,
    widget: Widget::Buttons,
    choices: &[("pruned", Placement::Pruned, say::phi_pruned), ("minimal", Placement::Minimal, say::phi_minimal)],
};

pub const INTO: Declaration = Declaration {
    options: &[&PHI, &key::PROCEDURE],
    ..declare("ssa", &[Kind::TAC], [say::stage_ssa, say::view_into_ssa, say::about_into_ssa, say::names_into_ssa], into)
};

pub const OUT_OF: Declaration = Declaration {
    options: &[&PHI, &key::PROCEDURE],
    ..declare(
        "out-of-ssa",
        &[Kind::TAC],
        [say::stage_ssa, say::view_out_of_ssa, say::about_out_of_ssa, say::names_out_of_ssa],
        out_of,
    )
};

fn phi_count(procedure: &Procedure) -> usize {
    procedure.instructions().filter(|instruction| matches!(instruction, Instruction::Phi(..))).count()
}

fn into(builder: &mut Builder) -> Outcome {
    let (mut program, placement, mut recorder) = (reading::program(builder)?, builder.option(&PHI), builder.recorder());
    let (chosen, mut before) = (reading::chosen(builder, &program), Procedure::default());
    let count = program.procedures[chosen].count();
    for (index, procedure) in program.procedures.iter_mut().enumerate() {
        prepare(procedure, &AtExit::NOTHING, &mut builder.budget)?;
        if index == chosen {
            before.clone_from(procedure);
            enter(procedure, placement, &AtExit::NOTHING, &mut builder.budget, &mut recorder)?;
        } else {
            enter(procedure, placement, &AtExit::NOTHING, &mut builder.budget, &mut NoTrace)?;
        }
    }
    facts!(builder, results::converted_json(Kind::TAC, &print(&program)));

    let (changes, code) = (builder.replay(recorder), Code::new(program.procedures[chosen].clone()));
    let mut history = History::new(builder, changes.as_ref().map(|_| &before), &code.procedure);
    builder
        .step(
            (before.count() < count)
                .then(say::unreached_left_out)
                .into_iter()
                .fold(say::ssa_start(), say::two_sentences),
        )
        .show([moment(0)]);
    let changes = changes.unwrap_or_default();
    let placed = |change: &Change<Reason>| {
        if let Reason::Placed { variable, .. } | Reason::NotLive { variable, .. } = change.reason {
            Some(variable)
        } else {
            None
        }
    };
    for group in changes.chunk_by(|one, other| placed(one).is_some() && placed(one) == placed(other)) {
        group.iter().for_each(|change| step(builder, &mut history, &code, change));
        let joins = Vec::from_iter(group.iter().filter_map(|change| {
            if let Reason::Placed { join, .. } = change.reason { Some((join, change.lines.last()?.id)) } else { None }
        }));
        if let Some(variable) = placed(&group[0]) {
            let answer = Cell::of(Value::Set(code.blocks(joins.iter().map(|found| &found.0))));
            builder.question(
                say::which_phis(code.name(variable)),
                answer.marked(Mark::is(joins.iter().map(|found| things::line(found.1)))),
                None,
            );
        }
    }
    builder.step(say::ssa_done(phi_count(&code.procedure))).show([results::done()]);
    let (picture, document) = (graph::outline(builder, &code), Some((Kind::TAC, print(&program))));
    builder.panels([Panel { document, is_outcome: true, ..history.panel(Some(&code)) }].into_iter().chain(picture));
    Ok(())
}

fn out_of(builder: &mut Builder) -> Outcome {
    let (mut program, mut recorder) = (reading::program(builder)?, builder.recorder());
    let (chosen, mut before) = (reading::chosen(builder, &program), Procedure::default());
    let placement = (!program.procedures.iter().any(Procedure::has_phi)).then(|| builder.option(&PHI));
    for (index, procedure) in program.procedures.iter_mut().enumerate() {
        if let Some(placement) = placement {
            prepare(procedure, &AtExit::NOTHING, &mut builder.budget)?;
            enter(procedure, placement, &AtExit::NOTHING, &mut builder.budget, &mut NoTrace)?;
        }
        if index == chosen {
            before.clone_from(procedure);
            leave(procedure, &AtExit::NOTHING, &mut builder.budget, &mut recorder)?;
        } else {
            leave(procedure, &AtExit::NOTHING, &mut builder.budget, &mut NoTrace)?;
        }
    }
    facts!(builder, results::converted_json(Kind::TAC, &print(&program)));

    let (changes, after, code) = (builder.replay(recorder), &program.procedures[chosen], Code::new(before));
    let mut history = History::new(builder, changes.as_ref().map(|_| &code.procedure), after);
    builder.step(say::leave_start(phi_count(&code.procedure))).show([moment(0)]);
    for change in changes.iter().flatten() {
        let (Reason::Copied(result) | Reason::CopiedAside(result, _)) = change.reason else { continue };
        let (phi, name) = (history.rewritten(change).unwrap_or_default().0, after.name_of(result));
        let copies = change.lines.iter().filter(|line| {
            line.instruction.result().is_some() && line.span == change.lines[change.lines.len() - 1].span
        });
        let copies = Vec::from_iter(copies.map(|line| Value::from(Printer(after).instruction(&line.instruction))));
        let sentence = match change.reason {
            Reason::CopiedAside(_, aside) => say::phi_copied_aside(phi.as_str(), name, after.name_of(aside)),
            _ => say::phi_copied(phi.as_str()),
        };
        history.step(builder, change, sentence);
        builder.question(say::which_copies(phi), Cell::of(Value::Set(copies)), None);
    }
    builder.step(say::leave_done()).show([results::done()]);
    builder.panels([history.panel(None)]);
    let picture = graph::outline(builder, &code).map(|picture| picture.as_role(Role::Aside));
    builder.panels([outcome(&program)].into_iter().chain(picture));
    Ok(())
}

pub fn outcome(program: &Program) -> Panel {
    Panel { is_outcome: true, ..results::converted(Kind::TAC, print(program)).as_role(Role::Aside) }
}

fn step(builder: &mut Builder, history: &mut History, code: &Code, change: &Change<Reason>) {
    let rewritten = history.rewritten(change);
    let (sentence, lit, cause) = match (&change.reason, rewritten.clone().unwrap_or_default()) {
        (&Reason::Placed { variable, source, join }, _) => (
            say::phi_placed(code.block(source), code.name(variable), code.block(join)),
            join,
            Some(things::block(source)),
        ),
        (&Reason::NotLive { variable, source, join }, _) => (
            say::phi_not_live(code.block(join), code.block(source), code.name(variable)),
            join,
            Some(things::block(source)),
        ),
        (&Reason::Renamed(block), (old, new)) => (say::renamed(code.block(block), old, new), block, None),
        (&Reason::Filled { source, join }, _) => {
            (say::phi_filled(code.block(source), code.block(join)), join, Some(things::edge(source, join)))
        }
        (Reason::Copied(_) | Reason::CopiedAside(..), _) => return,
    };
    history.step(builder, change, sentence).light([things::block(lit)]).because(cause);
    let is_asked =
        matches!(change.reason, Reason::Renamed(_)) && !matches!(change.lines[0].instruction, Instruction::Phi(..));
    rewritten.into_iter().filter(|_| is_asked).for_each(|pair| history::ask(builder, say::renaming(), pair));
}
