//! Finding what is wrong with a grammar, and rewriting it.

pub mod checks;
pub mod transform;
