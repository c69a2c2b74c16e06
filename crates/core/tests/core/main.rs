//! The core against independent answers: the `regex` crate, brute force, and a second algorithm.

mod automaton_notation;
mod grammar_notation;
mod languages;
mod lexical;
mod regex_notation;
mod regular;
mod support;
mod top_down;
