//! What a subject gives to practise on, and how it has answers judged.

use std::sync::OnceLock;

use lextern_notation::Fault;
use lextern_worksheet::subject::Views;
use lextern_worksheet::{Request, View};

use crate::design::{Design, Problem};
use crate::drill::Topic;
use crate::marking::{designs, written};
use crate::prelude::*;
use crate::pumping::Game;
use crate::{Ask, Breach, Exercise, Marked, Marker, Model, Witness, Written};

/// Each subject's crate has one, and a program installs those that it holds.
pub struct Subject {
    pub views: Views,
    pub exercises: Exercises,
}

pub struct Exercises {
    /// For its own kinds, and for any other that its references are written in.
    pub readers: &'static [(Kind, Read)],
    pub judges: &'static [(&'static [Ask], &'static dyn Judge)],
    pub designs: &'static [Design],
    pub problems: &'static [Problem],
    pub drills: &'static [Topic],
    pub games: &'static [Game],
    /// How an examiner asks for the steps of each of its views that has any to fill in.
    pub task: fn(&Request) -> Option<Message>,
}

pub type Read = fn(&mut Written) -> Result<Model, Fault>;

impl Exercises {
    /// Any subject's views can be asked step by step, with nothing more.
    pub const NONE: Exercises =
        Exercises { readers: &[], judges: &[], designs: &[], problems: &[], drills: &[], games: &[], task: |_| None };
}

/// Judges the answers to some asks. As it stands, it goes by their languages alone.
pub trait Judge: Sync {
    /// Marks a document by what it means, whatever the conditions.
    fn compare(&self, marker: &Marker, answer: &Model, budget: &mut Budget) -> Marked {
        designs::compare_languages(marker, answer, budget)
    }

    /// The conditions that a document does not meet, beside the number of its states.
    fn breaches(&self, _: &Exercise, _answer: &Model, _: &mut Budget) -> Result<Vec<Breach>, LimitPassed> {
        Ok(Vec::new())
    }

    /// Why the answer has a word wrong, in its own terms.
    fn cause(&self, _: &Marker, _answer: &Model, _: &Witness, _: &mut Budget) -> Option<Message> {
        None
    }

    /// Where one edit would mend it.
    fn mend(&self, _: &Marker, _answer: &Model, _: &Witness, _: &Budget) -> Option<Message> {
        None
    }

    /// Marks an answer that is no document.
    fn mark_text(&self, marker: &Marker, text: &str, budget: &mut Budget) -> Marked {
        written::words(marker, text, budget)
    }

    /// `Err` says why the exercise cannot be asked.
    fn check(&self, _: &Marker) -> Result<(), Message> {
        Ok(())
    }

    /// What a teacher should know before the sheet goes out.
    fn warning(&self, _: &Marker) -> Option<Message> {
        None
    }

    /// The view that makes an answer of a reference of this kind, and an option for it.
    fn worked(&self, _: &Exercise, _reference: Kind) -> Option<(View, Option<(Key, &'static str)>)> {
        None
    }

    /// Documents for the key that no view makes. They need not be right, since each is marked before it is used.
    fn made_answers(&self, _: &Marker, _: &mut Budget) -> Vec<String> {
        Vec::new()
    }

    /// The view that an answer is written beside, and the one that runs it on a word.
    fn views(&self) -> [View; 2] {
        [View::USUAL, View("run")]
    }
}

static INSTALLED: OnceLock<&[&Subject]> = OnceLock::new();

pub fn install(subjects: &'static [&'static Subject]) {
    INSTALLED.get_or_init(|| subjects);
    lextern_worksheet::subject::install(subjects.iter().map(|subject| &subject.views).collect());
}

pub(crate) fn installed<T>(part: fn(&Exercises) -> &'static [T]) -> impl Iterator<Item = &'static T> + Clone {
    INSTALLED.get().copied().unwrap_or_default().iter().flat_map(move |subject| part(&subject.exercises))
}

/// The sentence that asks for the steps of `request`.
pub fn task_of(request: &Request) -> Option<Message> {
    let request = Request { view: request.declaration().view, ..request.clone() };
    INSTALLED.get()?.iter().find_map(|subject| (subject.exercises.task)(&request))
}

impl Ask {
    pub fn judge(self) -> &'static dyn Judge {
        struct ByLanguage;
        impl Judge for ByLanguage {}
        let mut judges = installed(|exercises| exercises.judges);
        judges.find(|(asks, _)| asks.contains(&self)).map_or(&ByLanguage, |&(_, judge)| judge)
    }
}

impl Written<'_> {
    pub(crate) fn read(&mut self, kind: Kind) -> Result<Model, Fault> {
        let reader = installed(|exercises| exercises.readers).find(|reader| reader.0 == kind);
        reader.map_or(Ok(Model::default()), |(_, read)| read(self))
    }
}
