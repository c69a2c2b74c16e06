//! The code as quadruples, triples and indirect triples.

use crate::prelude::*;
use crate::reading;
use crate::show::forms::{Forms, row};

pub const VIEW: Declaration = Declaration {
    options: &[&key::PROCEDURE],
    ..declare("forms", &[Kind::TAC], [say::stage_forms, say::stage_forms, say::about_forms, say::names_forms], fill)
};

/// The statements are numbered apart from the triples, so that the two are not taken for one another.
const FIRST_STATEMENT: usize = 100;

fn fill(builder: &mut Builder) -> Outcome {
    let forms = Forms::new(reading::code(builder)?);
    let code = &forms.code;
    facts!(builder, {
        let mut json = forms.json();
        json["statements"] = (0..forms.triples.len()).collect();
        json
    });

    let place = |index: usize| Value::sign(format!("({index})"));
    if builder.has_room(forms.quadruples.len()) {
        for (index, &(at, _)) in forms.quadruples.iter().enumerate() {
            let [first, end] = [at, at + 1].map(|line| forms.triples.partition_point(|triple| triple.line < line));
            let triples = Value::list((first..end).map(place));
            builder
                .step(say::two_sentences(forms.sentence(index), say::as_triples(triples)))
                .add([row(at)])
                .because([code.thing(at)]);
        }
    }
    builder.step(say::two_sentences(
        say::forms_done(forms.quadruples.len(), forms.triples.len()),
        say::indirect_triples(),
    ));
    Forms::ask(builder);
    let statements = forms.triples.iter().enumerate().map(|(index, triple)| {
        Row::new(
            Mark::is([row(triple.line)]),
            [Cell::toned(FIRST_STATEMENT + index, Tone::Quiet), Cell::of(place(index))],
        )
    });
    let statements =
        Panel::list(panel::STATEMENTS, say::panel_indirect(), [say::column_index(), say::column_triple()], statements);
    builder.panels(
        [code.plain_listing()]
            .into_iter()
            .chain(forms.panels(|at| code.number(at)))
            .chain([statements.as_role(Role::Aside)]),
    );
    Ok(())
}
