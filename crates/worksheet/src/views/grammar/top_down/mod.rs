//! The LL(1) table, and the parsers that are made from it.

mod conflicts;
pub mod diagrams;
pub mod generate;
pub mod ll1;
