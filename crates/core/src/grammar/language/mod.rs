//! A grammar's words, and questions about them that only a search can answer.

pub mod ambiguity;
pub mod compare;
pub mod words;
