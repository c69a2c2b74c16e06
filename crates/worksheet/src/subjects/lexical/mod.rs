//! The views of a lexer: its tables, its automata, how it scans, and code for it.

pub mod automata;
pub mod buffers;
pub mod diagrams;
pub mod examples;
pub mod generate;
#[cfg(feature = "json")]
mod json;
mod options;
mod panels;
mod pointers;
mod reading;
pub mod rules;
mod scan;
mod steps;
#[cfg(feature = "json")]
pub mod stream;
pub mod tables;
pub mod watch;
