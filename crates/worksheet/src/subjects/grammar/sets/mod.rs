//! Nullable, FIRST and FOLLOW.

pub mod members;
mod questions;
pub mod rounds;

const SETS: crate::View = crate::View(&"sets");
