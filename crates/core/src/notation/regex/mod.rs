//! Regular expressions and regular definitions.
//!
//! A document is cut into [`lines`], each body into [`tokens`], and tokens are [`parse`]d into postfix form.

pub(crate) mod definitions;
pub(crate) mod lines;
mod operations;
mod parse;
mod print;
mod tokens;
mod words;

pub(super) use parse::parse_plain;
pub use print::{Printer, print_lex};
pub(super) use tokens::{Kind as TokenKind, Token};

use super::{Cause, Fault, Note, Remark};
use crate::chars::CharSet;
use crate::regular::Regex;
pub use crate::text::class::print_class;
use crate::{Budget, Span};

/// What a bare `+` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plus {
    Union,
    Repeat,
}

/// What a bare `.` means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dot {
    /// Any character but a line feed.
    #[default]
    Any,
    Literal,
    Concat,
}

/// How ambiguous text is read. Going in, `None` asks the reader to infer; coming out, it means that the question
/// did not arise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reading {
    pub plus: Option<Plus>,
    pub dot: Option<Dot>,
    /// Whether `a = b` is a definition, or three characters.
    pub definitions: Option<bool>,
    /// Whether `&`, `~` and `−` are intersection, complement and difference.
    pub operations: Option<bool>,
    /// A further mark for the empty word.
    pub empty: Option<char>,
}

pub struct Document {
    pub regex: Regex,
    /// The name of the definition that is meant, if it has one.
    pub name: Option<String>,
    pub reading: Reading,
    pub notes: Vec<Note>,
}

pub fn read(source: &str, wanted: Reading, budget: &mut Budget) -> Result<Document, Fault> {
    read_over(source, wanted, None, budget)
}

/// Σ, complements and classes such as `[^a]` are cut down to `alphabet`. Without one, the first two go by a definition
/// of Σ, or else by the characters in the text.
pub fn read_over(
    source: &str,
    wanted: Reading,
    alphabet: Option<CharSet>,
    budget: &mut Budget,
) -> Result<Document, Fault> {
    let (entries, mut notes) = lines::entries(source, Dialect::Regex, wanted.definitions != Some(false));
    let Some((last, others)) = entries.split_last() else { return Err(Cause::NoExpression.at(Span::default())) };
    if let Some(at) = others.iter().position(|entry| entry.head.is_none()) {
        let blamed = if entries[at + 1].head.is_none() { at + 1 } else { at };
        return Err(Cause::SecondExpression.at(entries[blamed].body));
    }
    let mut compiled = definitions::compile(source, &entries, Dialect::Regex, wanted, budget)?;
    let name = last.head.as_ref().map(|head| head.name.clone());
    let definitions = wanted.definitions.or((name.is_some() && others.is_empty()).then_some(true));
    let sigma = others.iter().position(|entry| entry.head.as_ref().is_some_and(|head| head.name == "Σ"));
    let alphabet = alphabet.or(sigma.map(|entry| CharSet::union(compiled.patterns[entry].leaves()))).or_else(|| {
        let (span, letters) = compiled.open.filter(|open| !open.1.is_empty())?;
        notes.push(Remark::AlphabetAssumed { letters: print_class(&letters) }.at(span));
        Some(letters)
    });
    let mut regex = compiled.patterns.swap_remove(others.len());
    alphabet.iter().for_each(|alphabet| regex.restrict(alphabet));
    notes.extend(compiled.notes);
    Ok(Document { regex, name, reading: Reading { definitions, ..compiled.reading }, notes })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Regex,
    /// Heads may say `token` or `skip`, and give an attribute.
    Lexer,
}
