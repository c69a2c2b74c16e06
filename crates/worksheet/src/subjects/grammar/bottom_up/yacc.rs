//! The grammar as a yacc file.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::analysis::Shortest;
use lextern_core::notation::yacc::print;

use crate::prelude::*;
use crate::subjects::grammar::reading;
use crate::subjects::grammar::tidy::transform::empty_language;
use crate::subjects::shared::code;

pub const VIEW: Declaration = declare(
    &"to-yacc",
    &[Kind::Grammar],
    [say::stage_convert, say::view_to_yacc, say::about_grammar_to_yacc, say::names_grammar_to_yacc],
    |sheet| reading::grammar(sheet).and_then(|own| fill(sheet, &own)),
);

const FILE: &str = "grammar.y";

pub fn fill(sheet: &mut Sheet, grammar: &Grammar) -> Outcome {
    if !Shortest::new(grammar, &mut sheet.budget)?.is_productive(grammar.start) {
        return Err(empty_language(grammar));
    }
    code::fill(sheet, FILE, &print(grammar), say::yacc_done(FILE))
}
