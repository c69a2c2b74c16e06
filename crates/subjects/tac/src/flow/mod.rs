//! The views of a whole flow graph.

pub mod analyses;
pub mod chains;
pub mod dominators;
mod iteration;
pub mod loops;
