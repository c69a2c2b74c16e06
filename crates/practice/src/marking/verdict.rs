//! What an answer comes to.

use lextern_core::LimitPassed;
use lextern_worksheet::Message;
use serde::{Deserialize, Serialize};

use crate::say;

/// The most that a wrong answer earns.
const MOST_IF_WRONG: f64 = 0.75;

named! {
    /// What an answer comes to.
    Verdict {
        /// Proved right.
        Correct = "correct",
        /// A bounded search found no fault.
        Passes = "passes",
        Wrong = "wrong",
        Undecided = "undecided",
        Unreadable = "unreadable",
        Missing = "missing",
    }
}

named! {
    /// What an answer must meet beside its language.
    Condition {
        Deterministic = "deterministic",
        Minimal = "minimal",
        MaxStates = "max_states",
        Form = "form",
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marking {
    pub verdict: Verdict,
    /// Of the points, from 0 to 1.
    pub share: f64,
    /// A word that shows a fault, and whether the answer should accept it.
    pub witness: Option<(String, bool)>,
    pub broken: Vec<Condition>,
    pub remarks: Vec<Message>,
    /// Where to look, for a student who asks.
    pub hint: Option<Message>,
    pub read_as: Option<ReadAs>,
}

/// The answer as it was understood.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadAs {
    pub text: String,
    /// What was left out, assumed or doubted.
    pub notes: Vec<Message>,
}

pub type Marked = Result<Marking, LimitPassed>;
/// A condition that is not met, and how.
pub type Breach = (Condition, Message);

impl Verdict {
    pub fn is_right(self) -> bool {
        matches!(self, Verdict::Correct | Verdict::Passes)
    }

    pub fn title(self) -> Message {
        let titles = [
            say::mark_correct,
            say::mark_passes,
            say::mark_wrong,
            say::mark_undecided,
            say::mark_unreadable,
            say::mark_missing,
        ];
        titles[self as usize]()
    }
}

impl Marking {
    pub fn new(verdict: Verdict, remark: Message) -> Marking {
        let share = f64::from(verdict.is_right());
        Marking { verdict, share, witness: None, broken: Vec::new(), remarks: vec![remark], hint: None, read_as: None }
    }

    /// `right` is how much of it is right, from 0 to 1.
    pub fn wrong(right: f64, remark: Message) -> Marking {
        Marking { share: MOST_IF_WRONG * right, ..Marking::new(Verdict::Wrong, remark) }
    }

    /// For an answer that is no document, as `text` prints it.
    pub fn read_as(self, text: String) -> Marking {
        Marking { read_as: Some(ReadAs { text, notes: Vec::new() }), ..self }
    }

    /// Its remarks, one after another.
    pub fn feedback(&self) -> Message {
        self.remarks.iter().cloned().reduce(say::two_sentences).unwrap_or_else(say::blank)
    }

    /// Part marks are rounded down to hundredths.
    pub fn score(&self, points: f64) -> f64 {
        if self.verdict.is_right() { points } else { (100.0 * self.share * points + 1e-9).floor() / 100.0 }
    }
}
