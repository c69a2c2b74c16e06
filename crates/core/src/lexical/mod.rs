//! Lexical analysis: token rules, the scanner made from them, the symbol table, and how textbooks build each by hand.

mod ascii;
pub mod buffers;
pub mod checks;
pub mod diagrams;
mod failures;
pub mod keywords;
pub mod repairs;
mod rules;
mod scanner;
mod symbols;
mod trailing;
mod variety;
mod window;

pub use rules::{Action, ConditionId, Context, Rule, Rules};
pub use scanner::{Lexeme, LexemeId, MinimalScanner, Scanner};
pub use symbols::{Attribute, Entry, EntryId, SymbolTable, TableStyle};
pub use trailing::Trailing;
pub use window::{Batch, Window};
