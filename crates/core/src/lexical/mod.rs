//! Lexical analysis: token rules, the scanner made from them, and the symbol table.

mod rules;
mod scanner;
mod symbols;
mod variety;

pub use rules::{Action, Rule, Rules};
pub use scanner::{Lexeme, LexemeId, Scanner};
pub use symbols::{Attribute, Entry, EntryId, SymbolTable, TableStyle};
