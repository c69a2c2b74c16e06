//! Marks, which always come from the answers and the teacher's own sheet, and the mistakes that many share.

use std::cell::RefCell;
use std::collections::BTreeMap;

use lextern_worksheet::practice::{Exercise, Marker, Marking, Verdict, stable_hash};
use lextern_worksheet::{Lang, Message, Value};

use super::doubts::{Doubt, is_for_other_sheet};
use super::students::{Student, is_zip, text_of};
use crate::hand_in::HandIn;
use crate::say;
use crate::sheet::{Sheet, total};
use crate::zips::Decode;

/// Of one student: files that are searched for a hand-in, and hand-ins in them.
const MOST_SEARCHED: usize = 20;
/// Hand-ins in a file of links.
const MOST_LINKS: usize = 2000;
/// A longer answer is marked, but not kept to be shown.
const LONGEST_KEPT: usize = 20_000;
/// Many students give the same short answer, which is then marked once.
const LONGEST_REMEMBERED: usize = 60;
const MISTAKES_SHOWN: usize = 5;

pub struct Examiner<'a> {
    sheet: &'a Sheet,
    markers: Vec<Marker>,
    /// By the index of the exercise, and the answer.
    remembered: RefCell<BTreeMap<(usize, String), Marking>>,
}

/// Of one student.
#[derive(PartialEq)]
pub struct Marks {
    pub name: String,
    /// What the student's hand-in calls the student.
    pub id: Option<String>,
    /// One for each exercise.
    pub answers: Vec<Answer>,
    /// The name of a file in nobody's folder, which tells namesakes from one file that was dropped twice.
    file: String,
    pub(super) doubts: Vec<Doubt>,
}

#[derive(PartialEq)]
pub struct Answer {
    pub text: String,
    pub marking: Marking,
    pub score: f64,
}

/// Wrong answers with one language, or else with one fault.
pub struct Mistake {
    pub count: usize,
    /// The index of the student whose answer is the shortest of them.
    pub student: usize,
}

impl Marks {
    pub fn score(&self) -> f64 {
        total(self.answers.iter().map(|own| own.score))
    }
}

pub fn sort(class: &mut [Marks]) {
    tiny_sort::stable::sort_by(class, |one, other| one.name.cmp(&other.name));
}

