//! The parsers that take any grammar.

pub mod cyk;
pub mod earley;
pub mod examples;
