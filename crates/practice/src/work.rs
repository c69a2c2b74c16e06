//! What a student has done so far. The option `try` lists it, so a reload or a link brings it all back.

use lextern_worksheet::{Card, Pick, key};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Action<'a> {
    Answer(&'a str),
    /// Turns to a cell, by its table, row and column.
    Choose([usize; 3]),
    Hint,
    /// Leaves the rest of the row empty.
    EndRow,
    /// From now on nothing is marked until [`Action::Mark`].
    Exam,
    /// The same, but only the teacher will mark it.
    Seal,
    Mark,
    /// A teacher looks at it.
    Review,
    /// What was done since the last of these holds only for these questions.
    Close(u64),
}

/// How the work on a hand-in sheet begins.
pub const SEALED: &str = "1\ns";

const SIGNS: [(&str, Action); 6] = [
    ("s", Action::Seal),
    ("?", Action::Hint),
    ("-", Action::EndRow),
    ("e", Action::Exam),
    ("m", Action::Mark),
    ("r", Action::Review),
];

impl Action<'_> {
    pub fn pick(self) -> Pick {
        match self {
            Action::Answer(text) => Card::answer(text),
            Action::Choose([table, row, column]) => Pick::Work(format!("@{table}.{row}.{column}")),
            _ => Pick::Work(SIGNS.into_iter().filter(|sign| sign.1 == self).map(|sign| sign.0).collect()),
        }
    }
}

/// Handed-in work, as its teacher sees it.
pub fn reviewed(work: &str) -> String {
    format!("{work}\nr")
}

pub fn start_again() -> Pick {
    Pick::Option(key::TRY, Card::NO_WORK.into())
}

/// Work of another version, and lines that mean nothing, count for nothing.
pub fn read(work: &str) -> Vec<Action<'_>> {
    let mut lines = work.lines();
    let is_known = lines.next() == Some(Card::NO_WORK);
    lines.filter(|_| is_known).filter_map(action).collect()
}

fn action(line: &str) -> Option<Action<'_>> {
    let place =
        || Vec::from_iter(line.strip_prefix('@')?.split('.').map_while(|number| number.parse().ok())).try_into().ok();
    let sign = || SIGNS.into_iter().find(|sign| sign.0 == line).map(|sign| sign.1);
    let closing = || u64::from_str_radix(line.strip_prefix(Card::CLOSING)?, 16).ok().map(Action::Close);
    line.strip_prefix('=').map(Action::Answer).or_else(|| place().map(Action::Choose)).or_else(sign).or_else(closing)
}

/// What was done on these questions. A seal holds for any.
pub fn on_questions<'a>(work: &[Action<'a>], questions: u64) -> impl Iterator<Item = Action<'a>> {
    work.split_inclusive(|action| matches!(action, Action::Close(_))).flat_map(move |part| {
        let holds = !matches!(part.last(), Some(&Action::Close(other)) if other != questions);
        part.iter()
            .copied()
            .filter(move |action| (holds || *action == Action::Seal) && !matches!(action, Action::Close(_)))
    })
}
