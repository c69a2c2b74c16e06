//! The grammar as a yacc file.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::analysis::Shortest;
use lextern_notation::yacc::print;
use lextern_worksheet::show::code;

use crate::prelude::*;
use crate::reading;
use crate::tidy::transform::empty_language;

pub const VIEW: Declaration = declare(
    "to-yacc",
    &[Kind::GRAMMAR],
    [say::stage_convert, say::view_to_yacc, say::about_grammar_to_yacc, say::names_grammar_to_yacc],
    |builder| reading::grammar(builder).and_then(|grammar| fill(builder, &grammar)),
);

const FILE: &str = "grammar.y";

pub fn fill(builder: &mut Builder, grammar: &Grammar) -> Outcome {
    if !Shortest::new(grammar, &mut builder.budget)?.is_productive(grammar.start) {
        return Err(empty_language(grammar));
    }
    code::fill(builder, FILE, &print(grammar), say::yacc_done(FILE))
}
