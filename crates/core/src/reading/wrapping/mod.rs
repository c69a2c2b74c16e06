//! Takes off the markup of the page that an example was printed on.
//!
//! [`markdown`] and [`latex`] leave marks around formulas and between cells, which [`layout`] then settles.

mod commands;
pub(super) mod latex;
mod layout;
pub(super) mod markdown;
mod tags;

use super::{Kind, Mapped};
use crate::notation::Fault;

const FORMULA_START: char = '\u{2}';
const FORMULA_END: char = '\u{3}';
const CELL: char = '\u{1F}';

/// `text` is out of its fences already.
pub(super) fn unwrap(text: &Mapped, kind: Kind) -> Result<Mapped, Fault> {
    let is_latex = latex::is_latex(&text.text, kind);
    let mut text = text.followed_by(markdown::blocks(&text.text, kind));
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
    let is_latex = is_latex || latex::is_latex(text, Kind::Automaton);
    let mut text = Mapped::same(text);
    if is_latex {
        text = text.then(|source| latex::convert(source, Kind::Automaton, true))?;
        latex::refuse_unknown(&text.text, Kind::Automaton)?;
    }
    Ok(tags::unwrap(&text.text, Kind::Automaton).text.replace([FORMULA_START, FORMULA_END, '▸', '◂'], "").trim().into())
}
