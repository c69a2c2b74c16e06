//! Try it: a worksheet with its values hidden, for a student to fill.
//!
//! A view says which cells can be asked. Its steps give their order, the hints, and what appears with each answer.

mod answers;
mod blanks;
mod board;
mod gaps;
mod names;
mod setting;

use answers::Judged;
pub use blanks::Solution;
use blanks::{Answer, Blank, Blanks};
use lextern_worksheet::{Asks, Card, Message, Tone, Worksheet, panel};
use names::Names;
pub use setting::{Questions, Tally, solutions};

use super::work::{Action, on_questions, start_again};
use crate::say;

const MOST_KEYS: usize = 30;

/// What has become of one blank.
#[derive(Clone, Default)]
struct Progress {
    /// The last answer.
    typed: Option<String>,
    fault: Option<Message>,
    is_name_alone: bool,
    is_done: bool,
    hints: usize,
    misses: usize,
}

impl Progress {
    /// By the student's own work.
    fn is_right(&self) -> bool {
        self.typed.is_some() && self.fault.is_none() && self.hints < 3
    }
}

struct Attempt<'a> {
    blanks: &'a Blanks<'a>,
    progress: Vec<Progress>,
    names: Names,
    /// The blank that is being asked.
    current: Option<usize>,
    is_exam: bool,
    is_sealed: bool,
    /// Whether a teacher is looking at what was typed.
    is_reviewed: bool,
    /// What is said of the last action, unless it was a wrong answer.
    news: Option<(Message, Tone)>,
}

pub(super) fn attempt(mut worksheet: Worksheet, asks: Asks, work: &[Action], about: Message) -> Worksheet {
    let tables = gaps::tables(&mut worksheet, asks);
    let blanks = Blanks::new(&worksheet, &tables, about);
    if blanks.all.is_empty() {
        worksheet.panels.retain(|panel| panel.id != panel::QUESTIONS);
        return Worksheet { card: Some(Card { task: vec![say::nothing_to_try()], ..Card::default() }), ..worksheet };
    }
    let attempt = Attempt::new(&blanks, work);
    let mut shown = Worksheet { card: Some(attempt.card()), ..board::show(&attempt) };
    attempt.names.apply(&mut shown);
    shown
}

