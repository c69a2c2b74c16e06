//! Ways to the minimal DFA.

pub mod merging;
pub mod pairs;
pub mod rounds;
