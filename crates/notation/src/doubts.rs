//! What any notation may hold that was perhaps meant otherwise. A doubt changes no result: it is a note with an edit.

use lextern_core::Span;
use lextern_core::empty::looks_like;

use crate::text::{is_han, is_name_char};
use crate::titles::{plain_words, weight};
use crate::{Change, Note, say};

/// Of one document. A text with more was not written by hand.
pub(crate) const MOST_DOUBTS: usize = 20;
/// A longer line is not searched.
pub(crate) const LONGEST_LINE: usize = 400;

/// `€` for ε, and its like.
pub(crate) fn look_alike(symbol: &str, span: Span) -> Option<Note> {
    let sign = looks_like(symbol)?;
    Some(Note::new(span, say::looks_like_mark(symbol, sign)).or_write(&sign.to_string()))
}

/// The end of `body` that reads like a remark: a sign sets it off, and its words are no symbols anywhere else.
pub(crate) fn remark(source: &str, body: Span, is_symbol: &dyn Fn(&str) -> bool) -> Option<Note> {
    let text = Some(source[body.range()].trim()).filter(|text| text.len() <= LONGEST_LINE)?;
    let (at, sign) = text.char_indices().skip(1).find_map(|(at, c)| {
        let (before, tail) = text.split_at(at);
        let is_spaced = before.ends_with([' ', '\t']);
        let is_far = before.ends_with("  ") || before.ends_with('\t');
        let sign = ["#", "--", "%"].into_iter().find(|sign| is_spaced && tail.starts_with(sign));
        let least = match c {
            _ if sign.is_some() => 1,
            '(' | '（' if (is_spaced || c == '（') && tail.ends_with([')', '）']) && !tail.starts_with("( ") => {
                if is_far || !tail.is_ascii() {
                    1
                } else {
                    2
                }
            }
            ',' | ';' | ':' | '，' | '；' | '：' if !is_spaced => 3,
            _ => return None,
        };
        let strangers: usize = plain_words(tail).filter(|word| !is_symbol(word)).map(weight).sum();
        let is_prose = strangers >= least && !tail.contains(['|', '\'', '"']);
        let follows_symbol = before.trim_end().ends_with(|c: char| c != '|' && (is_name_char(c) || !is_han(c)));
        (is_prose && follows_symbol).then_some((at, sign.unwrap_or_default()))
    })?;
    let span = Span::of(&text[at..], source);
    let opening = if text[..at].ends_with([' ', '\t']) { "//" } else { " //" };
    let edit = (Span::new(span.start, span.start + sign.len()), opening.into());
    Some(Note::new(span, say::remark_kept(&text[at..])).fix(say::remedy_comment(), Change::Edits(vec![edit])))
}

/// Each run of dots between two rising digits or letters, with those two. Bars and spaces may stand beside the dots.
pub(crate) fn dotted_ranges(text: &str) -> impl Iterator<Item = (char, &str, char)> {
    let is_dot = |c: char| matches!(c, '.' | '…' | '⋯');
    let is_between = move |c: char| is_dot(c) || " |,".contains(c);
    text.split(move |c| !is_between(c)).filter(|gap| gap.contains("..") || gap.contains(['…', '⋯'])).filter_map(|gap| {
        let span = Span::of(gap, text);
        let (mut before, mut after) = (text[..span.start].chars().rev(), text[span.end..].chars());
        let (low, high) = (before.next()?, after.next()?);
        let is_single = !before.next().is_some_and(is_name_char) && !after.next().is_some_and(is_name_char);
        let kinds = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase];
        (is_single && low < high && kinds.iter().any(|is| is(&low) && is(&high))).then_some((low, gap, high))
    })
}
