//! A part of C: its syntax tree, its scopes and types, and its translation into three-address code.

pub mod check;
pub mod library;
pub mod reals;
pub mod syntax;
pub mod translate;
pub mod types;
