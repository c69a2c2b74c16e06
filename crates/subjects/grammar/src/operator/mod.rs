//! Operator precedence: the relations, the functions that can stand for them, and the parse.

pub mod functions;
pub mod parsing;
pub mod relations;

use lextern_core::grammar::Grammar;
use lextern_core::grammar::bottom_up::operator::{Precedence, breach};
use lextern_notation::Fault;

use crate::prelude::*;

fn precedence(builder: &mut Builder, grammar: &Grammar) -> Result<Rc<Precedence>, Fault> {
    match breach(grammar) {
        Some(id) => Err(Fault::new(grammar.productions[id].span, say::not_operator_grammar())),
        None => Ok(Precedence::new(grammar, &mut builder.budget)?.into()),
    }
}
