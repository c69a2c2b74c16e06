//! Parsers for any context-free grammar.

pub mod cyk;
pub mod earley;
mod forest;
mod leo;

pub use forest::Forest;
