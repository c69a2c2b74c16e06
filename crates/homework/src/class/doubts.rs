//! What the teacher should look into before the marks are believed.

use lextern_worksheet::practice::Exercise;
use lextern_worksheet::{Message, Value};

use super::Marks;
use crate::hand_in::HandIn;
use crate::say;

#[derive(Clone, Copy, PartialEq)]
pub enum Doubt {
    OtherSheet,
    /// An answer is missing, and a file answers nothing.
    UnusedFile,
}

/// Whether it has an answer to what is not among the `given` exercises.
pub(super) fn is_for_other_sheet(hand_in: &HandIn, given: &[Exercise]) -> bool {
    let question = |exercises: &[Exercise], id: &str| {
        let own = exercises.iter().find(|own| own.id.to_lowercase() == id.to_lowercase())?;
        let source = own.source.clone().filter(|_| own.shows_reference());
        Some((own.prompt.trim().to_string(), own.ask, source, own.input.clone(), own.generate.clone()))
    };
    hand_in.answers.keys().any(|id| match (question(given, id), question(&hand_in.sheet.exercises, id)) {
        (Some(asked), Some(answered)) => asked != answered,
        (asked, _) => asked.is_none(),
    })
}

/// `class` is sorted by name.
pub fn doubts(class: &[Marks]) -> Vec<Message> {
    let names = |doubt: Doubt| {
        Vec::from_iter(class.iter().filter(|own| own.doubts.contains(&doubt)).map(|own| own.name.as_str()))
    };
    let twins = class.chunk_by(|one, other| one.name == other.name).filter(|own| own.len() > 1);
    let all = [
        (names(Doubt::OtherSheet), say::answered_other_sheet as fn(Value) -> Message),
        (names(Doubt::UnusedFile), say::handed_in_unused),
        (twins.map(|own| own[0].name.as_str()).collect(), say::same_name),
    ];
    all.into_iter().filter(|own| !own.0.is_empty()).map(|(names, say)| say(Value::list(names))).collect()
}
