//! The exercises on three-address code, and how optimised code is judged.

mod drills;
mod library;
mod optimised;

use lextern_practice::{Ask, Exercises};
use lextern_worksheet::Request;

use crate::flow::analyses::ANALYSIS;
use crate::prelude::*;

pub const EXERCISES: Exercises = Exercises {
    readers: &[(Kind::TAC, optimised::read)],
    judges: &[(&[Ask::Optimised], &optimised::ByRunning)],
    designs: library::DESIGNS,
    problems: library::PROBLEMS,
    drills: drills::TOPICS,
    task,
    ..Exercises::NONE
};

/// How an examiner asks for the steps of each view.
fn task(request: &Request) -> Option<Message> {
    let registers = || Value::sign(request.option(key::K).unwrap_or("3"));
    let task = match (request.kind == Kind::TAC).then(|| request.view.name())? {
        "forms" => say::task_forms(),
        "blocks" => say::task_blocks(),
        "next-use" => say::task_next_use(),
        "dag" => say::task_value_numbers(),
        "flow" => {
            let analysis =
                request.option(key::ANALYSIS).and_then(|name| ANALYSIS.named(name)).unwrap_or(ANALYSIS.choices[0].1);
            say::task_flow(ANALYSIS.choice(analysis).2())
        }
        "chains" => say::task_chains(),
        "dominators" => say::task_dominators(),
        "loops" => say::task_loops(),
        "ssa" => say::task_into_ssa(),
        "out-of-ssa" => say::task_out_of_ssa(),
        "optimise" => say::task_changes(),
        "registers" => say::task_colouring(registers()),
        "ershov" => say::task_ershov(),
        "target" => say::task_target(registers()),
        _ => say::task_code_run(),
    };
    let block = request.option(key::BLOCK).map(|block| say::task_in_block(Value::sign(block)));
    let procedure = request.option(key::PROCEDURE).map(|name| say::task_in_block(Value::from(name)));
    Some(
        [procedure, block, request.option(key::LIVE).map(say::task_live)]
            .into_iter()
            .flatten()
            .fold(task, say::two_sentences),
    )
}
