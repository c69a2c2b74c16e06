//! Saving for JFLAP.

use lextern_notation::jflap::write::{self, Loss, Saved};
use lextern_notation::{Fault, automaton};
use lextern_worksheet::files::place;

use crate::options::COLUMNS;
use crate::prelude::*;
use crate::subject;

pub fn expression(builder: &mut Builder) -> Result<Saved, Fault> {
    write::regex(&subject::read(builder)?.expression()?.regex, &mut builder.budget)
}

pub fn automaton(builder: &mut Builder) -> Result<Saved, Fault> {
    let columns = builder.wanted(&COLUMNS);
    let mut document = builder.read(|source, reader| automaton::read(source, columns, reader))?;
    place(builder.request, &mut document.states);
    let mut saved =
        write::finite(&subject::over_alphabet(builder, document.nfa), &document.states, &mut builder.budget)?;
    saved.losses.extend(document.has_added_states.then_some(Loss::AddedStates));
    Ok(saved)
}
