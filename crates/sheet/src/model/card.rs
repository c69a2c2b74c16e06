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
    /// The exercise, once it has been done.
    pub solved: Option<String>,
}

impl Card {
    /// The option `try` holds a student's work: its version, and then a line for each thing that was done.
    pub const NO_WORK: &str = "1";

    /// How the option `exercise` begins for one that is on a sheet.
    pub const OF_SHEET: &str = "sheet.";

    pub fn answer(typed: &str) -> Pick {
        Pick::Work(format!("={}", typed.replace(['\n', '\r'], ";")))
    }
}
