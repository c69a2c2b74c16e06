//! What a student has done so far. The option `try` lists it, so a reload or a link brings it all back.

use crate::sheet::{Card, Pick};
use crate::{Key, Request};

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
    Mark,
}

const SIGNS: [(&str, Deed); 4] = [("?", Deed::Hint), ("-", Deed::EndRow), ("e", Deed::Exam), ("m", Deed::Mark)];

impl Deed<'_> {
    pub fn pick(self) -> Pick {
        match self {
            Deed::Answer(text) => Card::answer(text),
            Deed::Choose([table, row, column]) => Pick::Work(format!("@{table}.{row}.{column}")),
            _ => Pick::Work(SIGNS.into_iter().filter(|own| own.1 == self).map(|own| own.0).collect()),
        }
    }
}

pub fn start_again() -> Pick {
    Pick::Option(Key::Try, Card::NO_WORK.into())
}

/// Work of another version, and lines that mean nothing, count for nothing.
pub fn read(request: &Request) -> Vec<Deed<'_>> {
    let mut lines = request.option(Key::Try).unwrap_or_default().split('\n');
    let is_known = lines.next() == Some(Card::NO_WORK);
    lines.filter(|_| is_known).filter_map(deed).collect()
}

fn deed(line: &str) -> Option<Deed<'_>> {
    let place =
        || Vec::from_iter(line.strip_prefix('@')?.split('.').map_while(|number| number.parse().ok())).try_into().ok();
    let sign = || SIGNS.into_iter().find(|own| own.0 == line).map(|own| own.1);
    line.strip_prefix('=').map(Deed::Answer).or_else(|| place().map(Deed::Choose)).or_else(sign)
}
