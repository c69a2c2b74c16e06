//! The views of pushdown automata, Turing machines, and Mealy and Moore machines.

#![doc(hidden)]

mod batch;
mod diagram;
mod examples;
mod exercises;
mod jflap;
mod names;
mod options;
mod pushdown;
mod term;
mod transducer;
mod turing;

lextern_worksheet::messages!(lextern_grammar::say);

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
                readings: options::PDA_READINGS,
                jflap: Some(jflap::pda),
                canvas: Some((Labels::Stack, say::column_move_of_pda)),
                ..tool(Kind::PDA, say::kind_pda, say::source_pda)
            },
            Tool {
                jflap: Some(jflap::turing),
                canvas: Some((Labels::Tapes, say::canvas_turing_label)),
                ..tool(Kind::TURING, say::kind_turing, say::source_turing)
            },
            Tool {
                jflap: Some(jflap::transducer),
                canvas: Some((Labels::Outputs, say::canvas_transducer_label)),
                other_label: say::source_other_machine,
                ..tool(Kind::TRANSDUCER, say::kind_transducer, say::source_transducer)
            },
        ],
        views: &[
            pushdown::convert::OF_GRAMMAR,
            pushdown::VIEW,
            pushdown::run::VIEW,
            pushdown::run::PATHS,
            pushdown::convert::TO_PDA,
            pushdown::convert::TO_GRAMMAR,
            turing::VIEW,
            turing::run::VIEW,
            transducer::VIEW,
            transducer::run::VIEW,
            transducer::minimal::VIEW,
            transducer::convert::TO_MEALY,
            transducer::convert::TO_MOORE,
            transducer::compare::VIEW,
        ],
        examples: &[examples::EXAMPLES, transducer::examples::EXAMPLES],
        chapters: term::CHAPTERS,
        help: &[examples::HELP, transducer::examples::HELP],
    },
    exercises: exercises::EXERCISES,
};
