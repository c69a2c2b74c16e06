//! What is read by the rules, but was perhaps meant otherwise.

use lextern_core::{Interner, Span};

use super::Reading;
use super::lines::Entry;
use super::tokens::{Kind, Token};
use crate::doubts::{LONGEST_LINE, MOST_DOUBTS, dotted_ranges, look_alike, remark};
use crate::{Change, Note, say};

pub(super) fn of(source: &str, entries: &[Entry], bodies: &[Vec<Token>], wanted: Reading) -> Vec<Note> {
    let names: Interner<&str> = entries.iter().filter_map(|entry| Some(entry.head.as_ref()?.name.as_str())).collect();
    let of_body = |body: &Vec<Token>| {
        let mut notes =
            Vec::from_iter((0..body.len()).filter_map(|at| sign(source, body, at, wanted)).take(MOST_DOUBTS));
        let span = body.first().zip(body.last()).map(|(first, last)| first.span.to(last.span));
        if let Some(span) = span.filter(|span| span.range().len() <= LONGEST_LINE) {
            notes.extend(ranges(source, span, body));
            notes.extend(remark(source, span, &|word| names.contains(word)));
        }
        notes
    };
    bodies.iter().flat_map(of_body).take(MOST_DOUBTS).collect()
}

fn sign(source: &str, body: &[Token], at: usize, wanted: Reading) -> Option<Note> {
    let Token { kind, span } = &body[at];
    let (text, next) = (&source[span.range()], body.get(at + 1));
    let is_before_digits = || {
        next.is_some_and(|next| matches!(next.kind, Kind::Name(_) | Kind::Class(_)))
            || source[span.end..].starts_with("\\d")
    };
    match kind {
        Kind::Dot if wanted.dot.is_none() && is_before_digits() => {
            let note = Note::new(*span, say::dot_matches_all());
            Some(note.fix(say::remedy_symbol("'.'"), Change::Option("dot", "literal".into())))
        }
        Kind::Bar if next.is_some_and(|next| next.kind == Kind::Bar) => {
            Some(Note::new(span.to(next?.span), say::empty_alternative()).or_write("|"))
        }
        Kind::Chars(_) if text == "=" && is_between_formulas(body, at) => {
            let change = Change::Edits(vec![(Span::new(span.start, span.start), " // ".into())]);
            Some(Note::new(*span, say::second_equals()).fix(say::remedy_comment(), change))
        }
        Kind::Chars(_) => look_alike(text, *span),
        _ => None,
    }
}

/// As in `r = aa* = a⁺`, and not in `name = value` or `<=`.
fn is_between_formulas(body: &[Token], at: usize) -> bool {
    let repeats = |token: &Token| matches!(token.kind, Kind::Repeat { .. } | Kind::Plus);
    let is_spaced = |pair: &[Token]| pair[0].span.end < pair[1].span.start;
    at > 0
        && repeats(&body[at - 1])
        && body[at + 1..].iter().take(LONGEST_LINE).any(repeats)
        && body[at - 1..].windows(2).take(2).all(is_spaced)
}

/// `a|..|z` and `0...9`, whose dots are dots.
fn ranges<'a>(source: &'a str, span: Span, body: &'a [Token]) -> impl Iterator<Item = Note> {
    dotted_ranges(&source[span.range()]).filter_map(move |(low, gap, high)| {
        let span = Span::of(gap, source);
        let inside = Vec::from_iter(body.iter().filter(|token| span.range().contains(&token.span.start)));
        let kinds = Vec::from_iter(inside.iter().map(|token| &token.kind));
        let is_range = matches!(kinds[..], [] | [Kind::Bar | Kind::Comma, Kind::Ellipsis, Kind::Bar | Kind::Comma]);
        let whole = Span::new(span.start - 1, span.end + 1);
        (!is_range).then(|| Note::new(whole, say::dots_kept(low, high)).or_write(&format!("[{low}-{high}]")))
    })
}
