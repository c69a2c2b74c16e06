//! A right-linear or left-linear grammar as an automaton or an expression.

use lextern_core::notation::Fault;

use super::reading;
use crate::prelude::*;
use crate::subjects::regular::convert::{elimination, to_automaton};
use crate::subjects::regular::options::FORM;
use crate::subjects::regular::subject::{Subject, of_grammar};

pub const TO_AUTOMATON: Declaration = Declaration {
    options: &[&FORM, &Key::Alphabet],
    ..declare(
        &"to-automaton",
        &[Kind::Grammar],
        [say::stage_convert, say::view_to_automaton, say::about_grammar_to_automaton, say::names_grammar_to_automaton],
        |sheet| read(sheet).and_then(|own| to_automaton::fill(sheet, &own)),
    )
};
pub const TO_REGEX: Declaration = Declaration {
    options: &[&Key::Order, &Key::Alphabet],
    ..declare(
        &"to-regex",
        &[Kind::Grammar],
        [say::stage_convert, say::view_to_expression, say::about_grammar_to_regex, say::names_grammar_to_regex],
        |sheet| read(sheet).and_then(|own| elimination::fill(sheet, &own)),
    )
};

fn read(sheet: &mut Sheet) -> Result<Subject, Fault> {
    reading::read(sheet).and_then(|document| of_grammar(sheet, document.grammar))
}
