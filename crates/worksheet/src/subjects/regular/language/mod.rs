//! Questions about a language.

pub mod compare;
pub mod pump;
pub mod words;
