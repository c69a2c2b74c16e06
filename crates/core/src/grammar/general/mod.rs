//! Parsers for any context-free grammar.

pub mod cyk;
pub mod earley;
mod forest;

pub use forest::Forest;
