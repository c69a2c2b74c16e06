//! An input, cut into a grammar's terminals.

mod attached;

use lextern_core::grammar::Grammar;
use lextern_core::grammar::sentence::{Token, tokenize};
use lextern_notation::Fault;
use lextern_worksheet::show::symbols::Shown;

use crate::prelude::*;

/// Symbols of the stack or of the input that one row of a trace shows.
pub const MOST_SYMBOLS: usize = 16;

/// What an attached lexer says of a token.
#[derive(Clone)]
pub struct Scanned {
    pub name: String,
    /// Whether C that is not run decides which token it is.
    pub is_unknown: bool,
    pub attribute: Option<String>,
    pub entry: Option<usize>,
}

#[derive(Clone, Default)]
pub struct Input {
    pub text: String,
    /// The last is the end marker.
    pub tokens: Vec<Token>,
    /// With a lexer attached, one for each token but the last; `None` for text that no rule matches.
    pub scanned: Vec<Option<Scanned>>,
    /// The lexemes of its symbol table.
    pub entries: Vec<String>,
}

pub fn cut_all(builder: &mut Builder, grammar: &Grammar) -> Result<Vec<Input>, Fault> {
    if !builder.request.lexer.trim().is_empty() {
        let attached = attached::Attached::new(builder, grammar)?;
        return builder.request.inputs.iter().map(|text| Ok(attached.cut(text, &mut builder.budget)?)).collect();
    }
    let length: usize = builder.request.inputs.iter().map(String::len).sum();
    builder.budget.spend(length.saturating_mul(1 + grammar.terminals.len() / 16))?;
    builder.budget.spend(builder.request.inputs.len().saturating_mul(24 * grammar.terminals.len()))?;
    Ok(builder
        .request
        .inputs
        .iter()
        .map(|text| Input { text: text.clone(), tokens: tokenize(grammar, text), ..Input::default() })
        .collect())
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

    pub fn token_name(&self, position: usize) -> Option<&str> {
        Some(&self.scanned.get(position)?.as_ref()?.name)
    }

    pub fn entry_of(&self, position: usize) -> Option<usize> {
        self.scanned.get(position)?.as_ref()?.entry
    }

    /// `<id, 1>`: the token's name, and its row of the symbol table, its attribute or its lexeme.
    pub fn pair(&self, grammar: &Grammar, position: usize) -> Value {
        let (scanned, lexeme) = (self.scanned.get(position).and_then(Option::as_ref), self.lexeme(position));
        let name = scanned.map_or_else(|| self.token(grammar, position), |lexeme| Value::Terminal(lexeme.name.clone()));
        let is_plain = matches!(&name, Value::Terminal(name) | Value::Code(name) if name == lexeme);
        let attribute = self
            .entry_of(position)
            .map(|entry| Value::Number(entry + 1))
            .or(scanned.and_then(|lexeme| lexeme.attribute.clone()).map(Value::from));
        Value::Token([name].into_iter().chain(attribute.or((!is_plain).then(|| Value::word(lexeme)))).collect())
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
