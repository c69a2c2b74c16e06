//! A student's side of a sheet.

use std::collections::BTreeMap;

use lextern_worksheet::practice::{Ask, Exercise, Marker, Marking, SEALED, Verdict, request_of, stable_hash};
use lextern_worksheet::sheet::{Card, Pick, Tone};
use lextern_worksheet::{Key, Kind, Message, Request, files, link};

use super::Desk;
use super::form::{Effect, Entry, Piece};
use super::pen::{Deed, Pen, Verb, group, or_gap, tone};
use super::store::Store;
use crate::class::reports::out_of;
use crate::hand_in::HandIn;
use crate::sheet::{ADDRESS, Purpose, file_name, total};
use crate::{html, question, say, scorm};

/// The key of work that a course system keeps, and the browser must not: the next student may use the same computer.
const COURSE: &str = "course";

pub struct Work {
    /// Made from what was opened, so that the same link resumes the same work and no other.
    key: String,
    /// The link that shows it.
    pub home: String,
    hand_in: HandIn,
    /// What is said of each answer. It is `None` for one that has changed since the student last asked.
    markings: BTreeMap<usize, Option<Marking>>,
    pub on_board: Option<usize>,
}

pub fn key_of(text: &str) -> String {
    format!("{:x}", stable_hash(text))
}

pub fn link_to_stored(key: &str) -> String {
    format!("{ADDRESS}/@{key}")
}

impl Work {
    /// `data` is a packed sheet or hand-in, or `@` and the key of stored work. A course system adds `&`, the data to
    /// resume from, `&` and the student's id.
    pub fn open(home: &str, data: &str, store: &Store) -> Result<Work, Message> {
        let (key, hand_in) = match (data.strip_prefix('@'), &Vec::from_iter(data.splitn(3, '&'))[..]) {
            (Some(key), _) => (key.into(), store.work(key).ok_or_else(say::work_is_elsewhere)?),
            (None, &[sheet, suspended, student]) if !suspended.contains('=') => {
                let mut hand_in = HandIn::read(&link::inflate(sheet)?)?;
                hand_in.student = student.into();
                (COURSE.into(), scorm::resume(&mut hand_in, suspended).map(|()| hand_in)?)
            }
            _ => {
                let text = link::inflate(data)?;
                let key = key_of(&text);
                (key.clone(), store.work(&key).map_or_else(|| HandIn::read(&text), Ok)?)
            }
        };
        Ok(Work { key, home: home.into(), hand_in, markings: BTreeMap::new(), on_board: None })
    }

    pub fn off_board(self) -> Work {
        Work { markings: BTreeMap::new(), on_board: None, ..self }
    }

    pub fn refresh(&mut self, store: &Store) {
        if let Some(stored) = store.work(&self.key).filter(|own| *own != self.hand_in) {
            (self.hand_in, self.markings) = (stored, BTreeMap::new());
        }
    }

    fn is_practice(&self) -> bool {
        self.hand_in.sheet.purpose == Purpose::Practice
    }

    fn exercise(&self, at: usize) -> Option<Exercise> {
        Some(self.hand_in.sheet.exercises.get(at)?.for_student(&self.hand_in.student))
    }

    fn answer(&self, at: usize) -> &str {
        self.hand_in.sheet.exercises.get(at).map_or("", |own| self.hand_in.answer(&own.id))
    }

    fn set_answer(&mut self, at: usize, text: &str) {
        if let Some(exercise) = self.hand_in.sheet.exercises.get(at).filter(|_| self.answer(at) != text) {
            self.hand_in.answers.retain(|id, _| id.to_lowercase() != exercise.id.to_lowercase());
            self.hand_in.answers.extend((!text.is_empty()).then(|| (exercise.id.clone(), text.into())));
            self.markings.insert(at, None);
        }
    }

    /// The generated exercises that have been worked on. They would be others under another name.
    fn drawn_and_begun(&self) -> Vec<usize> {
        let exercises = &self.hand_in.sheet.exercises;
        (0..exercises.len()).filter(|&at| exercises[at].generate.is_some() && !self.answer(at).is_empty()).collect()
    }

    /// Whether nothing has been answered here, and `other` has answers to another version of the same sheet.
    pub fn can_carry_over(&self, other: &HandIn) -> bool {
        let sheet = &self.hand_in.sheet;
        self.hand_in.answers.is_empty()
            && other.sheet != *sheet
            && other.sheet.title == sheet.title
            && sheet.exercises.iter().any(|own| !other.answer(&own.id).is_empty())
    }

