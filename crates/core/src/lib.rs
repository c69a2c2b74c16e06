//! The models and algorithms of Lextern. There is no I/O, notation, wording or geometry here.
//!
//! Each algorithm spends from a [`Budget`] and reports its steps to a [`Trace`].
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

/// Declares an id that indexes one kind of flat vector and no other.
macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        index_vec::define_index_type! {
            $(#[$doc])*
            pub struct $name = u32;
        }
    };
}

pub mod attributes;
pub mod chars;
mod digraph;
pub mod empty;
pub mod grammar;
pub mod judging;
pub mod lexical;
mod limits;
pub mod machines;
pub mod names;
mod packed;
pub mod program;
pub mod regular;
pub mod riscv;
mod source;
pub mod spelling;
pub mod tac;
mod trace;

pub use index_vec::IndexVec;
pub use limits::{Budget, Limit, LimitPassed, Progress};
pub use num_bigint::BigUint;
pub use source::{Locator, Position, Span};
pub use trace::{NoTrace, Trace};

/// A set that numbers its members in order of discovery.
pub type Interner<T> = indexmap::IndexSet<T, rustc_hash::FxBuildHasher>;
