//! From an automaton to an expression or a grammar, and from a regular grammar back.

pub mod arden;
pub mod elimination;
pub mod linear;
mod terms;

pub use terms::{Law, TermId, Terms};
