//! Cuts the first two sections of a yacc file into words.

use lextern_core::Span;
use lextern_core::spelling::fold;

use crate::text::Cursor;
use crate::{Fault, c, say};

/// The three ways to write a symbol are three name spaces: `a`, `'a'` and `"a"` differ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Written<'a> {
    Name(&'a str),
    Character(String),
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Word<'a> {
    Symbol(Written<'a>),
    Directive(&'a str),
    Number(usize),
    /// `<type>`
    Tag,
    Code,
    /// `%%`
    Divider,
    Sign(char),
}

fn is_name_char(c: char) -> bool {
    c.is_alphanumeric() || "_.-".contains(c)
}

/// It begins at the offset `at`.
pub(super) fn words(source: &str, mut at: usize) -> Result<Vec<(Word<'_>, Span)>, Fault> {
    let (mut words, mut has_divider) = (Vec::new(), false);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let unclosed = |open: &'static str, close: &'static str| {
            Fault::in_line(Span::new(at, at + first.len_utf8()), say::unclosed_block(open, close))
        };
        let name = |skip: usize| skip + rest[skip..].find(|c| !is_name_char(c)).unwrap_or(rest.len() - skip);
        let (word, length) = match fold(first) {
            ' ' | '\u{200B}' | '\u{FEFF}' | '\u{1A}' => (None, first.len_utf8()),
            _ if rest.starts_with("/*") => (None, rest[2..].find("*/").ok_or_else(|| unclosed("/*", "*/"))? + 4),
            _ if rest.starts_with("//") || rest.starts_with("#line") => {
                (None, rest.find(['\n', '\r']).unwrap_or(rest.len()))
            }
            _ if rest.starts_with("%%") && has_divider => break,
            _ if rest.starts_with("%%") => (Some(Word::Divider), 2),
            _ if rest.starts_with("%{") => {
                let mut percents = c::tokens(source, at + 2).filter(|(text, _)| *text == "%");
                let end = percents
                    .find(|(_, span)| source[span.end..].starts_with('}'))
                    .ok_or_else(|| unclosed("%{", "%}"))?;
                (None, end.1.end + 1 - at)
            }
            _ if rest.starts_with("%?") => (None, 2),
            _ if first == '%' => (Some(Word::Directive(&rest[..name(1)])), name(1)),
            _ if first == '{' => (Some(Word::Code), balanced(source, at, "{", "}").ok_or_else(|| unclosed("{", "}"))?),
            _ if first == '<' => (Some(Word::Tag), balanced(source, at, "<", ">").ok_or_else(|| unclosed("<", ">"))?),
            // A named reference.
            _ if first == '[' => (None, rest.find(']').ok_or_else(|| unclosed("[", "]"))? + 1),
            quote @ ('\'' | '"') => {
                let (text, length) = literal(source, at)?;
                (Some(Word::Symbol(if quote == '"' { Written::Text(text) } else { Written::Character(text) })), length)
            }
            _ if first.is_ascii_digit() => {
                let digits = &rest[..name(0)];
                let hex = digits.strip_prefix("0x").and_then(|digits| usize::from_str_radix(digits, 16).ok());
                (Some(Word::Number(hex.or(digits.parse().ok()).unwrap_or(usize::MAX))), digits.len())
            }
            // An alias for translation, `_("number")`.
            _ if rest.starts_with("_(") => (None, 2),
            _ if &rest[..name(0)] == "YYerror" => (Some(Word::Symbol(Written::Name("error"))), name(0)),
            _ if is_name_char(first) && first != '-' => (Some(Word::Symbol(Written::Name(&rest[..name(0)]))), name(0)),
            sign => (Some(Word::Sign(sign)), first.len_utf8()),
        };
        has_divider |= word == Some(Word::Divider);
        words.extend(word.map(|word| (word, Span::new(at, at + length))));
        at += length;
    }
    Ok(words)
}

/// The length of the block that opens at `at`.
fn balanced(source: &str, at: usize, open: &str, close: &str) -> Option<usize> {
    let mut depth = 0;
    let mut tokens = c::tokens(source, at);
    let end = tokens.find(|&(text, span)| {
        let closes = text == close && !(close == ">" && source[..span.start].ends_with('-'));
        depth += i32::from(text == open) - i32::from(closes);
        depth == 0
    });
    Some(end?.1.end - at)
}

/// The text of the C literal at `at`, and its length in the source.
fn literal(source: &str, at: usize) -> Result<(String, usize), Fault> {
    let mut cursor = Cursor::new(source, Span::new(at, source.len()));
    let (quote, mut text) = (cursor.take().unwrap_or('"'), String::new());
    let unclosed = Fault::unclosed(cursor.since(at), quote, quote);
    let is_curly = !source[at..].starts_with(quote);
    loop {
        match cursor.take_raw() {
            None | Some('\n' | '\r') => return Err(unclosed),
            Some(c) if c == quote || (is_curly && fold(c) == quote) => return Ok((text, cursor.at - at)),
            Some('\\') => {
                let octal: String = cursor.ahead().take(3).take_while(|c| c.is_digit(8)).collect();
                text.push(match u8::from_str_radix(&octal, 8) {
                    Ok(code) if cursor.eat(&octal) => code.into(),
                    _ if cursor.eat("a") => '\u{7}',
                    _ if cursor.eat("b") => '\u{8}',
                    _ => cursor.escaped()?,
                });
            }
            Some(c) => text.push(c),
        }
    }
}
