//! The views of a whole program: its phases, scopes, types, three-address code, assembly and runs.

#![doc(hidden)]

mod assembly;
mod examples;
mod exercises;
mod names;
mod phases;
mod run;
mod scopes;
mod show;
mod source;
mod term;
mod translation;
mod types;

lextern_worksheet::messages!(lextern_tac::say);

mod prelude {
    pub use lextern_core::Span;
    pub use lextern_core::program::syntax::{NodeId, Sort as Syntax};
    pub use lextern_core::tac::Program;
    pub use lextern_notation::Fault;
    pub use lextern_worksheet::prelude::*;
    pub use serde_json::json;

    pub use crate::show::things;
    pub use crate::source::Source;
    pub use crate::{key, panel, say};
}

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Tool, Views, tool};
pub use names::{key, panel};

pub static SUBJECT: lextern_practice::Subject = lextern_practice::Subject {
    views: Views {
        tools: &[Tool {
            readings: &[&source::NAMES],
            scans_text: true,
            ..tool(Kind::PROGRAM, say::kind_program, say::kind_program)
        }],
        views: &[phases::VIEW, scopes::VIEW, types::VIEW, translation::VIEW, assembly::VIEW, run::VIEW],
        examples: &[examples::EXAMPLES],
        chapters: term::CHAPTERS,
        help: &[examples::HELP],
    },
    exercises: exercises::EXERCISES,
};
