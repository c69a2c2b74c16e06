//! The one marker, which the page and the command line both use.
//!
//! An answer's text has [`tidying`] versions, and each of those has its [`reading`]s. A subject's judge marks them in
//! turn, and the [`best`] counts.

mod best;
pub(crate) mod designs;
mod model;
mod reading;
mod reference;
mod sentences;
mod symbols;
mod tidying;
mod verdict;
pub(crate) mod written;

use lextern_core::judging::Standard;
use lextern_core::{Budget, Limit};
use lextern_worksheet::{Kind, Message, Request, Titled};
pub use model::Model;
pub use reading::Written;
pub use reference::letters;
pub use symbols::Symbols;
pub use verdict::{Breach, Condition, Marked, Marking, ReadAs, Verdict};

use super::exercise::{Ask, Exercise, request_of};
use super::trying::Questions;
use crate::{choices, say};

pub struct Marker {
    pub exercise: Exercise,
    pub reference: Model,
    pub symbols: Symbols,
    /// Where the reference has a language.
    pub standard: Option<Standard>,
    /// Where steps are asked.
    pub questions: Option<Questions>,
}

impl Marker {
    /// `answer` is typed text, a file that Lextern or JFLAP has saved, or the work of Try it.
    pub fn mark(&self, answer: &str) -> Marking {
        as_request(self.exercise.ask, answer).map_or_else(unreadable, |request| self.mark_request(&request))
    }

    /// The answer is the source if it is a document, and otherwise the inputs.
    pub fn mark_request(&self, answer: &Request) -> Marking {
        let text = || answer.inputs.join("\n");
        match (refusal(self.exercise.ask, answer), &self.questions) {
            (Some(marking), _) => marking,
            (None, Some(questions)) => {
                written::steps(questions, &text(), &mut budget()).unwrap_or_else(best::too_large)
            }
            (None, None) if self.exercise.ask == Ask::Text => {
                Marking::new(Verdict::Undecided, say::teacher_marks_text())
            }
            (None, None) if self.exercise.ask.document().is_none() => {
                best::of_text(&text(), &self.symbols, |text| written::mark(self, text, &mut budget()))
            }
            (None, None) => best::of_document(answer, &self.symbols, |model| designs::mark(self, model, &mut budget())),
        }
    }

    /// All that a hand-in sheet tells a student: how the answer is read, and whether it meets the conditions and fits
    /// the examples. It needs no reference that the student is not shown.
    pub fn check_form(exercise: &Exercise, answer: &str) -> Marking {
        let request = match as_request(exercise.ask, answer) {
            Ok(request) => request,
            Err(why) => return unreadable(why),
        };
        let marker = exercise.shows_reference().then(|| Marker::new(exercise.clone()).ok()).flatten();
        if let Some(marking) = refusal(exercise.ask, &request) {
            return marking;
        } else if exercise.ask.document().is_some() {
            let symbols = marker.map_or_else(|| reference::shown_symbols(exercise), |marker| marker.symbols);
            return best::of_document(&request, &symbols, |model| designs::check(exercise, model, &mut budget()));
        }
        let ticked = (exercise.ask == Ask::Choice).then(|| choices::mark(exercise, answer));
        match ticked.or(marker.map(|marker| marker.mark_request(&request))) {
            Some(marking) if matches!(marking.verdict, Verdict::Unreadable | Verdict::Missing) => marking,
            marking => Marking {
                read_as: marking.and_then(|marking| marking.read_as),
                ..Marking::new(Verdict::Passes, say::form_is_readable())
            },
        }
    }

    /// The same for answers that have the same language, as far as can be told.
    pub fn fingerprint(&self, marking: &Marking) -> Option<u64> {
        let request = Request::new(self.exercise.ask.document()?, &marking.read_as.as_ref()?.text);
        let model = reading::Readings::new(&request, &self.symbols, budget()).ok()?.next()?.ok()?.model;
        self.standard.as_ref()?.fingerprint(&model.language?, model.automaton.is_some(), &mut budget()).ok()
    }
}

/// For reading one answer, and again for judging it. It counts operations, so a mark does not depend on the machine.
fn budget() -> Budget {
    let mut budget = Budget::default();
    budget.set(Limit::Work, 40_000_000);
    budget.set(Limit::States, 20_000);
    budget
}

fn unreadable(why: Message) -> Marking {
    Marking::new(Verdict::Unreadable, why)
}

fn as_request(ask: Ask, answer: &str) -> Result<Request, Message> {
    let written = || Ok(Request { inputs: vec![answer.into()], ..Request::new(Kind(""), "") });
    ask.document().map_or_else(written, |kind| request_of(kind, answer))
}

/// The marking of an answer that is empty, or for another tool.
fn refusal(ask: Ask, answer: &Request) -> Option<Marking> {
    let text = if ask.document().is_some() { answer.source.clone() } else { answer.inputs.concat() };
    if text.trim_start_matches('\u{FEFF}').trim().is_empty() {
        return Some(Marking::new(Verdict::Missing, say::answer_missing()));
    }
    let kind = ask.document().filter(|&kind| kind != answer.kind)?;
    Some(unreadable(say::answer_other_kind(answer.kind.title(), kind.title())))
}
