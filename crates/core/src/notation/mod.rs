//! Reading and printing the notations. Whatever is printed reads back as the same thing.
//!
//! Text is ambiguous, so a reader takes the choices that the user made and returns the ones that it used.

pub mod attributes;
pub mod automaton;
mod c;
pub mod grammar;
pub mod jflap;
mod kind;
pub mod lexer;
pub mod pda;
mod recovery;
pub mod regex;
pub(crate) mod titles;
pub mod transducer;
pub mod turing;

pub use grammar::yacc;
pub use kind::Kind;
pub use recovery::later_faults;

pub use crate::text::{Cause, Fault, Feature, Note, Remark, escape, fold, from_symbol_font, is_visible, small_letter};
