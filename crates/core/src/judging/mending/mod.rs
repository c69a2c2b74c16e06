//! Where one small edit would mend an answer. Such an answer earns part marks, and a hint.

pub mod automata;
pub mod grammars;
