//! The core against independent answers: the `regex` crate, brute force, and a second algorithm.

mod automaton_notation;
mod grammar_notation;
mod grammars;
mod hierarchy;
mod languages;
mod lexical;
mod lookahead;
mod machines;
mod operators;
mod parsers;
mod regex_notation;
mod regular;
mod rewriting;
mod sets;
mod support;
