//! What a brace begins: a count, a name as Lex writes it, a set of words, or a repetition as in EBNF.

use lextern_core::empty::is_epsilon;

use super::{Kind, Token};
use crate::regex::words::{Names, is_word_char};
use crate::text::Cursor;
use crate::{Fault, say};

/// Braces that are read as brackets.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Braces {
    /// `{a, b}`
    Set,
    /// `{letter | digit}`
    Repetition,
}

/// With the cursor after `{`.
pub(super) fn as_brackets(
    cursor: Cursor,
    names: &Names,
    before: &[Token],
    start: usize,
) -> Result<Option<Braces>, Fault> {
    let mut ahead = cursor;
    // Only a set-builder, which stands first, may hold another brace.
    let goes_on = |&c: &char| c != '}' && (c != '{' || before.is_empty());
    let inside = String::from_iter(std::iter::from_fn(|| ahead.take()).take(400).take_while(goes_on));
    let is_closed = cursor.ahead().nth(inside.chars().count()) == Some('}');
    let is_operand = before.last().is_none_or(|last| matches!(last.kind, Kind::Open | Kind::Bar | Kind::MiddleDot));
    let is_word = |text: &str| {
        !text.trim().is_empty() && text.chars().all(|c| is_word_char(c) || is_epsilon(c) || " .…".contains(c))
    };
    if let Some((word, condition)) = inside.split_once(['|', ':']).filter(|_| is_closed) {
        let is_sentence = condition.split(' ').filter(|word| word.chars().any(char::is_alphabetic)).count() > 2;
        let is_condition =
            condition.contains(['∈', '≥', '≤', '≠', '>', '=']) && condition.contains(char::is_alphabetic);
        if before.is_empty()
            && word.contains(char::is_alphanumeric)
            && (is_condition || (is_sentence && !condition.contains('|')))
        {
            return Err(Fault::new(ahead.since(start), say::set_builder()));
        }
        return Ok((inside.contains('|') && inside.split('|').all(is_word)).then_some(Braces::Repetition));
    }
    let members: Vec<&str> = inside.split(',').map(str::trim).collect();
    let is_count = members.len() <= 2 && members.iter().all(|member| member.bytes().all(|b| b.is_ascii_digit()));
    let is_set = match members[..] {
        [only] if is_count => is_operand && only.len() == 1,
        [only] => only.chars().count() == 1 && !names.entries.contains_key(only),
        _ if is_count => {
            let is_starred = members == ["0", "1"] && ["*", "⁺", "^"].iter().any(|sign| ahead.sees(sign));
            is_operand || is_starred || before.iter().take(400).any(|token| token.kind == Kind::Comma)
        }
        _ => true,
    };
    Ok((is_closed && is_set && members.into_iter().all(is_word)).then_some(Braces::Set))
}

/// What follows `{`: a count, a name as Lex writes it, or `None` if the brace is a plain character.
pub(super) fn count_or_name(cursor: &mut Cursor, names: &Names, start: usize) -> Result<Option<Kind>, Fault> {
    let mut ahead = *cursor;
    let inside = ahead.take_while(|c| is_word_char(c) || matches!(c, ',' | ' ' | '-'));
    let (inside, closed) = (inside.trim(), ahead.eat("}"));
    let is_count = inside.starts_with(|c: char| c.is_ascii_digit() || c == ',');
    if inside.is_empty() || !(closed || is_count) {
        return Ok(None);
    }
    *cursor = ahead;
    let span = cursor.since(start);
    if !is_count {
        let entry = names.entries.get(inside).ok_or_else(|| Fault::undefined(span, inside))?;
        return Ok(Some(Kind::Name(*entry)));
    }
    let count = |text: &str| text.bytes().all(|b| b.is_ascii_digit()).then(|| text.parse().unwrap_or(usize::MAX));
    let (min, max) = inside.split_once(',').map_or((inside, inside), |(min, max)| (min.trim(), max.trim()));
    let min = if min.is_empty() { Some(0) } else { count(min) };
    let max = if max.is_empty() { Some(None) } else { count(max).map(Some) };
    match (min, max) {
        (Some(min), Some(max)) if closed && max.is_none_or(|max| min <= max) => {
            Ok(Some(Kind::Repeat { min, max, sign: '{' }))
        }
        _ => Err(Fault::bad_count(span)),
    }
}
