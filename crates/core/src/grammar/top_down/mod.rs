//! Parsers that grow the tree from its root.

pub mod conflicts;
pub mod descent;
pub mod ll1;
pub mod llk;
pub mod predictive;
