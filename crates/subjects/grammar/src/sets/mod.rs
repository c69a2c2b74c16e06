//! Nullable, FIRST and FOLLOW.

pub mod members;
pub mod mistakes;
mod questions;
pub mod rounds;
pub mod select;

const SETS: lextern_worksheet::View = lextern_worksheet::View("sets");
