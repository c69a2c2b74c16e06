//! The LL(1) table, and the parsers that are made from it.

mod conflicts;
pub mod descent;
pub mod diagrams;
pub mod generate;
pub mod ll1;
pub mod llk;
mod options;
pub mod predictive;
mod spelling;