    fn judge(&self, at: usize) -> Option<Marking> {
        let (exercise, answer) = (self.exercise(at)?, self.answer(at));
        Some(match self.is_practice() {
            true => {
                Marker::new(exercise).map_or_else(|why| Marking::new(Verdict::Undecided, why), |own| own.mark(answer))
            }
            false => Marker::check_form(&exercise, answer),
        })
    }

    fn marking(&mut self, at: usize) -> Option<Marking> {
        if !self.markings.contains_key(&at) {
            self.markings.insert(at, self.judge(at).filter(|own| own.verdict != Verdict::Missing));
        }
        self.markings[&at].clone()
    }

    /// With `is_whole`, answers count before the student has asked for their marks.
    fn score(&mut self, is_whole: bool) -> f64 {
        total((0..self.hand_in.sheet.exercises.len()).filter_map(|at| {
            let marking = self.marking(at).or_else(|| self.judge(at).filter(|_| is_whole))?;
            Some(marking.score(self.hand_in.sheet.exercises[at].points()))
        }))
    }

    fn remark(&mut self, at: usize) -> Option<(Message, Tone)> {
        let (marking, points) = (self.marking(at)?, self.hand_in.sheet.exercises[at].points());
        Some(match (self.is_practice(), marking.verdict) {
            (_, Verdict::Missing) | (false, Verdict::Passes) => (marking.feedback(), Tone::Quiet),
            (true, _) => (
                say::two_sentences(say::full_stop(out_of(marking.score(points), points)), marking.feedback()),
                tone(&marking),
            ),
            (false, _) => (marking.feedback(), tone(&marking)),
        })
    }

    /// Where the work on an exercise goes on.
    fn board(&self, at: usize) -> Option<Request> {
        let (exercise, answer) = (self.exercise(at)?, self.answer(at));
        let mut request = match exercise.ask.document() {
            Some(kind) => {
                let mut request = request_of(kind, answer).unwrap_or_else(|_| Request::new(kind, answer));
                request.inputs = [&exercise.accept[..], &exercise.reject, exercise.input.as_slice()].concat();
                // The usual view of a grammar says little of its language.
                _ = (kind == Kind::Grammar).then(|| request.set_view("words"));
                request
            }
            None => {
                let (mut request, fresh) =
                    (exercise.reference().ok()?, if self.is_practice() { Card::NO_WORK } else { SEALED });
                request.options.insert(Key::Try, if answer.is_empty() { fresh } else { answer }.into());
                request
            }
        };
        request.options.insert(Key::Exercise, format!("{}{}.{at}", Card::OF_SHEET, self.key));
        Some(request)
    }

    pub fn card(&mut self) -> Option<Card> {
        let at = self.on_board?;
        let exercise = self.exercise(at)?;
        let (is_steps, prompt) =
            (exercise.ask == Ask::Steps, lextern_worksheet::Value::sign(prompt_line(&exercise.prompt)));
        let check = (!is_steps).then(|| (self.check_label(), Pick::Desk(Verb::Check.at(at).name())));
        Some(Card {
            task: vec![say::verbatim(prompt), question::task(&exercise)],
            remarks: Vec::from_iter((!is_steps).then(|| self.remark(at)).flatten()),
            buttons: check
                .into_iter()
                .chain([(say::back_to_sheet(), Pick::Desk(Deed::from(Verb::Home).name()))])
                .collect(),
            stands_alone: is_steps,
            ..Card::default()
        })
    }

    fn check_label(&self) -> Message {
        if self.is_practice() { say::mark_answer() } else { say::check_answer() }
    }

    fn exercise_form(&mut self, at: usize, pen: Pen) -> Option<Piece> {
        let (exercise, own) = (self.exercise(at)?, &self.hand_in.sheet.exercises[at]);
        let heading = pen.words("h2", question::heading(at, own));
        if own.generate.is_some() && self.hand_in.student.trim().is_empty() {
            return Some(group("exercise", [heading, pen.note(say::name_first())]));
        }
        let source =
            exercise.ask.document().and_then(|kind| request_of(kind, self.answer(at)).ok()).map(|own| own.source);
        let text = source.unwrap_or_else(|| self.answer(at).into());
        let label = match exercise.ask {
            Ask::Words => say::answer_words(),
            Ask::Leftmost | Ask::Rightmost => say::answer_derivation(),
            Ask::Sets => say::answer_sets(),
            _ => say::your_answer(),
        };
        let is_typed = exercise.ask != Ask::Steps;
        Some(group(
            "exercise",
            [
                heading,
                group("question", [Piece::Html(question::html(&exercise, pen.0))]),
                or_gap(is_typed.then(|| pen.field(label, Verb::Answer.at(at), text, Entry::Lines))),
                group(
                    "row",
                    [
                        or_gap(is_typed.then(|| pen.button(self.check_label(), Verb::Check.at(at)))),
                        or_gap(
                            (!is_typed || exercise.ask.document().is_some())
                                .then(|| pen.button(say::work_on_board(), Verb::Board.at(at))),
                        ),
                    ],
                ),
                pen.remarks(self.remark(at)),
            ],
        ))
    }
}

