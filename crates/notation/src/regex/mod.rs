//! Regular expressions and regular definitions.
//!
//! A document is cut into [`lines`], each body into [`tokens`], and tokens are [`parse`]d into postfix form.

pub(crate) mod definitions;
mod doubts;
pub(crate) mod lines;
mod operations;
mod parse;
mod print;
mod tokens;
mod words;

use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_core::regular::Regex;
pub use lextern_core::spelling::print_class;
pub(super) use parse::parse_plain;
pub use print::{Printer, print_lex};
pub(super) use tokens::{Kind as TokenKind, Token};

use super::{Fault, Note};
use crate::{Reader, say};

impl crate::Kind {
    pub const REGEX: Self = Self("regex");
}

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

pub struct RegexDocument {
    pub regex: Regex,
    /// The name of the definition that is meant, if it has one.
    pub name: Option<String>,
    pub reading: Reading,
    pub notes: Vec<Note>,
}

pub fn read(source: &str, wanted: Reading, reader: &mut Reader) -> Result<RegexDocument, Fault> {
    read_over(source, wanted, None, reader)
}

/// Σ, complements and classes such as `[^a]` are cut down to `alphabet`. Without one, the first two go by a definition
/// of Σ, or else by the characters in the text.
pub fn read_over(
    source: &str,
    wanted: Reading,
    alphabet: Option<CharSet>,
    reader: &mut Reader,
) -> Result<RegexDocument, Fault> {
    let (entries, mut notes) = lines::entries(source, Dialect::Regex, wanted.definitions != Some(false));
    let mut bare = entries.iter().enumerate().filter(|(_, entry)| entry.head.is_none());
    let expression = bare.next().map(|(at, _)| at);
    if let Some((_, second)) = bare.next() {
        return Err(Fault::in_line(second.body, say::second_expression()).hint(say::hint_definitions()));
    }
    let last = entries.len().checked_sub(1).ok_or(Fault::no_expression(Span::default()))?;
    let mut compiled = definitions::compile(source, &entries, Dialect::Regex, wanted, reader)?;
    let name_of = |entry: usize| entries[entry].head.as_ref().map(|head| head.name.as_str());
    let sigma = (0..=last).find(|&entry| name_of(entry) == Some("Σ") && last > 0);
    let unused = || (0..=last).rfind(|&entry| !compiled.is_used[entry] && Some(entry) != sigma);
    let meant = expression.or_else(unused).unwrap_or(last);
    let name = name_of(meant).map(String::from);
    let definitions = wanted.definitions.or((name.is_some() && last == 0).then_some(true));
    let alphabet = alphabet.or(sigma.map(|entry| CharSet::union(compiled.patterns[entry].leaves()))).or_else(|| {
        let (span, letters) = compiled.open.filter(|open| !open.1.is_empty())?;
        notes.push(Note::new(span, say::alphabet_assumed(print_class(&letters))));
        Some(letters)
    });
    let mut regex = compiled.patterns.swap_remove(meant);
    alphabet.iter().for_each(|alphabet| regex.restrict(alphabet));
    notes.extend(compiled.notes);
    Ok(RegexDocument { regex, name, reading: Reading { definitions, ..compiled.reading }, notes })
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Regex,
    /// Heads may say `token` or `skip`, and give an attribute.
    Lexer,
}
