//! A right-linear or left-linear grammar as an automaton or an expression.

use lextern_notation::Fault;
use lextern_regular::convert::{elimination, to_automaton};
use lextern_regular::options::FORM;
use lextern_regular::subject::{Subject, of_grammar};

use super::reading;
use crate::prelude::*;

pub const TO_AUTOMATON: Declaration = Declaration {
    options: &[&FORM, &key::ALPHABET],
    ..declare(
        "to-automaton",
        &[Kind::GRAMMAR],
        [say::stage_convert, say::view_to_automaton, say::about_grammar_to_automaton, say::names_grammar_to_automaton],
        |builder| read(builder).and_then(|linear| to_automaton::fill(builder, &linear)),
    )
};
pub const TO_REGEX: Declaration = Declaration {
    options: &[&key::ORDER, &key::ALPHABET],
    ..declare(
        "to-regex",
        &[Kind::GRAMMAR],
        [say::stage_convert, say::view_to_expression, say::about_grammar_to_regex, say::names_grammar_to_regex],
        |builder| read(builder).and_then(|linear| elimination::fill(builder, &linear)),
    )
};

fn read(builder: &mut Builder) -> Result<Subject, Fault> {
    reading::read(builder).and_then(|document| of_grammar(builder, document.grammar))
}
