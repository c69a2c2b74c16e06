//! Machines with a stack or with tapes. They share their states, and how those are drawn, with finite automata.

pub mod pushdown;
mod states;
pub mod turing;

pub use states::{Drawing, Edge, EdgeId, Place, States};

id! {
    /// A symbol of a stack or of a tape.
    SymbolId
}