impl<'a> Attempt<'a> {
    fn new(blanks: &'a Blanks<'a>, work: &[Action]) -> Attempt<'a> {
        let (progress, names) = (vec![Progress::default(); blanks.all.len()], Names::new(blanks));
        let current = (!progress.is_empty()).then_some(0);
        let (is_exam, is_sealed, is_reviewed, news) = Default::default();
        let mut attempt = Attempt { blanks, progress, names, current, is_exam, is_sealed, is_reviewed, news };
        on_questions(work, blanks.fingerprint()).for_each(|action| attempt.take(action));
        if !work.is_empty() && on_questions(work, blanks.fingerprint()).next().is_none() {
            attempt.news = Some((say::work_set_aside(), Tone::Quiet));
        }
        attempt
    }

    fn take(&mut self, action: Action) {
        self.news = None;
        match (action, self.current) {
            (Action::Choose(place), _) => {
                let chosen = self.blanks.all.iter().position(|blank| blank.place == place);
                self.current = chosen.filter(|&chosen| self.open()[chosen]).or(self.current);
            }
            _ if self.is_reviewed => {}
            (Action::Review, _) => self.review(),
            (Action::Answer(text), Some(current)) => self.answer(current, text),
            (Action::EndRow, Some(current)) => {
                let [table, row, _] = self.blanks.all[current].place;
                let rest = (0..self.progress.len()).filter(|&blank| self.blanks.all[blank].place[..2] == [table, row]);
                let rest = Vec::from_iter(rest.filter(|&blank| {
                    !self.progress[blank].is_done && (blank == current || self.progress[blank].typed.is_none())
                }));
                rest.iter().for_each(|&blank| self.answer(blank, ""));
                if let Some(&wrong) = rest.iter().find(|&&blank| !self.is_filled(blank)) {
                    (self.current, self.news) = (Some(wrong), None);
                }
            }
            (Action::Hint, Some(current)) if !self.is_exam => {
                self.progress[current].hints += 1;
                if self.progress[current].hints == 3 {
                    self.names.adopt(&self.blanks.all[current], None);
                    self.progress[current].is_done = true;
                    self.news = Some((self.blanks.reason(current), Tone::Plain));
                    self.move_on(current);
                }
            }
            (Action::Exam, _) => self.is_exam = true,
            (Action::Seal, _) => (self.is_exam, self.is_sealed) = (true, true),
            (Action::Mark, _) if self.is_exam && !self.is_sealed => self.mark_all(),
            _ => {}
        }
    }

    fn answer(&mut self, at: usize, text: &str) {
        let Judged { fault, name, is_name_alone } = answers::judge(self.blanks, at, text, &self.names);
        let (blank, is_given) = (&self.blanks.all[at], self.is_given_elsewhere(at));
        // In an exam, a wrong set may have taken the name.
        let misnamed = || self.names.fault(blank.name()?, name.as_ref()?).filter(|_| is_given || !self.is_exam);
        let fault = fault.or((is_name_alone && !is_given).then(say::name_without_set)).or_else(misnamed);
        if self.is_exam || fault.is_none() {
            self.names.adopt(blank, name);
        }
        let progress = &mut self.progress[at];
        progress.is_name_alone = is_name_alone;
        progress.misses += usize::from(fault.is_some() && !self.is_exam);
        (progress.is_done, progress.typed, progress.fault) =
            (fault.is_none() && !self.is_exam, Some(text.into()), fault);
        if progress.is_done {
            self.news = Some((say::answer_right(self.blanks.reason(at)), Tone::Good));
        }
        if self.is_filled(at) {
            self.move_on(at);
        }
    }

    /// Whether another cell has the set of this one, written out and right.
    fn is_given_elsewhere(&self, at: usize) -> bool {
        let Answer::Members(set, Some(_)) = &self.blanks.all[at].answer else { return false };
        let gives = |other: usize| {
            let Progress { typed, fault, is_name_alone, is_done, .. } = &self.progress[other];
            let is_right =
                (*is_done && fault.is_some()) || (!is_name_alone && fault.is_none() && (*is_done || typed.is_some()));
            is_right && matches!(&self.blanks.all[other].answer, Answer::Members(members, _) if members == set)
        };
        (0..self.progress.len()).any(|other| other != at && gives(other))
    }

    /// An empty cell of a sparse table needs no answer. A name may have got its set since it was typed, or lost it.
    fn settle(&mut self) {
        for at in 0..self.progress.len() {
            if !self.is_filled(at) && self.blanks.asking(at).is_sparse {
                self.answer(at, "");
            } else if self.progress[at].is_name_alone && !self.progress[at].is_done {
                self.progress[at].fault = (!self.is_given_elsewhere(at)).then(say::name_without_set);
            }
        }
    }

    /// The board stays as the student left it, but each answer shows whether it is right.
    fn review(&mut self) {
        (self.is_exam, self.is_sealed) = (true, true);
        self.settle();
        self.progress.iter_mut().for_each(|progress| progress.is_done = false);
        let first_wrong = self.progress.iter().position(|progress| !progress.is_right());
        (self.is_reviewed, self.current) = (true, first_wrong.or(Some(0)));
    }

    fn mark_all(&mut self) {
        self.settle();
        for progress in self.progress.iter_mut().filter(|progress| progress.typed.is_some() && !progress.is_done) {
            progress.is_done = progress.fault.is_none();
            progress.misses += usize::from(!progress.is_done);
        }
        let right = self.progress.iter().filter(|progress| progress.is_done).count();
        (self.is_exam, self.news) = (false, Some((say::exam_marked(right, self.progress.len()), Tone::Plain)));
        self.current = self.progress.iter().position(|progress| !progress.is_done);
    }

    fn is_filled(&self, at: usize) -> bool {
        self.progress[at].is_done || (self.is_exam && self.progress[at].typed.is_some())
    }

    /// To the next blank that can be asked. An exam stays on its last, since any answer may still be changed.
    fn move_on(&mut self, from: usize) {
        let (count, open) = (self.progress.len(), self.open());
        let next = (from + 1..count).chain(0..from).find(|&at| open[at] && !self.is_filled(at));
        self.current = next.or(self.is_exam.then_some(from));
    }

    /// For each step, whether the board shows what it adds.
    fn released(&self, is_answered: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut all_so_far = true;
        let step = |waiting: &Vec<usize>| {
            let is_released = if waiting.is_empty() { all_so_far } else { waiting.iter().all(|&at| is_answered(at)) };
            all_so_far &= is_released;
            is_released
        };
        self.blanks.by_step.iter().map(step).collect()
    }

    /// For each blank, whether it can be answered now: its row is there, or it is the next in any case.
    fn open(&self) -> Vec<bool> {
        let (all, released) = (&self.blanks.all, self.released(|at| self.is_filled(at)));
        let next = (0..all.len()).find(|&at| !self.is_filled(at)).map(|at| &all[at].place[..2]);
        let is_there = |blank: &Blank| {
            blank.row_step.is_none_or(|step| released[step] || self.names.found_at(step))
                || Some(&blank.place[..2]) == next
        };
        all.iter()
            .enumerate()
            .map(|(at, blank)| !self.progress[at].is_done && (self.is_filled(at) || is_there(blank)))
            .collect()
    }

    fn card(&self) -> Card {
        let (count, filled) = (self.progress.len(), (0..self.progress.len()).filter(|&at| self.is_filled(at)).count());
        let questions = Some(self.blanks.fingerprint());
        let mut card = Card { remarks: Vec::from_iter(self.news.clone()), questions, ..Card::default() };
        let Some(current) = self.current else {
            let unaided = self.progress.iter().filter(|progress| progress.hints + progress.misses == 0).count();
            card.task.push(say::try_done(count, unaided));
            card.buttons.push((say::start_again(), start_again()));
            card.solved = self.progress.iter().all(|progress| progress.hints < 3).then(String::new);
            return card;
        };
        let (progress, asking) = (&self.progress[current], self.blanks.asking(current));
        card.holds_back = true;
        if self.is_reviewed {
            let subject = self.blanks.all[current].subject.clone();
            card.task
                .push(say::exam_marked(self.progress.iter().filter(|progress| progress.is_right()).count(), count));
            card.remarks.extend(progress.fault.clone().map(|fault| (say::fault_in(subject, fault), Tone::Bad)));
            return card;
        }
        card.task.push(if self.is_exam { say::exam_progress(filled, count) } else { say::try_progress(filled, count) });
        let mut keys = self.blanks.vocabulary(current).keys();
        keys.extend(matches!(self.blanks.all[current].answer, Answer::Groups(_)).then(|| "|".into()));
        let keys = if asking.has_keys && keys.len() <= MOST_KEYS && self.blanks.all[current].has_members() {
            keys
        } else {
            ["ε", "→", "•"].map(String::from).into()
        };
        let subject =
            if self.is_exam { self.blanks.secret_subject(current) } else { self.blanks.all[current].subject.clone() };
        card.entry = Some((say::verbatim(subject), keys));
        card.buttons.extend(asking.is_sparse.then(|| (say::end_row(), Action::EndRow.pick())));
        if self.is_exam {
            card.buttons.extend((!self.is_sealed).then(|| (say::mark_all(), Action::Mark.pick())));
            return card;
        }
        card.remarks.extend(progress.fault.clone().map(|fault| (fault, Tone::Bad)));
        let hints = [self.blanks.rule(current), self.blanks.pointer(current)];
        card.remarks.extend(hints.into_iter().take(progress.hints).next_back().map(|hint| (hint, Tone::Quiet)));
        card.buttons
            .push(([say::hint_the_rule, say::hint_place, say::hint_answer][progress.hints](), Action::Hint.pick()));
        let is_fresh = self.progress.iter().all(|progress| progress.typed.is_none() && progress.hints == 0);
        card.buttons.push(if is_fresh {
            (say::exam_manner(), Action::Exam.pick())
        } else {
            (say::start_again(), start_again())
        });
        card
    }
}
