//! Reading and printing the notations. Whatever is printed reads back as the same thing.
//!
//! Text is ambiguous, so a reader takes the choices that the user made and returns the ones that it used.

pub mod attributes;
pub mod automaton;
mod c;
mod fault;
pub mod grammar;
pub mod jflap;
mod kind;
pub(crate) mod lex;
pub mod lexer;
pub mod pda;
pub mod regex;
pub(crate) mod text;
pub(crate) mod titles;
pub mod turing;
pub mod yacc;

pub use fault::{Cause, Fault, Feature, Note, Remark};
pub use kind::Kind;
pub(crate) use text::quote;
pub use text::{escape, fold, from_symbol_font, is_visible};
