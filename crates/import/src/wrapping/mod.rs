//! Takes off the markup of the page that an example was printed on.
//!
//! [`markdown`] and [`latex`] leave marks around formulas and between cells, which [`layout`] then settles.

mod bullets;
mod commands;
pub(super) mod latex;
mod layout;
pub(super) mod markdown;
mod spreadsheet;
mod tags;

pub(super) use layout::tidy;
use lextern_notation::Fault;

use super::{Kind, Mapped};

const FORMULA_START: char = '\u{2}';
const FORMULA_END: char = '\u{3}';
const CELL: char = '\u{1F}';

/// `text` is out of its fences already.
pub(super) fn unwrap(text: &Mapped, kind: Kind) -> Result<Mapped, Fault> {
    let is_latex = latex::is_latex(&text.text, kind);
    let mut text = text.followed_by(bullets::take_off(&text.text, kind));
    // The reader of automata takes a table with bars as it is.
    if !kind.has_tables() {
        text = text.followed_by(markdown::tables(&text.text));
    }
    if let Some(table) = kind.is_machine().then(|| spreadsheet::with_tabs(&text.text)).flatten() {
        text = text.followed_by(table);
    }
    text = text.followed_by(markdown::inline(&text.text, kind, is_latex));
    if is_latex {
        text = text.then(|source| latex::convert(source, kind, false))?;
    }
    text = text.followed_by(tags::unwrap(&text.text, kind));
    text = text.followed_by(layout::cells(&text.text, kind));
    Ok(text.followed_by(layout::formulas(&text.text, kind)))
}

/// The text of a label in a diagram, without the pointers that Lextern puts around the edge of a step.
pub(super) fn label(text: &str, is_latex: bool) -> Result<String, Fault> {
    let is_latex = is_latex || latex::is_latex(text, Kind::AUTOMATON);
    let mut text = Mapped::same(text);
    if is_latex {
        text = text.then(|source| latex::convert(source, Kind::AUTOMATON, true))?;
        latex::refuse_unknown(&text.text, Kind::AUTOMATON)?;
    }
    Ok(tags::unwrap(&text.text, Kind::AUTOMATON).text.replace([FORMULA_START, FORMULA_END, '▸', '◂'], "").trim().into())
}

/// The text of a heading, whose dollars are always TeX's.
pub(super) fn title(text: &str) -> String {
    let is_latex = text.contains('\\') || text.matches('$').count() > 1;
    let converted = is_latex.then(|| latex::convert(text, Kind::AUTOMATON, true).ok()).flatten();
    let text = converted.as_ref().map_or(text, |converted| &converted.text);
    tags::unwrap(text, Kind::AUTOMATON).text.replace([FORMULA_START, FORMULA_END], "")
}
