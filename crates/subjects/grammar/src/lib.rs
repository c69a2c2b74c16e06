//! The views of a grammar. Each kind of parser has a folder, as in the core.

#![doc(hidden)]

pub mod analysis;
pub mod bottom_up;
mod chain;
pub mod convert;
mod examples;
pub mod exercises;
pub mod general;
pub mod input;
pub mod language;
mod names;
pub mod operator;
pub mod options;
pub mod parse;
pub mod parsing;
pub mod reading;
pub mod sets;
mod term;
pub mod tidy;
pub mod top_down;
pub mod tree;
pub mod unrestricted;

lextern_worksheet::messages!(lextern_regular::say);

mod prelude {
    pub use lextern_worksheet::prelude::*;

    pub use crate::{key, panel, say};
}

use lextern_worksheet::subject::{Tool, Views, tool};
pub use names::{key, panel};
use prelude::*;

pub static SUBJECT: lextern_practice::Subject = lextern_practice::Subject {
    views: Views {
        tools: &[Tool {
            readings: reading::READINGS,
            jflap: Some(reading::for_jflap),
            is_stated: true,
            ..tool(Kind::GRAMMAR, say::kind_grammar, say::source_grammar)
        }],
        views: &[
            tidy::checks::VIEW,
            tidy::transform::VIEW,
            sets::members::VIEW,
            sets::rounds::VIEW,
            sets::select::VIEW,
            top_down::ll1::VIEW,
            top_down::diagrams::VIEW,
            top_down::generate::VIEW,
            top_down::llk::VIEW,
            bottom_up::LR0,
            bottom_up::SLR,
            bottom_up::LALR,
            bottom_up::LR1,
            bottom_up::classes::VIEW,
            parse::VIEW,
            parse::DERIVATION_VIEW,
            parse::TREE,
            parse::by_hand::VIEW,
            parse::phrases::VIEW,
            operator::relations::VIEW,
            operator::functions::VIEW,
            language::words::VIEW,
            language::ambiguity::VIEW,
            language::compare::VIEW,
            language::hierarchy::VIEW,
            language::railroad::VIEW,
            bottom_up::yacc::VIEW,
            convert::TO_AUTOMATON,
            convert::TO_REGEX,
        ],
        examples: &[examples::EXAMPLES, bottom_up::examples::EXAMPLES, general::examples::EXAMPLES],
        chapters: term::CHAPTERS,
        help: &[examples::HELP],
    },
    exercises: exercises::EXERCISES,
};

/// The grammar of most examples.
const ARITHMETIC: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id";
