//! An input, cut into a grammar's terminals.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::sentence::{Token, tokenize};
use lextern_core::notation::Fault;

use super::symbols::Shown;
use crate::Value;
use crate::sheet::{Cell, Item, Join, Sheet};

/// Symbols of the stack or of the input that one row of a trace shows.
pub const MOST_SYMBOLS: usize = 16;

#[derive(Clone)]
pub struct Input {
    pub text: String,
    /// The last is the end marker.
    pub tokens: Vec<Token>,
}

pub fn cut_all(sheet: &mut Sheet, grammar: &Grammar) -> Result<Vec<Input>, Fault> {
    let length: usize = sheet.request.inputs.iter().map(String::len).sum();
    sheet.budget.spend(length.saturating_mul(1 + grammar.terminals.len() / 16))?;
    Ok(sheet.request.inputs.iter().map(|text| Input { text: text.clone(), tokens: tokenize(grammar, text) }).collect())
}

impl Input {
    pub fn lexeme(&self, position: usize) -> &str {
        &self.text[self.tokens[position].span.range()]
    }

    pub fn token(&self, grammar: &Grammar, position: usize) -> Value {
        self.tokens[position]
            .terminal
            .map_or_else(|| self.lexeme(position).into(), |terminal| grammar.terminal(terminal))
    }

    pub fn whole(&self) -> Value {
        Value::word(self.text.trim())
    }

    /// What is still to be read from `position` on.
    pub fn rest(&self, grammar: &Grammar, position: usize) -> Cell {
        let end = self.tokens.len().min(position + MOST_SYMBOLS);
        let tokens = (position..end).map(|position| self.token(grammar, position)).chain(dots(end < self.tokens.len()));
        Cell::join(Join::Right, [Item::new(Value::Sequence(tokens.collect()))])
    }
}

pub fn dots(is_cut: bool) -> Option<Value> {
    is_cut.then(|| Value::sign("…"))
}
