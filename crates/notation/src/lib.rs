//! Reading and printing the notations. Whatever is printed reads back as the same thing.
//!
//! Text is ambiguous, so a reader takes the choices that the user made and returns the ones that it used.
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

pub mod attributes;
pub mod automaton;
mod c;
mod doubts;
mod fault;
mod foreign;
mod gloss;
pub mod grammar;
pub mod jflap;
mod kind;
pub mod lexer;
pub mod pda;
pub mod program;
mod reader;
mod recognize;
mod recovery;
pub mod regex;
pub mod signs;
pub mod tac;
pub mod text;
pub mod titles;
pub mod transducer;
mod trial;
pub mod turing;

/// One function for each message of this crate.
pub mod say {
    use lextern_wording::{Message, Value};

    include!(concat!(env!("OUT_DIR"), "/say.rs"));
}

pub use fault::{Change, Fault, Fix, Note};
pub use foreign::may_need_import;
pub use gloss::{Gloss, Sense};
pub use grammar::yacc;
pub use kind::Kind;
pub use reader::Reader;
pub use recognize::{evident_kind, recognize};
pub use recovery::later_faults;
pub use trial::trial;
