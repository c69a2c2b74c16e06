//! What a student has done so far. The option `try` lists it, so a reload or a link brings it all back.

use crate::Key;
use crate::sheet::{Card, Pick};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Deed<'a> {
    Answer(&'a str),
    /// Turns to a cell, by its table, row and column.
    Choose([usize; 3]),
    Hint,
    /// Leaves the rest of the row empty.
    EndRow,
    /// From now on nothing is marked until [`Deed::Mark`].
    Exam,
    /// The same, but only the teacher will mark it.
    Seal,
    Mark,
}

/// How the work on a hand-in sheet begins.
pub const SEALED: &str = "1\ns";

const SIGNS: [(&str, Deed); 5] =
    [("s", Deed::Seal), ("?", Deed::Hint), ("-", Deed::EndRow), ("e", Deed::Exam), ("m", Deed::Mark)];

impl Deed<'_> {
    pub fn pick(self) -> Pick {
        match self {
            Deed::Answer(text) => Card::answer(text),
            Deed::Choose([table, row, column]) => Pick::Work(format!("@{table}.{row}.{column}")),
            _ => Pick::Work(SIGNS.into_iter().filter(|own| own.1 == self).map(|own| own.0).collect()),
        }
    }
}

/// Handed-in work, as if its student had gone on to have it marked.
pub fn unsealed(work: &str) -> String {
    work.strip_prefix(SEALED).map_or(work.into(), |rest| format!("{}\ne{rest}\nm", Card::NO_WORK))
}

pub fn start_again() -> Pick {
    Pick::Option(Key::Try, Card::NO_WORK.into())
}

/// Work of another version, and lines that mean nothing, count for nothing.
pub fn read(work: &str) -> Vec<Deed<'_>> {
    let mut lines = work.lines();
    let is_known = lines.next() == Some(Card::NO_WORK);
    lines.filter(|_| is_known).filter_map(deed).collect()
}

fn deed(line: &str) -> Option<Deed<'_>> {
    let place =
        || Vec::from_iter(line.strip_prefix('@')?.split('.').map_while(|number| number.parse().ok())).try_into().ok();
    let sign = || SIGNS.into_iter().find(|own| own.0 == line).map(|own| own.1);
    line.strip_prefix('=').map(Deed::Answer).or_else(|| place().map(Deed::Choose)).or_else(sign)
}
