//! Judging what a student has designed: its language, its form, and how near it is to right.

pub mod automata;
pub mod code;
pub mod derivation;
mod finding;
pub mod forms;
mod grammars;
mod language;
mod likeness;
mod machines;
pub mod mending;
pub mod pumping;
mod samples;
pub mod scanners;
mod sentences;
mod standard;
mod trials;

pub use finding::Finding;
pub use language::Language;
pub use standard::Standard;
