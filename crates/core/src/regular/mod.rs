//! Regular languages: from expression to NFA, DFA and minimal DFA by each method that courses teach, and back.

mod closure;
pub mod convert;
mod dfa;
pub mod epsilon;
pub mod hopcroft;
pub mod language;
pub mod laws;
pub mod minimize;
pub mod moore;
pub(crate) mod nfa;
pub mod positions;
pub mod reduce;
pub mod refinement;
mod regex;
pub mod run;
pub mod subset;
pub mod table_filling;
pub mod thompson;

pub use closure::EpsilonClosure;
pub use dfa::Dfa;
pub use nfa::{Edge, LabelId, Nfa, PatternId, StateId};
pub use regex::{Node, NodeId, Op, Regex};
