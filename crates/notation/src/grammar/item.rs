//! A body while it is being read: its symbols, still as text.

use lextern_core::Span;
use lextern_core::empty::is_surely_empty_word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Separates alternatives.
    Bar,
    Nonterminal,
    /// A terminal in quotes, which can mean nothing else.
    Quoted,
    /// A terminal, unless it turns out to be the empty mark or an EBNF operator.
    Bare,
    /// A class of characters, as it was written.
    Class,
    /// The name after `%prec`.
    Prec,
    /// The place of a semantic action.
    Action,
}

#[derive(Clone, Debug)]
pub(super) struct Item {
    pub role: Role,
    pub text: String,
    pub span: Span,
    pub after_space: bool,
}

#[derive(Clone)]
pub(super) struct Alternative {
    pub head: String,
    pub items: Vec<Item>,
    pub span: Span,
    pub prec: Option<Item>,
    pub head_span: Span,
    pub actions: Vec<usize>,
}

/// Empty wherever they stand.
pub(super) fn is_spelled_out(text: &str) -> bool {
    text == "%empty" || is_surely_empty_word(text)
}
