//! What the teacher should look at before the marks are believed.

use std::collections::BTreeSet;

use lextern_practice::{Ask, Verdict};
use lextern_worksheet::{Message, Value};

use super::marks::{chosen, namesakes, rivals};
use super::{Class, Decisions, Mark, Marks, Source, Student, Unused, Work};
use crate::say;
use crate::sheet::{Sheet, is_same_name};

pub struct Review<'a> {
    pub answers: Vec<SameAnswer>,
    pub rivals: Vec<Rivals<'a>>,
    /// The names of those who answered another version of the sheet.
    pub astray: Vec<&'a str>,
    pub unused: Vec<Unused>,
    /// The names in decisions that no student has.
    strangers: Vec<String>,
}

/// An answer that the marker could not settle, or has read with a doubt.
pub struct SameAnswer {
    pub exercise: usize,
    /// The indices of the marks of all who gave it.
    pub students: Vec<usize>,
    pub why: Message,
}

/// Files that differ, under one student's name.
pub struct Rivals<'a> {
    pub name: &'a str,
    pub work: Vec<&'a Work>,
    /// Whether they may be by different students.
    pub may_be_namesakes: bool,
    pub chosen: Option<&'a Work>,
    pub is_settled: bool,
}

fn why(mark: &Mark, ask: Ask) -> Option<Message> {
    match mark.marking.verdict {
        _ if mark.decision.is_some_and(|decision| decision.score.is_some())
            || mark.marking.remarks.iter().any(|remark| remark.is(say::two_answers)) =>
        {
            None
        }
        Verdict::Undecided if ask == Ask::Text => Some(say::look_text()),
        verdict @ (Verdict::Unreadable | Verdict::Undecided) => Some(verdict.title()),
        _ => (!mark.notes().is_empty()).then(say::look_doubt),
    }
}

fn rivals_of<'a>(sheet: &Sheet, class: &'a Class, student: &'a Student, decisions: &Decisions) -> Option<Rivals<'a>> {
    let (name, may_be_namesakes) = (student.owner.name.as_str(), student.owner.source == Source::Typed);
    let mut disputes = Vec::from_iter((0..sheet.exercises.len()).map(|at| rivals(student, at)));
    if may_be_namesakes {
        let is_first = namesakes(class, student).next().is_some_and(|first| std::ptr::eq(first, student));
        disputes = vec![namesakes(class, student).filter(|_| is_first).flat_map(|one| &one.work).collect()];
    }
    disputes.retain(|dispute| dispute.len() > 1);
    let are_namesakes = may_be_namesakes && decisions.choice_of(name).is_some_and(|choice| choice.namesakes);
    let is_settled = are_namesakes || disputes.iter().all(|all| chosen(all.iter().copied(), name, decisions).is_some());
    let mut work = disputes.concat();
    work.sort_by_key(|work| (&work.file, &work.digest));
    work.dedup_by(|one, other| std::ptr::eq(*one, *other));
    let chosen = chosen(work.iter().copied(), name, decisions);
    (!work.is_empty()).then_some(Rivals { name, work, may_be_namesakes, chosen, is_settled })
}

impl<'a> Review<'a> {
    pub fn new(sheet: &Sheet, class: &'a Class, decisions: &Decisions, marks: &[Marks<'a>]) -> Review<'a> {
        let mut answers = Vec::<SameAnswer>::new();
        for (at, exercise) in sheet.exercises.iter().enumerate() {
            let begin = answers.len();
            for (student, mark) in marks.iter().map(|marks| &marks.answers[at]).enumerate() {
                let Some(why) = why(mark, exercise.ask) else { continue };
                let is_same = |known: &&mut SameAnswer| marks[known.students[0]].answers[at].text == mark.text;
                match answers[begin..].iter_mut().find(is_same).filter(|_| mark.can_be_shared(exercise)) {
                    Some(known) => known.students.push(student),
                    None => answers.push(SameAnswer { exercise: at, students: vec![student], why }),
                }
            }
        }
        let rivals =
            Vec::from_iter(class.students.iter().filter_map(|student| rivals_of(sheet, class, student, decisions)));
        let is_astray = |marks: &&Marks| marks.student.work.iter().any(|work| work.is_for_other_sheet);
        let astray = marks.iter().filter(is_astray).map(|marks| marks.student.owner.name.as_str()).collect();
        let decided = BTreeSet::from_iter(decisions.marks.iter().filter_map(|decision| decision.student.clone()));
        let is_stranger = |name: &String| !marks.iter().any(|marks| is_same_name(marks.name(), name));
        let strangers = decided.into_iter().filter(is_stranger).collect();
        Review { answers, rivals, astray, unused: class.unused.clone(), strangers }
    }

    /// All of it in sentences, for a terminal.
    pub fn remarks(&self, sheet: &Sheet, marks: &[Marks]) -> Vec<Message> {
        let (litter, unused): (Vec<&Unused>, Vec<&Unused>) = self.unused.iter().partition(|file| file.is_litter());
        let rivals = self.rivals.iter().filter(|rivals| !rivals.is_settled).map(|rivals| {
            let files = Value::list(rivals.work.iter().map(|work| {
                Value::Sequence(vec![work.file.as_str().into(), Value::sign(format!("[{}]", work.digest))])
            }));
            if rivals.may_be_namesakes {
                say::same_name(rivals.name, files)
            } else {
                say::rival_files(rivals.name, files)
            }
        });
        let answers = self.answers.iter().map(|answer| {
            let names = Value::list(answer.students.iter().map(|&student| marks[student].name()));
            say::about_exercise(
                sheet.exercises[answer.exercise].id.as_str(),
                say::reason_and_names(answer.why.clone(), names),
            )
        });
        let astray =
            (!self.astray.is_empty()).then(|| say::answered_other_sheet(Value::list(self.astray.iter().copied())));
        let litter = (!litter.is_empty()).then(|| say::litter_passed_over(litter.len()));
        let strangers =
            (!self.strangers.is_empty()).then(|| say::decided_for_nobody(Value::list(self.strangers.clone())));
        unused
            .into_iter()
            .map(Unused::said)
            .chain(litter)
            .chain(rivals)
            .chain(astray)
            .chain(strangers)
            .chain(answers)
            .collect()
    }
}
