//! Regular languages: expression, NFA, DFA, minimal DFA.

mod dfa;
pub mod hopcroft;
pub mod minimize;
pub mod moore;
mod nfa;
mod regex;
pub mod run;
pub mod subset;
pub mod thompson;

pub use dfa::Dfa;
pub use nfa::{Edge, LabelId, Nfa, PatternId, StateId};
pub use regex::{Node, NodeId, Op, Regex};
