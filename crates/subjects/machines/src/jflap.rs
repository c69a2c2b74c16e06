//! Saving for JFLAP.

use lextern_notation::Fault;
use lextern_notation::jflap::write::{self, Saved};
use lextern_worksheet::Builder;
use lextern_worksheet::files::place;

use crate::{key, pushdown, transducer, turing};

pub fn pda(builder: &mut Builder) -> Result<Saved, Fault> {
    let mut pda = pushdown::read(builder)?;
    place(builder.request, &mut pda.states);
    write::pushdown(&pda)
}

pub fn turing(builder: &mut Builder) -> Result<Saved, Fault> {
    let (mut machine, declared) = turing::read_with_alphabet(builder)?;
    place(builder.request, &mut machine.states);
    let given = builder.request.option(key::ALPHABET).filter(|letters| !letters.is_empty());
    write::turing(&machine, given.map(|letters| letters.chars().collect()).or(declared).as_ref(), &builder.budget)
}

pub fn transducer(builder: &mut Builder) -> Result<Saved, Fault> {
    let mut machine = transducer::read(builder)?;
    place(builder.request, &mut machine.states);
    Ok(write::transducer(&machine))
}
