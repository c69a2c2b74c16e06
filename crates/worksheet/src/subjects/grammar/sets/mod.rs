//! Nullable, FIRST and FOLLOW.

pub mod members;
pub mod mistakes;
mod questions;
pub mod rounds;
pub mod select;

const SETS: crate::View = crate::View(&"sets");
