//! Conversions and operations. Each gives a document that opens in its own tool.

pub mod arden;
pub mod combine;
pub mod elimination;
pub mod result;
pub mod simplify;
pub mod to_automaton;
pub mod to_grammar;
