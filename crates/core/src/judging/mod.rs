//! Judging what a student has designed: its language, its form, and how near it is to right.

pub mod automata;
pub mod derivation;
mod equality;
pub mod forms;
mod language;
mod likeness;
pub mod mending;
pub mod pumping;
mod samples;

pub use equality::{Finding, judge};
pub use language::Language;
pub use samples::{fingerprint, some_words};