impl Desk {
    fn keep_work(&mut self) {
        let Some(work) = &mut self.work else { return };
        if work.key != COURSE {
            return self.store.keep_work(&work.key, Some(&work.hand_in));
        }
        let (data, is_whole) = scorm::suspend(&work.hand_in);
        let share = work.score(true) / work.hand_in.sheet.points().max(f64::MIN_POSITIVE);
        self.effects.push(Effect::Report(format!("{} {data}", (1e4 * share + 1e-6).floor() / 100.0)));
        self.effects.extend((!is_whole).then(|| Effect::Notice(say::too_long_to_resume())));
    }

    pub(super) fn answer(&mut self, Deed(verb, at, _): Deed, text: &str, is_again: bool) {
        let Some(work) = &mut self.work else { return };
        match verb {
            Verb::Student => (work.hand_in.student, work.markings) = (text.into(), BTreeMap::new()),
            Verb::Rename if is_again => work.drawn_and_begun().into_iter().for_each(|at| work.set_answer(at, "")),
            Verb::CarryOver => {
                let earlier = self.store.all_work().map(|own| own.1).filter(|own| work.can_carry_over(own));
                earlier.max_by_key(|own| own.answers.len()).into_iter().for_each(|own| self.carry_over(&own));
            }
            Verb::Answer => work.set_answer(at, text),
            Verb::Check => _ = work.markings.insert(at, work.judge(at)),
            Verb::Board => self.effects.extend(work.board(at).map(|request| Effect::Go(link::plain(&request)))),
            Verb::Home => self.effects.push(Effect::Go(work.home.clone())),
            Verb::SaveWork | Verb::CopyWork if work.hand_in.student.trim().is_empty() => {
                self.last = Some((verb.into(), Some(say::name_needed())))
            }
            Verb::SaveWork => {
                let name = work.hand_in.sheet.file_name(&format!("-{}.toml", file_name(&work.hand_in.student)));
                self.effects.push(Effect::Save(name, work.hand_in.text().into_bytes()));
            }
            Verb::CopyWork => self.effects.push(Effect::Copy(self.site.clone() + &work.hand_in.link())),
            Verb::StartAgain if is_again => {
                self.store.keep_work(&work.key, None);
                self.effects.push(Effect::Go(if work.home.contains('@') {
                    work.hand_in.sheet.link()
                } else {
                    work.home.clone()
                }));
                work.home.clear();
            }
            _ => {}
        }
        if matches!(verb, Verb::Student | Verb::Rename | Verb::Answer | Verb::Board) {
            self.keep_work();
        }
    }

    pub(super) fn carry_over(&mut self, earlier: &HandIn) {
        let Some(work) = &mut self.work else { return };
        if work.key != COURSE {
            work.hand_in.student.clone_from(&earlier.student);
        }
        for (at, exercise) in work.hand_in.sheet.exercises.clone().iter().enumerate() {
            work.set_answer(at, earlier.answer(&exercise.id));
        }
        (work.markings, self.revision) = (BTreeMap::new(), self.revision + 1);
        self.effects.push(Effect::Notice(say::carried_over()));
        self.keep_work();
    }

