//! Questions about a language.

pub mod as_sets;
pub mod compare;
pub mod pump;
pub mod words;
