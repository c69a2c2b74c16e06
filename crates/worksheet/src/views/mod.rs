//! One module for each view. A view runs the core, words its steps, and fills panels.

mod attributes;
mod changing;
mod code;
pub(crate) mod grammar;
mod lexer;
pub(crate) mod machines;
mod pipeline;
pub(crate) mod regular;
mod results;
mod source;
mod trees;

use crate::Kind;
use crate::sheet::{Outcome, Sheet};

pub(crate) fn fill(sheet: &mut Sheet) -> Outcome {
    match sheet.request.kind {
        Kind::Regex | Kind::Automaton => regular::fill(sheet),
        Kind::Lexer => lexer::fill(sheet),
        Kind::Pda => machines::pushdown::fill(sheet),
        Kind::Turing => machines::turing::fill(sheet),
        Kind::Attributes => attributes::fill(sheet),
        Kind::Grammar => grammar::fill(sheet),
    }
}
