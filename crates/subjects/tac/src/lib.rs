//! The views of three-address code: its forms, its flow graph, data flow, optimisation, registers and runs.

#![doc(hidden)]

mod allocation;
mod block;
mod blocks;
mod examples;
mod exercises;
mod flow;
mod forms;
mod names;
mod optimise;
mod reading;
mod run;
pub mod show;
mod ssa;
mod term;

lextern_worksheet::messages!(lextern_practice::say);

mod prelude {
    pub use lextern_core::tac::graph::{BlockId, ENTRY, FlowGraph};
    pub use lextern_core::tac::{Expression, Instruction, Operand, Procedure, Program, Set, VarId};
    pub use lextern_notation::Fault;
    pub use lextern_notation::tac::Printer;
    pub use lextern_worksheet::prelude::*;
    pub use lextern_worksheet::show::changing::{Changing, moment};
    pub use serde_json::json;

    pub use crate::show::{Code, things};
    pub use crate::{key, panel, say};
}

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Views, tool};
pub use names::{key, panel};
pub use run::cause;

pub static SUBJECT: lextern_practice::Subject = lextern_practice::Subject {
    views: Views {
        tools: &[tool(Kind::TAC, say::kind_tac, say::panel_code)],
        views: &[
            forms::VIEW,
            blocks::VIEW,
            block::next_use::VIEW,
            block::dag::VIEW,
            flow::analyses::VIEW,
            flow::chains::VIEW,
            flow::dominators::VIEW,
            flow::loops::VIEW,
            ssa::INTO,
            ssa::OUT_OF,
            optimise::VIEW,
            allocation::colouring::VIEW,
            allocation::ershov::VIEW,
            allocation::target::VIEW,
            run::VIEW,
        ],
        examples: &[examples::EXAMPLES],
        chapters: term::CHAPTERS,
        help: &[examples::HELP],
    },
    exercises: exercises::EXERCISES,
};
