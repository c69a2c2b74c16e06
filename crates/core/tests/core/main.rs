//! The core against independent answers: the `regex` crate, brute force, and a second algorithm.

mod grammars;
mod hierarchy;
mod languages;
mod lexical;
mod lookahead;
mod machines;
mod operators;
mod parsers;
mod regular;
mod rewriting;
mod sets;
mod spelling;
mod support;
mod tac;
