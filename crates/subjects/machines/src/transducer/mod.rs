//! The views of Mealy and Moore machines.

pub mod compare;
pub mod convert;
pub mod examples;
pub mod minimal;
pub mod run;
mod show;

use lextern_core::machines::transducer::Transducer;
use lextern_notation::{Fault, transducer};
use lextern_worksheet::Text;
use show::Drawn;

use crate::diagram;
use crate::prelude::*;

pub const VIEW: Declaration = Declaration {
    is_canvas: true,
    ..declare(
        "diagram",
        &[Kind::TRANSDUCER],
        [say::stage_diagram, say::stage_diagram, say::about_transducer_diagram, say::names_transducer_diagram],
        |builder| read(builder).and_then(|machine| definition(builder, &machine)),
    )
};

/// Of the text that is being read.
pub fn read(builder: &mut Builder) -> Result<Transducer, Fault> {
    let transducer::TransducerDocument { machine, is_rewritten, notes } = builder.read(transducer::read)?;
    builder.budget.check(lextern_core::Limit::Expression, machine.edges.len())?;
    builder.add_notes(notes);
    if builder.text == Text::Source {
        builder.offer_own_notation(|| transducer::print(&machine));
        builder.worksheet.is_rewritten |= is_rewritten;
        builder.worksheet.summary.push(say::read_transducer(show::sort(&machine), machine.states.names.len()));
        lextern_worksheet::show::drawing::show_notes(builder, &machine.states.drawing);
    }
    Ok(machine)
}

/// For the views that have no meaning where a machine has a choice.
pub fn read_deterministic(builder: &mut Builder) -> Result<Transducer, Fault> {
    let machine = read(builder)?;
    let choice =
        machine.choice().map(|[_, second]| Fault::new(machine.edges[second].span, say::transducer_has_choice()));
    choice.map_or(Ok(machine), Err)
}

fn definition(builder: &mut Builder, machine: &Transducer) -> Outcome {
    facts!(builder, show::json(machine));
    let drawn = Drawn::given(machine);
    let choice = machine.choice().map(|[one, other]| {
        let [first, second] = [one, other].map(|id| transducer::label(machine, &machine.edges[id].label));
        say::is_nondeterministic(say::edges_clash(drawn.name(machine.edges[one].from), first, second))
    });
    let sentence = if machine.outputs.is_some() { say::is_moore() } else { say::is_mealy() };
    builder
        .step(choice.into_iter().fold(sentence, say::two_sentences))
        .light(machine.choice().into_iter().flatten().map(diagram::edge));
    let picture = drawn.picture(builder, panel::DIAGRAM);
    builder.panels(picture.into_iter().chain([drawn.table(panel::TABLE)]));
    Ok(())
}
