//! The views of pushdown automata and Turing machines.

pub(crate) mod batch;
pub(crate) mod diagram;
pub mod examples;
pub mod options;
pub(crate) mod pushdown;
pub(crate) mod turing;
