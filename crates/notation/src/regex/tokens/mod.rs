//! Cuts the body of a definition into tokens.

mod braces;

use braces::{Braces, as_brackets, count_or_name};
use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_core::empty::{is_epsilon, is_nothing};
use lextern_core::regular::language::product::Connective;

use super::words::{Names, Piece, is_word_char};
use crate::text::Cursor;
use crate::text::class::{read_class, shorthand, superscript_digit};
use crate::{Fault, Gloss, Note, Sense, say};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Kind {
    Chars(CharSet),
    /// A bracketed class; a `+` straight after one repeats it.
    Class(CharSet),
    Quoted(String),
    /// The index of a definition.
    Name(usize),
    Epsilon,
    Nothing,
    Open,
    Close,
    Bar,
    /// Between the members of a set.
    Comma,
    /// Σ.
    Alphabet,
    /// Complement.
    Not,
    /// Intersection or difference. A guess fails where it would do nothing, or leave nothing.
    Operation {
        connective: Connective,
        is_guess: bool,
    },
    /// A bare `+`.
    Plus,
    /// A bare `.`.
    Dot,
    MiddleDot,
    Ellipsis,
    /// `^` at the start, or the `$` that then ends the expression.
    Anchor,
    /// At least `min` times and at most `max`; `sign` is how it was written.
    Repeat {
        min: usize,
        max: Option<usize>,
        sign: char,
    },
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

pub(super) fn paint(tokens: &[Token], gloss: &mut Gloss) {
    for token in tokens {
        let sense = match token.kind {
            Kind::Chars(_) | Kind::Class(_) | Kind::Quoted(_) => Sense::Terminal,
            Kind::Name(_) => Sense::Nonterminal,
            _ => Sense::Operator,
        };
        gloss.paint(token.span, sense);
    }
}

pub(super) fn tokens(mut cursor: Cursor, names: &mut Names, own_entry: usize) -> Result<Vec<Token>, Fault> {
    let (mut tokens, mut open) = (Vec::<Token>::new(), None);
    loop {
        while cursor.skip_spaces() && cursor.sees("//") {
            cursor.at += cursor.rest().find(['\n', '\r']).unwrap_or(cursor.rest().len());
        }
        let start = cursor.at;
        match cursor.peek() {
            None => return Ok(tokens),
            Some(c) if is_word_char(c) => {
                tokens.extend(names.read_word(&mut cursor, own_entry).into_iter().map(|(piece, span)| {
                    let kind = match piece {
                        Piece::Name(entry) => Kind::Name(entry),
                        Piece::Letter(c) => Kind::Chars(CharSet::single(c)),
                        Piece::Epsilon => Kind::Epsilon,
                        Piece::Alphabet => Kind::Alphabet,
                    };
                    Token { kind, span }
                }))
            }
            Some(c) => {
                let mut ahead = cursor;
                if ahead.eat("{") && open.is_none() {
                    open = as_brackets(ahead, names, &tokens, start)?;
                    let note = Note::new(ahead.since(start), say::braces_repeat());
                    names.remarks.extend((open == Some(Braces::Repetition)).then_some(note));
                }
                let kinds = match (c, open) {
                    ('{', Some(_)) if cursor.eat("{") => vec![Kind::Open],
                    (',', Some(Braces::Set)) if cursor.eat(",") => vec![Kind::Comma],
                    ('}', Some(braces)) if cursor.eat("}") => {
                        open = None;
                        let star = Kind::Repeat { min: 0, max: None, sign: c };
                        [Kind::Close].into_iter().chain((braces == Braces::Repetition).then_some(star)).collect()
                    }
                    _ => vec![symbol(c, &mut cursor, names, &tokens)?],
                };
                tokens.extend(kinds.into_iter().map(|kind| Token { kind, span: cursor.since(start) }));
            }
        }
    }
}

/// The token that starts with `c`, which is not a letter.
fn symbol(c: char, cursor: &mut Cursor, names: &Names, before: &[Token]) -> Result<Kind, Fault> {
    let start = cursor.at;
    let repeat = |min, max, sign| Kind::Repeat { min, max, sign };
    match c {
        '\'' | '"' if !cursor.rest().starts_with('`') => return cursor.quoted().map(Kind::Quoted),
        '[' => return read_class(cursor).map(Kind::Class),
        _ if cursor.eat("...") => return Ok(Kind::Ellipsis),
        _ if cursor.eat_any(&["(?=", "(?!", "(?<=", "(?<!"]).is_some() => {
            return Err(Fault::in_line(cursor.since(start), say::look_around()));
        }
        _ if cursor.eat("(?:") => return Ok(Kind::Open),
        _ if superscript_digit(c).is_some() => {
            let digits = cursor.take_while(|c| superscript_digit(c).is_some());
            let count = digits
                .chars()
                .filter_map(superscript_digit)
                .fold(0usize, |n, d| n.saturating_mul(10).saturating_add(d));
            return Ok(repeat(count, Some(count), c));
        }
        _ => {}
    }
    let raw = cursor.take_raw().unwrap_or(c);
    Ok(match c {
        '(' => Kind::Open,
        ')' => Kind::Close,
        ']' => return Err(Fault::unopened(cursor.since(start), c)),
        '|' | '∪' => Kind::Bar,
        '+' => Kind::Plus,
        '.' => Kind::Dot,
        '·' | '⋅' | '∘' | '•' | '∙' => Kind::MiddleDot,
        '…' | '⋯' => Kind::Ellipsis,
        '*' => repeat(0, None, c),
        '⁺' => repeat(1, None, c),
        '?' => repeat(0, Some(1), c),
        '^' if before.is_empty() && !cursor.is_blank() => Kind::Anchor,
        '$' if before.first().is_some_and(|first| first.kind == Kind::Anchor) && cursor.is_blank() => Kind::Anchor,
        '^' if cursor.eat_any(&["+", "{+}"]).is_some() => repeat(1, None, '⁺'),
        '^' if cursor.eat_any(&["*", "{*}"]).is_some() => repeat(0, None, '*'),
        '^' if cursor.eat("{") => {
            count_or_name(cursor, names, start)?.ok_or_else(|| Fault::bad_count(cursor.since(start)))?
        }
        '^' => match number(cursor) {
            Some(count) => repeat(count, Some(count), c),
            None if cursor.peek().is_some_and(char::is_alphabetic) => {
                return Err(Fault::bad_count(cursor.since(start)));
            }
            None => Kind::Chars(CharSet::single(c)),
        },
        '{' => count_or_name(cursor, names, start)?.unwrap_or(Kind::Chars(CharSet::single(c))),
        '\\' => escape(cursor, start)?,
        c if is_epsilon(c) => Kind::Epsilon,
        c if is_nothing(c) => Kind::Nothing,
        _ => Kind::Chars(CharSet::single(if raw == '`' { raw } else { c })),
    })
}

fn number(cursor: &mut Cursor) -> Option<usize> {
    let digits = cursor.take_while(|c| c.is_ascii_digit());
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
}

fn escape(cursor: &mut Cursor, start: usize) -> Result<Kind, Fault> {
    let refused = match cursor.peek() {
        Some('1'..='9' | 'k') => say::back_reference(),
        Some('b' | 'B') => say::word_boundary(),
        _ => return Ok(Kind::Chars(shorthand(cursor).map_or_else(|| cursor.escaped().map(CharSet::single), Ok)?)),
    };
    cursor.take();
    Err(Fault::in_sign(cursor.since(start), refused))
}
