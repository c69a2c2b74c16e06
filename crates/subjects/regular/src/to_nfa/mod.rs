//! From an expression to an NFA.

pub mod refine;
pub mod thompson;
pub mod tree;
