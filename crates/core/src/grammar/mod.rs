//! Context-free grammars: their sets, tables and parsers.

pub mod first;
pub mod follow;
pub mod ll1;
mod model;
pub mod nullable;
pub mod predictive;
pub mod sentence;
mod sets;
mod tree;

pub use model::{Grammar, NonterminalId, Production, ProductionId, Symbol, TerminalId};
pub use sets::{Reason, SetStep, Sets};
pub use tree::{Order, ParseTree, TreeNode, TreeNodeId};
