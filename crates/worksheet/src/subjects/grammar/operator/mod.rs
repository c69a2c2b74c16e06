//! Operator precedence: the relations, the functions that can stand for them, and the parse.

pub mod functions;
pub mod parsing;
pub mod relations;

use lextern_core::grammar::Grammar;
use lextern_core::grammar::bottom_up::operator::{Precedence, breach};
use lextern_core::notation::{Cause, Fault};

use crate::prelude::*;

fn precedence(sheet: &mut Sheet, grammar: &Grammar) -> Result<Rc<Precedence>, Fault> {
    match breach(grammar) {
        Some(id) => Err(Cause::NotOperatorGrammar.at(grammar.productions[id].span)),
        None => Ok(Precedence::new(grammar, &mut sheet.budget)?.into()),
    }
}