impl<'a> Examiner<'a> {
    pub fn new(sheet: &'a Sheet) -> Result<Examiner<'a>, Message> {
        Ok(Examiner { sheet, markers: sheet.markers()?, remembered: RefCell::default() })
    }

    /// A file in nobody's folder may hold several students. `Err` is about one that was left out.
    pub fn mark(&self, student: &Student, decode: Decode) -> Vec<Result<Marks, Message>> {
        let each_loose =
            || student.files.iter().flat_map(|file| self.mark_loose(&file.0, text_of(file, decode))).collect();
        let Some(name) = &student.name else { return each_loose() };
        let unpacked = student.unpacked(decode);
        let exercise_of = |file: &str| self.sheet.exercise_of(file).filter(|_| !file.ends_with(".toml"));
        let files = Vec::from_iter(student.files.iter().chain(&unpacked).map(|file| (exercise_of(&file.0), file)));
        let (mut hand_ins, mut faults, mut idle) = (Vec::new(), Vec::new(), Vec::new());
        for (_, file) in files.iter().filter(|own| own.0.is_none()).take(MOST_SEARCHED) {
            let found = match text_of(file, decode) {
                Ok(text) => Vec::from_iter(HandIn::all_in(&text).take(MOST_SEARCHED)),
                Err(why) => Vec::from_iter(file.0.ends_with(".toml").then_some(Err(why))),
            };
            idle.extend((found.is_empty() && (unpacked.is_empty() || !is_zip(&file.0))).then_some(file.0.as_str()));
            for own in found {
                match own {
                    Ok(hand_in) => hand_ins.push((file.0.as_str(), hand_in)),
                    Err(why) => faults.push(say::cannot_read(file.0.as_str(), why)),
                }
            }
        }
        if student.is_guessed && hand_ins.iter().any(|own| own.1.student != hand_ins[0].1.student) {
            return each_loose();
        }
        let answer = |at: usize, exercise: &Exercise| {
            let (mut all, mut unread) = (Vec::new(), None);
            for (_, file) in files.iter().filter(|own| own.0 == Some(at)).take(MOST_SEARCHED) {
                match text_of(file, decode) {
                    Ok(text) => all.push((file.0.as_str(), text)),
                    // A screenshot beside the answer does no harm.
                    Err(why) => unread = Some(why),
                }
            }
            all.extend(hand_ins.iter().map(|(file, own)| (*file, own.answer(&exercise.id).into())));
            all.retain(|own| !own.1.trim().is_empty());
            match (all.first(), all.iter().find(|own| own.1 != all[0].1)) {
                (Some(one), Some(other)) => Err(say::two_answers(one.0, other.0)),
                (Some(_), None) => Ok(all.swap_remove(0).1),
                (None, _) => unread.or(faults.first().cloned()).map_or(Ok(String::new()), Err),
            }
        };
        let mut marks = self.marks(name.clone(), &Vec::from_iter(hand_ins.iter().map(|own| &own.1)), &answer);
        for missing in
            marks.answers.iter_mut().filter(|own| own.marking.verdict == Verdict::Missing && !idle.is_empty())
        {
            missing.marking.remarks.push(say::files_unused(Value::list(idle.iter().copied())));
            marks.doubts.push(Doubt::UnusedFile);
        }
        vec![Ok(marks)]
    }

    fn mark_loose(&self, file: &str, text: Result<String, Message>) -> Vec<Result<Marks, Message>> {
        let stem = file.rsplit_once('.').map_or(file, |own| own.0);
        let mark = |own: Result<HandIn, Message>| match own {
            Ok(own) => {
                let name = Some(own.student.trim()).filter(|name| !name.is_empty()).unwrap_or(stem);
                let marks = self.marks(name.into(), &[&own], &|_, exercise| Ok(own.answer(&exercise.id).into()));
                Ok(Marks { file: file.into(), ..marks })
            }
            Err(why) => Err(say::cannot_read(file, why)),
        };
        let text = match text {
            Ok(text) => text,
            Err(why) => return vec![Err(why)],
        };
        let mut found = HandIn::all_in(&text);
        let mut all = Vec::from_iter(found.by_ref().take(MOST_LINKS).map(mark));
        all.extend(found.next().map(|_| Err(say::too_many_entries(file, MOST_LINKS))));
        all.extend(all.is_empty().then(|| Err(say::nobodys_file(file))));
        all
    }

    fn marks(
        &self,
        name: String,
        hand_ins: &[&HandIn],
        answer: &dyn Fn(usize, &Exercise) -> Result<String, Message>,
    ) -> Marks {
        let id = hand_ins.first().map(|own| own.student.clone());
        let is_astray = hand_ins.iter().any(|own| is_for_other_sheet(own, &self.sheet.exercises));
        let mark = |(at, exercise): (usize, &Exercise)| {
            let marked = answer(at, exercise).and_then(|text| {
                let is_drawn = exercise.generate.is_some() && !text.is_empty();
                let own =
                    is_drawn.then(|| Marker::new(exercise.for_student(id.as_ref().unwrap_or(&name)))).transpose()?;
                Ok((own.map_or_else(|| self.marking(at, &text), |own| own.mark(&text)), text))
            });
            let (marking, text) = marked.unwrap_or_else(|why| (Marking::new(Verdict::Unreadable, why), String::new()));
            let text = if text.len() <= LONGEST_KEPT { text } else { String::new() };
            Answer { text, score: marking.score(exercise.points()), marking }
        };
        let answers = self.sheet.exercises.iter().enumerate().map(mark).collect();
        Marks { answers, name, id, file: String::new(), doubts: Vec::from_iter(is_astray.then_some(Doubt::OtherSheet)) }
    }

    fn marking(&self, exercise: usize, answer: &str) -> Marking {
        let mark = || self.markers[exercise].mark(answer);
        if answer.len() > LONGEST_REMEMBERED {
            return mark();
        }
        self.remembered.borrow_mut().entry((exercise, answer.into())).or_insert_with(mark).clone()
    }
}

/// For each exercise, the commonest first.
pub fn mistakes(examiner: &Examiner, class: &[Marks]) -> Vec<Vec<Mistake>> {
    let of_exercise = |(at, marker): (usize, &Marker)| {
        let mut groups: BTreeMap<u64, Mistake> = BTreeMap::new();
        let answers = class.iter().map(|own| &own.answers[at]).enumerate();
        for (student, answer) in answers.filter(|own| own.1.marking.verdict == Verdict::Wrong && !own.1.text.is_empty())
        {
            let by_fault = || stable_hash(&answer.marking.feedback().text(Lang::En));
            let group = groups
                .entry(marker.fingerprint(&answer.text).unwrap_or_else(by_fault))
                .or_insert(Mistake { count: 0, student });
            group.count += 1;
            if answer.text.len() < class[group.student].answers[at].text.len() {
                group.student = student;
            }
        }
        let mut groups = Vec::from_iter(groups.into_values());
        tiny_sort::stable::sort_by_key(&mut groups, |own| (std::cmp::Reverse(own.count), own.student));
        groups.truncate(MISTAKES_SHOWN);
        groups
    };
    examiner.markers.iter().enumerate().map(of_exercise).collect()
}
