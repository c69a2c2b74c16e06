//! The views of Mealy and Moore machines.

pub mod compare;
pub mod convert;
pub mod examples;
pub mod minimal;
pub mod run;
mod show;

use lextern_core::machines::transducer::Transducer;
use lextern_core::notation::{Fault, transducer};
use show::Drawn;

use super::machines::diagram;
use crate::prelude::*;
use crate::wording::Text;

pub const VIEW: Declaration = Declaration {
    is_canvas: true,
    ..declare(
        &"diagram",
        &[Kind::Transducer],
        [say::stage_diagram, say::stage_diagram, say::about_transducer_diagram, say::names_transducer_diagram],
        |sheet| read(sheet).and_then(|own| definition(sheet, &own)),
    )
};

/// Of the text that is being read.
pub fn read(sheet: &mut Sheet) -> Result<Transducer, Fault> {
    let transducer::Document { machine, is_rewritten, notes } = sheet.read(transducer::read)?;
    sheet.budget.check(lextern_core::Limit::Expression, machine.edges.len())?;
    sheet.add_notes(notes);
    if sheet.text == Text::Source {
        sheet.offer_own_notation(|| transducer::print(&machine));
        sheet.worksheet.is_rewritten |= is_rewritten;
        sheet.worksheet.summary.push(say::read_transducer(show::sort(&machine), machine.states.names.len()));
        super::shared::drawing::show_notes(sheet, &machine.states.drawing);
    }
    Ok(machine)
}

/// For the views that have no meaning where a machine has a choice.
pub fn read_deterministic(sheet: &mut Sheet) -> Result<Transducer, Fault> {
    let machine = read(sheet)?;
    let choice = machine.choice().map(|[_, second]| Fault {
        span: machine.edges[second].span,
        cause: lextern_core::notation::Cause::TransducerHasChoice,
    });
    choice.map_or(Ok(machine), Err)
}

fn definition(sheet: &mut Sheet, machine: &Transducer) -> Outcome {
    facts!(sheet, show::json(machine));
    let drawn = Drawn::given(machine);
    let choice = machine.choice().map(|[one, other]| {
        let [first, second] = [one, other].map(|id| transducer::label(machine, &machine.edges[id].label));
        say::is_nondeterministic(say::edges_clash(drawn.name(machine.edges[one].from), first, second))
    });
    let sentence = if machine.outputs.is_some() { say::is_moore() } else { say::is_mealy() };
    sheet
        .step(choice.into_iter().fold(sentence, say::two_sentences))
        .light(machine.choice().into_iter().flatten().map(diagram::edge));
    let picture = drawn.picture(sheet, PanelId::Diagram);
    sheet.panels(picture.into_iter().chain([drawn.table(PanelId::Table)]));
    Ok(())
}
