//! LR parsing: the automaton of items, look-aheads for it, the table, and the shift-reduce parser. And its
//! elder, [`operator`] precedence.

mod augmented;
pub mod automaton;
pub mod conflicts;
pub mod lalr;
pub mod operator;
pub mod parser;
pub mod table;

pub use augmented::Augmented;

id! {
    /// A set of items.
    StateId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Lr0,
    Slr,
    Lalr,
    Lr1,
}
