//! The grammar as a yacc file.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::analysis::Shortest;
use lextern_core::notation::yacc::print;

use crate::say;
use crate::sheet::{Outcome, Sheet};
use crate::views::code;
use crate::views::grammar::tidy::transform::empty_language;

const FILE: &str = "grammar.y";

pub fn fill(sheet: &mut Sheet, grammar: &Grammar) -> Outcome {
    if !Shortest::new(grammar, &mut sheet.budget)?.is_productive(grammar.start) {
        return Err(empty_language(grammar));
    }
    code::fill(sheet, FILE, &print(grammar), say::yacc_done(FILE))
}
