//! What several subjects draw with.

pub mod changing;
pub mod code;
pub mod drawing;
pub mod linear;
pub mod options;
pub mod results;
pub mod source;
pub mod symbols;
pub mod trees;