    pub(super) fn take_board(&mut self, request: &Request, is_edit: bool) {
        let named = request.option(Key::Exercise).and_then(|own| own.strip_prefix(Card::OF_SHEET)?.split_once('.'));
        let Some((key, Ok(at))) = named.map(|(key, at)| (key, at.parse::<usize>())) else { return };
        let home = link_to_stored(key);
        self.work = self
            .work
            .take()
            .filter(|own| own.key == key)
            .or_else(|| Work::open(&home, &format!("@{key}"), &self.store).ok());
        let Some(work) = &mut self.work else { return };
        work.on_board = Some(at);
        let Some(own) = work.board(at).filter(|own| is_edit && own.kind == request.kind) else { return };
        let mut read = Request::new(request.kind, request.source.as_str());
        read.options.extend(request.options.clone().into_iter().filter(|own| own.0.is_reading()));
        let done = request.option(Key::Try).filter(|done| work.is_practice() || done.starts_with(SEALED));
        match own.option(Key::Try) {
            Some(_) if own.has_same_work(request) && own.view == request.view => {
                done.into_iter().for_each(|done| work.set_answer(at, done))
            }
            Some(_) => {}
            None if read.options.is_empty() => work.set_answer(at, &request.source),
            None => work.set_answer(at, &files::text(&read, None)),
        }
        self.keep_work();
    }

    /// Each must be named after its exercise.
    pub(super) fn take_answer_files(&mut self, files: Vec<(String, Vec<u8>)>) -> Result<(), Message> {
        for (name, bytes) in files {
            let Some(work) = &mut self.work else { break };
            let (file, exercises) = (name.rsplit('/').next().unwrap_or(&name), &work.hand_in.sheet.exercises);
            let at = work.hand_in.sheet.exercise_of(file).filter(|&at| exercises[at].ask != Ask::Steps);
            let ids = || lextern_worksheet::Value::list(exercises.iter().map(|own| own.id.as_str()));
            work.set_answer(
                at.ok_or_else(|| say::file_answers_nothing(file, ids()))?,
                &(self.services.decode)(file, &bytes, self.lang)?,
            );
            self.revision += 1;
            self.keep_work();
        }
        Ok(())
    }

    pub(super) fn answering_form(&mut self) -> Vec<Piece> {
        let (pen, own_copy) = (Pen(self.lang), self.sheet().for_students());
        let again = if self.is_asked_again(Verb::StartAgain) { say::really_start_again() } else { say::start_again() };
        let rename = if self.is_asked_again(Verb::Rename) { say::really_rename() } else { say::rename() };
        let fault = self.last.as_ref().and_then(|own| Some((own.1.clone()?, Tone::Bad)));
        let Some(work) = &mut self.work else { return Vec::new() };
        let (count, is_own) = (work.hand_in.sheet.exercises.len(), work.key != COURSE);
        let exercises = group("stack", (0..count).filter_map(|at| work.exercise_form(at, pen)));
        let standing = match work.is_practice() {
            true => say::score_so_far(out_of(work.score(false), work.hand_in.sheet.points())),
            false => say::answered_so_far((0..count).filter(|&at| !work.answer(at).trim().is_empty()).count(), count),
        };
        let HandIn { sheet, student, .. } = &work.hand_in;
        let has_earlier = is_own && self.store.all_work().any(|own| work.can_carry_over(&own.1));
        let name = match work.drawn_and_begun()[..] {
            [] => [
                pen.line(say::student_is(), Verb::Student, student),
                or_gap(has_earlier.then(|| pen.button(say::carry_over(), Verb::CarryOver))),
            ],
            _ => [pen.words("p", say::paper_name(student.as_str())), pen.styled("link", rename, Verb::Rename)],
        };
        let foot = [
            pen.words("p", standing),
            group(
                "row",
                [
                    pen.styled("button primary", say::save_answers(), Verb::SaveWork),
                    pen.button(say::copy_answers(), Verb::CopyWork),
                    or_gap(is_own.then(|| pen.picker(say::open_answers(), ""))),
                    or_gap(is_own.then(|| pen.styled("link", again, Verb::StartAgain))),
                ],
            ),
            pen.remarks(fault),
            pen.note(if is_own { say::answers_are_kept() } else { say::course_keeps_answers() }),
        ];
        vec![group(
            "page",
            [
                group(
                    "row head",
                    [
                        Piece::Html(html::text(r#"h2 class="title""#, &sheet.heading().text(pen.0))),
                        or_gap(
                            (*sheet == own_copy && is_own)
                                .then(|| pen.styled("link", say::back_to_writing(), Verb::Tab)),
                        ),
                    ],
                ),
                or_gap(is_own.then(|| group("row", name))),
                exercises,
                group("foot", foot),
            ],
        )]
    }
}

/// A sentence follows it on the same line.
fn prompt_line(prompt: &str) -> String {
    let line = prompt.trim().replace('\n', " ");
    if line.ends_with(char::is_alphanumeric) { line + " ·" } else { line }
}
