//! The marks that count: the marker's, unless the teacher has decided otherwise.

use std::borrow::Cow;

use lextern_practice::{Ask, Exercise, Marking, Verdict};
use lextern_worksheet::{Message, Value};

use super::{Answer, Class, Decision, Decisions, Source, Student, Work};
use crate::say;
use crate::sheet::{Sheet, total};

/// Of one student.
pub struct Marks<'a> {
    pub student: &'a Student,
    /// What the student's hand-in calls the student.
    pub number: Option<&'a str>,
    /// One for each exercise.
    pub answers: Vec<Mark<'a>>,
}

pub struct Mark<'a> {
    pub text: &'a str,
    pub marking: Cow<'a, Marking>,
    pub decision: Option<&'a Decision>,
    pub score: f64,
}

impl Marks<'_> {
    pub fn name(&self) -> &str {
        &self.student.owner.name
    }

    pub fn score(&self) -> f64 {
        total(self.answers.iter().map(|answer| answer.score))
    }

    /// The exercise as this student has seen it.
    pub fn exercise(&self, exercise: &Exercise) -> Exercise {
        exercise.for_student(self.number.unwrap_or(self.name()))
    }
}

impl<'a> Mark<'a> {
    /// The answer as it was typed. Steps are stored as a list of actions, which nobody could read.
    pub fn shown(&self, ask: Ask) -> &str {
        if ask == Ask::Steps { self.marking.read_as.as_ref().map_or("", |read| &read.text) } else { self.text }
    }

    pub fn notes(&self) -> &[Message] {
        self.marking.read_as.as_ref().map_or(&[], |read| &read.notes)
    }

    pub fn comment(&self) -> Option<&'a str> {
        self.decision.map(|decision| decision.comment.trim()).filter(|comment| !comment.is_empty())
    }

    /// Whether the teacher has given another score than the marker's.
    pub fn is_overruled(&self, points: f64) -> bool {
        self.score != self.marking.score(points)
    }

    /// What a student is told of the mark, beside the teacher's comment. The marker's reasons are not those of another mark.
    pub fn feedback(&self, exercise: &Exercise) -> Message {
        let is_teachers =
            self.is_overruled(exercise.points()) || (exercise.ask == Ask::Text && self.decision.is_some());
        if is_teachers { say::marked_by_teacher() } else { self.marking.feedback() }
    }

    /// Whether all who gave the same text have answered the same question.
    pub fn can_be_shared(&self, exercise: &Exercise) -> bool {
        !self.text.is_empty() && exercise.generate.is_none()
    }
}

/// The work that the teacher prefers, if any.
pub(super) fn chosen<'a>(
    rivals: impl Iterator<Item = &'a Work>,
    name: &str,
    decisions: &Decisions,
) -> Option<&'a Work> {
    let (choice, rivals) = (decisions.choice_of(name).filter(|choice| !choice.namesakes)?, Vec::from_iter(rivals));
    choice.digests.iter().find_map(|digest| rivals.iter().copied().find(|work| work.digest == *digest))
}

/// The students who have typed one name, each with one hand-in.
pub(super) fn namesakes<'a>(class: &'a Class, student: &'a Student) -> impl Iterator<Item = &'a Student> {
    let is_typed = |student: &Student| student.owner.source == Source::Typed;
    let from = class.students.partition_point(|other| other.owner.name < student.owner.name);
    let all = class.students[from..].iter().take_while(|other| other.owner.name == student.owner.name);
    all.filter(move |other| is_typed(student) && is_typed(other))
}

/// Those of the student's files that answer the exercise, if they differ.
pub(super) fn rivals(student: &Student, exercise: usize) -> Vec<&Work> {
    let answering = student.work.iter().filter_map(|work| Some((work, work.answers.get(&exercise)?.digest)));
    let first = answering.clone().next().map(|pair| pair.1);
    let differ = answering.clone().any(|pair| Some(pair.1) != first);
    answering.filter(|_| differ).map(|pair| pair.0).collect()
}

fn answer<'a>(student: &'a Student, at: usize, decisions: &Decisions) -> Result<&'a Answer, Box<Marking>> {
    let unreadable = |why: Message| Box::new(Marking::new(Verdict::Unreadable, why));
    let rivals = rivals(student, at);
    if !rivals.is_empty() {
        let names = || Value::list(rivals.iter().map(|work| work.file.rsplit('/').next().unwrap_or_default()));
        let work = chosen(rivals.iter().copied(), &student.owner.name, decisions);
        return work.map(|work| &work.answers[&at]).ok_or_else(|| unreadable(say::two_answers(names())));
    }
    student.work.iter().find_map(|work| work.answers.get(&at)).ok_or_else(|| {
        let fault = |of: Option<usize>| student.faults.iter().find(|fault| fault.0 == of);
        let mut missing = Marking::new(Verdict::Missing, say::answer_missing());
        let idle = || say::files_unused(Value::list(student.idle.iter().take(10).map(String::as_str)));
        missing.remarks.extend((!student.idle.is_empty()).then(idle));
        fault(Some(at)).or(fault(None)).map_or(missing.into(), |fault| unreadable(fault.1.clone()))
    })
}

/// `class` has been marked by `sheet`. A hand-in that the teacher has chosen against gives no row.
pub fn marks<'a>(sheet: &Sheet, class: &'a Class, decisions: &'a Decisions) -> Vec<Marks<'a>> {
    let counts = |student: &&'a Student| {
        let name = &student.owner.name;
        let work = decisions
            .choice_of(name)
            .and_then(|_| chosen(namesakes(class, student).flat_map(|one| &one.work), name, decisions));
        work.is_none_or(|work| std::ptr::eq(work, &student.work[0]))
    };
    let of_student = |student: &'a Student| {
        let mark = |(at, exercise): (usize, &Exercise)| {
            let (text, marking) = match answer(student, at, decisions) {
                Ok(answer) => (answer.text.as_str(), Cow::Borrowed(&answer.marking)),
                Err(marking) => ("", Cow::Owned(*marking)),
            };
            let (decision, points) = (decisions.on(exercise, &student.owner.name, text), exercise.points());
            let score = decision.and_then(|decision| decision.score_of(points)).unwrap_or(marking.score(points));
            Mark { text, marking, decision, score }
        };
        let preferred = chosen(student.work.iter(), &student.owner.name, decisions);
        let number = preferred.into_iter().chain(&student.work).find_map(|work| work.number.as_deref());
        Marks { student, number, answers: sheet.exercises.iter().enumerate().map(mark).collect() }
    };
    class.students.iter().filter(counts).map(of_student).collect()
}
