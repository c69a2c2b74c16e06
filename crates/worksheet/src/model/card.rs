//! What a student is asked to do, and how it is going.

use serde::{Deserialize, Serialize};

use super::{Pick, Tone};
use crate::Message;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub task: Vec<Message>,
    /// What is said of the last answer, and hints.
    pub remarks: Vec<(Message, Tone)>,
    /// What is to be typed now, with a key for each thing that an answer may hold. It is sent as [`Card::answer`].
    pub entry: Option<(Message, Vec<String>)>,
    pub buttons: Vec<(Message, Pick)>,
    /// Whether the later steps hold answers, so that only the first may be shown.
    pub holds_back: bool,
    /// Whether it is about no document, so that the editor and the stages would mean nothing.
    pub stands_alone: bool,
    /// Tells these questions and their answers from any others.
    pub questions: Option<u64>,
    /// The exercise, once it has been done.
    pub solved: Option<String>,
}

impl Card {
    /// The option `try` holds a student's work: its version, and then a line for each thing that was done.
    pub const NO_WORK: &str = "1";

    /// How the option `exercise` begins for one that is on a sheet.
    pub const OF_SHEET: &str = "sheet.";

    /// Begins the line that says which questions the lines before it answer.
    pub const CLOSING: char = '#';

    /// The work, with its last lines tied to `questions`. Where those are not known, the lines go.
    pub fn closed(work: &str, questions: Option<u64>) -> String {
        let lines = Vec::from_iter(work.lines());
        let open = lines.iter().rposition(|line| line.starts_with(Card::CLOSING)).unwrap_or(0) + 1;
        match questions {
            _ if open >= lines.len() => work.into(),
            Some(questions) => format!("{work}\n{}{questions:x}", Card::CLOSING),
            None => lines[..open].join("\n"),
        }
    }

    /// What was typed, in order.
    pub fn answers(work: &str) -> impl Iterator<Item = &str> {
        work.lines().filter_map(|line| line.strip_prefix('='))
    }

    pub fn answer(typed: &str) -> Pick {
        Pick::Work(format!("={}", typed.replace(['\n', '\r'], ";")))
    }
}
