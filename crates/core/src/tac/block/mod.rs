//! What is done inside one basic block.

pub mod dag;
pub mod generate;
pub mod next_use;
pub mod rebuild;
