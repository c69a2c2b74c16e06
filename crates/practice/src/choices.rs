//! Multiple choice. The choices are called A, B, C and so on, and an answer names those that are ticked.

use std::collections::BTreeSet;

use crate::prelude::*;
use crate::spelling::{key, plain};
use crate::{Exercise, Marking, Verdict};

pub const MOST: usize = 26;
const AND: [&str; 3] = ["and", "và", "和"];

/// The indices of some choices.
pub type Ticks = BTreeSet<usize>;

pub fn letter(index: usize) -> char {
    ('A'..='Z').nth(index).unwrap_or('?')
}

pub fn print(ticks: &Ticks) -> String {
    Vec::from_iter(ticks.iter().map(|&index| letter(index).to_string())).join(", ")
}

/// `B`, `(b)`, `A, C` or `AC`. `None` if it has anything but the letters of `count` choices.
pub fn letters(text: &str, count: usize) -> Option<Ticks> {
    let words = text.split(|c: char| !c.is_alphanumeric() || c == '和').filter(|word| !AND.contains(word));
    // `bad` is a word, where `BAD` is three choices.
    let words = words.map(|word| (word.len() < 2 || !word.contains(char::is_lowercase)).then_some(word));
    let index = |c: char| (0..count).find(|&index| letter(index) == c.to_ascii_uppercase());
    words.collect::<Option<String>>()?.chars().map(index).collect()
}

/// An answer may also be the text of a choice, with or without its letter.
fn read(choices: &[String], text: &str) -> Option<Ticks> {
    let is_choice = |index: &usize| {
        let (typed, choice) = (key(text).to_lowercase(), key(&choices[*index]).to_lowercase());
        let label = typed.strip_suffix(&choice).filter(|_| !choice.is_empty());
        label.is_some_and(|label| label.is_empty() || letters(label, choices.len()) == Some([*index].into()))
    };
    let by_letters = letters(&plain(text), choices.len()).filter(|ticks| !ticks.is_empty());
    by_letters.or_else(|| Some([(0..choices.len()).find(is_choice)?].into()))
}

impl Exercise {
    pub fn right_choices(&self) -> Ticks {
        letters(&self.right, self.choices.len()).unwrap_or_default()
    }

    pub fn takes_several(&self) -> bool {
        self.several || self.right_choices().len() > 1
    }
}

/// `Err` says why it cannot be asked.
pub(crate) fn check(exercise: &Exercise) -> Result<(), Message> {
    match &exercise.choices[..] {
        choices if !(2..=MOST).contains(&choices.len()) => Err(say::choices_wanted(MOST)),
        choices if choices.iter().any(|choice| choice.trim().is_empty()) => Err(say::choice_is_empty()),
        _ if exercise.right_choices().is_empty() => Err(say::right_choice_wanted()),
        _ => Ok(()),
    }
}

/// It earns all or nothing, so ticking every box earns nothing.
pub(crate) fn mark(exercise: &Exercise, text: &str) -> Marking {
    let Some(ticks) = read(&exercise.choices, text) else {
        return Marking::new(Verdict::Unreadable, say::choice_unreadable(letter(exercise.choices.len().max(1) - 1)));
    };
    let marking = match ticks == exercise.right_choices() {
        true => Marking::new(Verdict::Correct, say::choice_right()),
        false => Marking::wrong(0.0, say::choice_wrong(Value::sign(print(&ticks)))),
    };
    marking.read_as(print(&ticks))
}
