//! Automata as pictures and tables.

pub mod diagram;
pub mod evolving;
pub mod forms;
pub mod labels;
pub mod machine;
pub mod transitions;
