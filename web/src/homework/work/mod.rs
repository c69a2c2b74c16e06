//! A student's work on a sheet. It owns the answers: the boxes and the board show them, and tell it of each edit.

pub mod course;

use std::collections::BTreeMap;
use std::rc::Rc;

use lextern_homework::class::reports::out_of;
use lextern_homework::hand_in::HandIn;
use lextern_homework::scorm;
use lextern_homework::sheet::{ADDRESS, Purpose, Sheet, link_to, total};
use lextern_practice::{Ask, Marking, Verdict};
use lextern_worksheet::{Message, Tone, Value, link};

use super::engine::Scope;
use super::store::Store;
use crate::queries::{Attempt, Found, Query};
use crate::say;
use course::Course;

/// The key of work that a course system keeps, and the browser must not: the next student may use the same computer.
const COURSE: &str = "course";

#[derive(Clone, PartialEq)]
pub struct Work {
    /// Of the set of answers in the store, which may not have been written yet.
    pub key: String,
    /// The link that shows it.
    pub home: String,
    pub hand_in: HandIn,
    /// An answer that has none is due to be checked.
    checks: BTreeMap<usize, Check>,
    pub course: Option<Course>,
}

#[derive(Clone, PartialEq)]
enum Check {
    /// The answer has changed since the student last asked.
    Typed,
    Asked,
    Done(Rc<Marking>),
}

pub enum WorkCommand {
    Name(String),
    /// Drops the work on generated exercises, which would be others under another name.
    Rename,
    CarryOver,
    Answer(usize, String),
    Check(usize),
    Checked(usize, Box<Attempt>, Marking),
    /// Goes on with the set of answers that has this key.
    Choose(String),
    StartAgain,
    BringBack,
    DeleteAside,
    Resend,
}

pub fn link_to_stored(key: &str) -> String {
    format!("{ADDRESS}/@{key}")
}

pub fn tone(marking: &Marking) -> Tone {
    match marking.verdict {
        Verdict::Correct | Verdict::Passes => Tone::Good,
        Verdict::Wrong | Verdict::Unreadable => Tone::Bad,
        Verdict::Undecided | Verdict::Missing => Tone::Quiet,
    }
}

impl Work {
    /// `data` is a packed sheet or hand-in, or `@` and the key of stored work. A course system adds `&`, the data to
    /// resume from, `&` and the student's id.
    pub fn open(home: &str, data: &str, store: &mut Store) -> Result<Work, Message> {
        let opened = match (data.strip_prefix('@'), &Vec::from_iter(data.splitn(3, '&'))[..]) {
            (Some(key), _) => HandIn::blank(store.work(key).ok_or_else(say::work_is_elsewhere)?.sheet.clone()),
            (None, &[sheet, suspended, student]) if !suspended.contains('=') => {
                let mut hand_in = HandIn::read(&link::inflate(sheet)?)?;
                hand_in.student = student.into();
                scorm::resume(&mut hand_in, suspended)?;
                let (key, course) = (COURSE.into(), Some(Course::default()));
                return Ok(Work { key, home: home.into(), hand_in, checks: BTreeMap::new(), course });
            }
            _ => HandIn::read(&link::inflate(data)?)?,
        };
        let blank = HandIn::blank(opened.sheet.clone());
        (!opened.has_same_answers(&blank)).then(|| store.bring_in(&opened));
        // The sheet's own link stands for the work from now on, so a reload does not bring in the old answers again.
        let home = link_to(&blank.sheet.text());
        let mut work = Work { key: store.new_key(data), home, hand_in: blank, checks: BTreeMap::new(), course: None };
        work.refresh(store);
        Ok(work)
    }

    /// Turns to the answers that are in use, which another tab may have changed.
    pub fn refresh(&mut self, store: &Store) {
        if self.course.is_some() {
            return;
        }
        let (key, hand_in) = match store.in_use(self.sheet()).into_iter().min_by_key(|set| set.key != self.key) {
            Some(set) => (set.key, HandIn::clone(&set.hand_in)),
            None => (store.new_key(&self.home), HandIn::blank(self.sheet().clone())),
        };
        (hand_in != self.hand_in).then(|| self.checks.clear());
        (self.key, self.hand_in) = (key, hand_in);
    }

    pub fn sheet(&self) -> &Sheet {
        &self.hand_in.sheet
    }

