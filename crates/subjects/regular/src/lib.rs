//! The views of a regular language, whether it is given by an expression, an automaton or a regular grammar.
//!
//! Each folder is a stage. [`subject`] reads the document, and [`show`] has what all stages draw with.

#![doc(hidden)]

pub mod convert;
mod examples;
pub mod exercises;
mod jflap;
pub mod language;
pub mod minimize;
mod names;
pub mod options;
pub mod runs;
pub mod show;
pub mod subject;
mod term;
pub mod to_dfa;
pub mod to_nfa;

lextern_worksheet::messages!(lextern_practice::say);

mod prelude {
    pub use lextern_worksheet::prelude::*;

    pub use crate::{key, panel, say};
}

use lextern_worksheet::canvas::Labels;
use lextern_worksheet::subject::{Tool, Views, tool};
pub use names::{key, panel};
use prelude::*;

pub static SUBJECT: lextern_practice::Subject = lextern_practice::Subject {
    views: Views {
        tools: &[
            Tool {
                readings: options::EXPRESSION_READINGS,
                jflap: Some(jflap::expression),
                is_stated: true,
                ..tool(Kind::REGEX, say::kind_regex, say::source_regex)
            },
            Tool {
                readings: options::AUTOMATON_READINGS,
                jflap: Some(jflap::automaton),
                canvas: Some((Labels::Symbols, say::canvas_label)),
                ..tool(Kind::AUTOMATON, say::kind_automaton, say::source_automaton)
            },
        ],
        views: &[
            to_nfa::thompson::VIEW,
            to_nfa::tree::VIEW,
            to_nfa::thompson::POSTFIX,
            to_nfa::refine::VIEW,
            to_nfa::thompson::GIVEN,
            to_dfa::subsets::VIEW,
            to_dfa::closure::VIEW,
            to_dfa::followpos::VIEW,
            to_dfa::direct::VIEW,
            minimize::rounds::VIEW,
            minimize::rounds::SPLITTING,
            minimize::pairs::VIEW,
            runs::run::VIEW,
            runs::paths::VIEW,
            runs::driver::VIEW,
            convert::elimination::VIEW,
            convert::arden::VIEW,
            convert::to_grammar::VIEW,
            convert::to_automaton::VIEW,
            convert::combine::VIEW,
            convert::simplify::VIEW,
            language::words::VIEW,
            language::compare::VIEW,
            language::pump::VIEW,
            language::as_sets::VIEW,
        ],
        examples: &[examples::EXAMPLES],
        chapters: term::CHAPTERS,
        help: &[examples::HELP],
    },
    exercises: exercises::EXERCISES,
};

const BOTH: &[Kind] = &[Kind::REGEX, Kind::AUTOMATON];
