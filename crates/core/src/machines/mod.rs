//! Machines with a stack, with tapes or with output. They share their states, and how those are drawn, with finite automata.

pub mod pushdown;
mod states;
pub mod transducer;
pub mod turing;

pub use states::{Drawing, Edge, EdgeId, Place, States};

id! {
    /// A symbol of a stack or of a tape.
    SymbolId
}
