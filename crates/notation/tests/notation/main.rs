//! Each notation against what it should read as, and against its own printer.

mod automaton;
mod doubts;
mod empty;
mod expression;
mod grammar;
mod lex;
mod naming;
mod schemes;
#[allow(dead_code)]
#[path = "../../../core/tests/core/support.rs"]
mod support;
mod tac;
