//! Context-free grammars. Each folder is a stage: what can be known of a grammar, how it is rewritten, its words, and
//! three families of parsers.

pub mod analysis;
pub mod bottom_up;
pub mod general;
mod items;
pub mod language;
mod model;
mod parse;
pub mod phrases;
mod precedence;
pub mod sentence;
pub mod syntax_tree;
pub mod top_down;
pub mod transform;
mod tree;
pub mod unrestricted;
pub mod usual_precedence;

pub use items::{Item, ItemId, Items};
pub use model::{Declarations, Grammar, NonterminalId, Production, ProductionId, Symbol, TerminalId};
pub use parse::{Parse, SyntaxError, Verdict};
pub use precedence::{Associativity, Level, Winner};
pub use tree::{Order, ParseTree, TreeNode, TreeNodeId};