    pub fn is_practice(&self) -> bool {
        self.sheet().purpose == Purpose::Practice
    }

    pub fn answer(&self, at: usize) -> &str {
        self.sheet().exercises.get(at).map_or("", |exercise| self.hand_in.answer(&exercise.id))
    }

    pub fn attempt(&self, at: usize) -> Option<Attempt> {
        let (exercise, student) = (self.sheet().exercises.get(at)?.clone(), self.hand_in.student.clone());
        Some(Attempt { exercise, purpose: self.sheet().purpose, student, answer: self.answer(at).into() })
    }

    fn set_answer(&mut self, at: usize, text: &str) {
        if let Some(exercise) = self.sheet().exercises.get(at).filter(|_| self.answer(at) != text).cloned() {
            self.hand_in.set_answer(&exercise.id, text);
            self.checks.insert(at, Check::Typed);
            // Each step is handed in as it is entered.
            self.checks.retain(|&other, _| other != at || exercise.ask != Ask::Steps);
        }
    }

    /// The generated exercises that have been worked on.
    pub fn drawn_and_begun(&self) -> Vec<usize> {
        let exercises = &self.sheet().exercises;
        (0..exercises.len()).filter(|&at| exercises[at].generate.is_some() && !self.answer(at).is_empty()).collect()
    }

    /// Whether nothing has been answered here, and `other` has answers to another version of the same sheet.
    pub fn can_carry_over(&self, other: &HandIn) -> bool {
        self.hand_in.answers.is_empty()
            && other.sheet != *self.sheet()
            && other.sheet.title == self.sheet().title
            && self.sheet().exercises.iter().any(|exercise| !other.answer(&exercise.id).is_empty())
    }

    /// The fullest set of answers to another version of the sheet.
    pub fn earlier(&self, store: &Store) -> Option<Rc<HandIn>> {
        let sets = store.all_work().into_iter().filter(|set| !set.is_aside && self.can_carry_over(&set.hand_in));
        sets.map(|set| set.hand_in).max_by_key(|hand_in| hand_in.answers.len()).filter(|_| self.course.is_none())
    }

    pub fn marking(&self, at: usize) -> Option<&Rc<Marking>> {
        if let Check::Done(marking) = self.checks.get(&at)? { Some(marking) } else { None }
    }

    /// The points so far, and all that can be had without a teacher.
    pub fn score(&self) -> (f64, f64) {
        let marked = self.sheet().exercises.iter().enumerate().filter(|(_, exercise)| exercise.ask != Ask::Text);
        let scores = marked.clone().filter_map(|(at, exercise)| Some(self.marking(at)?.score(exercise.points())));
        (total(scores), total(marked.map(|(_, exercise)| exercise.points())))
    }

    pub fn remark(&self, at: usize) -> Option<(Message, Tone)> {
        let (marking, points) = (self.marking(at)?, self.sheet().exercises[at].points());
        Some(match (self.is_practice(), marking.verdict) {
            (_, Verdict::Missing) | (false, Verdict::Passes) => (marking.feedback(), Tone::Quiet),
            (true, _) => (
                say::two_sentences(say::full_stop(out_of(marking.score(points), points)), marking.feedback()),
                tone(marking),
            ),
            (false, _) => (marking.feedback(), tone(marking)),
        })
    }

    pub fn check_label(&self) -> Message {
        if self.is_practice() { say::mark_answer() } else { say::check_answer() }
    }

    /// What was typed on the board is checked as the sheet comes back.
    pub fn leave_board(&mut self) {
        self.checks.retain(|_, check| *check != Check::Typed);
    }

    /// Has each answer checked that is due. Once none is waited for, a course system is told of the marks.
    pub fn follow(&mut self, scope: &Scope) {
        for at in 0..self.sheet().exercises.len() {
            if !self.checks.contains_key(&at) && !self.answer(at).trim().is_empty() {
                self.check(at, scope);
            }
        }
        let (score, is_settled) = (self.score(), !self.checks.values().any(|check| *check == Check::Asked));
        self.course.iter_mut().filter(|_| is_settled).for_each(|course| course.report(&self.hand_in, score, scope));
    }

