//! The changes of one character that would let scanning go on past an error.

use super::{Lexeme, Scanner};
use crate::{Budget, LimitPassed, Span};

/// Bytes around an error that are scanned again.
const WINDOW: usize = 200;
/// No repair looks at more bytes than these after the start of its error.
pub(super) const REACH: usize = 2 * WINDOW + 8;
/// Insertions, and replacements, that are offered for one error.
const MOST_OF_A_KIND: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Delete,
    Insert,
    Replace,
    Swap,
}

/// `span` of the text becomes `with`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repair {
    pub change: Change,
    pub span: Span,
    pub with: String,
}

/// `before` is the lexeme in front of `error`, which a repair may join.
pub fn repairs(
    scanner: &Scanner,
    text: &str,
    before: Option<&Lexeme>,
    error: &Lexeme,
    budget: &mut Budget,
) -> Result<Vec<Repair>, LimitPassed> {
    let at = error.span.start;
    let first = before.filter(|before| at - before.span.start < WINDOW).unwrap_or(error);
    let (next, stuck) = (text.ceil_char_boundary(at + 1), text.floor_char_boundary(error.reached.min(at + WINDOW)));
    let (start, end) = (first.span.start, text.ceil_char_boundary(stuck + WINDOW));
    let mut bad_characters = |window: &str| {
        budget.spend(window.len())?;
        let lexemes = scanner.scan(window, first.context, budget)?;
        Ok::<usize, LimitPassed>(
            lexemes
                .iter()
                .filter(|lexeme| lexeme.rule.is_none())
                .map(|lexeme| window[lexeme.span.range()].chars().count())
                .sum(),
        )
    };
    let now = bad_characters(&text[start..end])?;

    let mut letters: Vec<char> = scanner.dfa.alphabet.classes.iter().map(|class| class.example()).collect();
    letters.sort_by_key(|c| c.is_whitespace());
    let with_each = |change, from, to| {
        letters.iter().map(move |c| Repair { change, span: Span::new(from, to), with: c.to_string() })
    };
    let swap = |from: usize, to: usize| Repair {
        change: Change::Swap,
        span: Span::new(from, to),
        with: text[from..to].chars().rev().collect(),
    };
    let previous = text.floor_char_boundary(at.saturating_sub(1)).max(start);
    let mut places = vec![stuck.max(next), next, at];
    places.dedup();
    let candidates = [Repair { change: Change::Delete, span: Span::new(at, next), with: String::new() }]
        .into_iter()
        .chain(places.into_iter().flat_map(|place| with_each(Change::Insert, place, place)))
        .chain(with_each(Change::Replace, at, next))
        .chain([swap(previous, next), swap(at, text.ceil_char_boundary(next + 1))]);

    let mut found: Vec<Repair> = Vec::new();
    for repair in candidates {
        if found.iter().filter(|other| other.change == repair.change).count() < MOST_OF_A_KIND
            && bad_characters(&[&text[start..repair.span.start], &repair.with, &text[repair.span.end..end]].concat())?
                < now
        {
            found.push(repair);
        }
    }
    Ok(found)
}
