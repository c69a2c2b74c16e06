//! The views of a lexer: its tables, its automata, how it scans, and code for it.

#![doc(hidden)]

mod automata;
mod buffers;
mod diagrams;
mod examples;
mod exercises;
mod generate;
mod json;
mod names;
mod options;
mod panels;
mod pointers;
mod reading;
mod rules;
mod scan;
mod steps;
pub mod stream;
mod tables;
mod term;
mod watch;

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
            readings: lextern_regular::options::EXPRESSION_READINGS,
            scans_text: true,
            has_long_lines: true,
            ..tool(Kind::LEXER, say::kind_lexer, say::source_lexer)
        }],
        views: &[
            tables::TOKENS,
            tables::SYMBOLS,
            rules::VIEW,
            automata::NFA,
            automata::DFA,
            automata::MINIMAL,
            diagrams::EACH,
            watch::VIEW,
            diagrams::DIAGRAMS,
            diagrams::FAIL,
            buffers::VIEW,
            generate::VIEW,
        ],
        examples: &[examples::EXAMPLES],
        chapters: term::CHAPTERS,
        help: &[examples::HELP],
    },
    exercises: exercises::EXERCISES,
};
