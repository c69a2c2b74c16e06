//! Following an input through an automaton.

pub mod driver;
pub mod paths;
pub mod run;