    fn check(&mut self, at: usize, scope: &Scope) {
        let Some(attempt) = self.attempt(at).filter(|attempt| attempt.exercise.ask != Ask::Text) else { return };
        self.checks.insert(at, Check::Asked);
        scope.ask(Query::Check(attempt.clone()), move |scope, found| match found {
            Found::Checked(marking) => scope.send(WorkCommand::Checked(at, attempt.into(), marking)),
            Found::Failed(why) => {
                scope.send(WorkCommand::Checked(at, attempt.into(), Marking::new(Verdict::Undecided, why)))
            }
            _ => {}
        });
    }

    pub fn keep(&mut self, store: &mut Store) {
        if let Some(course) = &mut self.course {
            course.keep(&self.hand_in);
        } else if store.work(&self.key).is_none_or(|stored| !stored.has_same_answers(&self.hand_in)) {
            // Twins and blank sets would differ from it now, and be asked about.
            (store.in_use(self.sheet()).len() < 2).then(|| store.use_only(self.sheet(), &self.key));
            self.hand_in.changed = Some(js_sys::Date::now() as u64);
            store.keep_work(&self.key, Some(&self.hand_in));
        }
    }

    /// Before answers are replaced by anything but typing.
    fn put_copy_aside(&self, store: &mut Store) {
        if self.course.is_none() && !self.hand_in.answers.is_empty() {
            let key = store.new_key(&self.key);
            store.keep_work(&key, Some(&self.hand_in));
            store.set_aside(&key, true);
        }
    }

    /// Takes the answers of `other` to the exercises that have none here.
    pub fn fill_from(&mut self, other: &HandIn, store: &mut Store) {
        self.course.is_none().then(|| self.hand_in.student.clone_from(&other.student));
        for (at, exercise) in self.sheet().exercises.clone().iter().enumerate() {
            self.answer(at).is_empty().then(|| self.set_answer(at, other.answer(&exercise.id)));
        }
        self.leave_board();
        self.keep(store);
    }

    /// Each file must be named after its exercise.
    pub fn take_files(&mut self, texts: &[(String, String)], store: &mut Store) -> Result<(), Message> {
        let place = |(path, _): &(String, String)| {
            let (file, exercises) = (path.rsplit('/').next().unwrap_or(path), &self.sheet().exercises);
            let at = self.sheet().exercise_of(file).filter(|&at| exercises[at].ask != Ask::Steps);
            at.ok_or_else(|| {
                say::file_answers_nothing(file, Value::list(exercises.iter().map(|exercise| exercise.id.as_str())))
            })
        };
        let places = texts.iter().map(place).collect::<Result<Vec<_>, _>>()?;
        self.put_copy_aside(store);
        places.into_iter().zip(texts).for_each(|(at, (_, text))| self.set_answer(at, text));
        self.keep(store);
        Ok(())
    }

    pub fn apply(&mut self, command: WorkCommand, store: &mut Store, scope: &Scope) {
        match command {
            WorkCommand::Name(name) => {
                self.hand_in.student = name;
                self.keep(store);
            }
            WorkCommand::Rename => {
                self.put_copy_aside(store);
                self.drawn_and_begun().into_iter().for_each(|at| self.set_answer(at, ""));
                self.keep(store);
            }
            WorkCommand::CarryOver => {
                self.earlier(store).into_iter().for_each(|earlier| self.fill_from(&earlier, store));
                scope.notify(say::carried_over());
            }
            WorkCommand::Answer(at, text) => {
                self.set_answer(at, &text);
                self.keep(store);
            }
            WorkCommand::Check(at) => self.check(at, scope),
            WorkCommand::Checked(at, attempt, marking) => {
                let now = self.attempt(at).map(|now| (now.exercise, now.answer));
                if now == Some((attempt.exercise, attempt.answer)) {
                    self.checks.insert(at, Check::Done(marking.into()));
                    self.course.iter_mut().for_each(Course::fall_due);
                }
            }
            WorkCommand::Choose(key) => store.use_only(self.sheet(), &key),
            WorkCommand::StartAgain => store.use_only(self.sheet(), ""),
            WorkCommand::BringBack => {
                store.aside_from(&self.hand_in).iter().for_each(|set| store.set_aside(&set.key, false))
            }
            WorkCommand::DeleteAside => store.delete_aside(self.sheet()),
            WorkCommand::Resend => self.course.iter_mut().filter(|course| course.is_unsent).for_each(Course::fall_due),
        }
        self.refresh(store);
    }
}
