//! How an examiner asks for the steps of each view.

use lextern_worksheet::Request;

use crate::prelude::*;

pub fn task(request: &Request) -> Option<Message> {
    Some(match (request.kind, request.view.name()) {
        (Kind::GRAMMAR, "to-pda") => say::task_grammar_pda(),
        (Kind::PDA, "to-pda") => say::task_acceptance(),
        (Kind::PDA, "to-grammar") => say::task_pda_grammar(),
        (Kind::PDA | Kind::TURING | Kind::TRANSDUCER, "diagram") => say::task_describe(),
        (Kind::PDA | Kind::TURING, "run" | "paths") => say::task_configurations(),
        (Kind::TRANSDUCER, "run") => say::task_outputs(),
        (Kind::TRANSDUCER, "minimal") => say::task_minimal_machine(),
        (Kind::TRANSDUCER, "to-mealy") => say::task_to_mealy(),
        (Kind::TRANSDUCER, "to-moore") => say::task_to_moore(),
        (Kind::TRANSDUCER, "compare") => say::task_compare_outputs(),
        _ => return None,
    })
}
