//! The views of a grammar. Each kind of parser has a folder, as in the core.

pub mod analysis;
pub mod bottom_up;
pub mod convert;
pub mod examples;
pub mod general;
pub mod input;
pub mod language;
pub mod operator;
pub mod options;
pub mod parse;
pub mod parsing;
pub mod reading;
pub mod sets;
pub mod tidy;
pub mod top_down;
pub mod tree;
pub mod unrestricted;

/// The grammar of most examples.
const ARITHMETIC: &str = "E → E + T | T\nT → T * F | F\nF → ( E ) | id";
