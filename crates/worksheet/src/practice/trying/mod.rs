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
use names::Names;
pub use setting::{Questions, Tally, solutions};

use super::work::{Deed, start_again};
use crate::sheet::{Asks, Card, Tone};
use crate::{Message, Worksheet, say};

const MOST_KEYS: usize = 30;

/// What has become of one blank.
#[derive(Clone, Default)]
struct Progress {
    /// The last answer, unless it was right.
    typed: Option<String>,
    fault: Option<Message>,
    is_done: bool,
    hints: usize,
    misses: usize,
}

struct Attempt<'a> {
    blanks: &'a Blanks<'a>,
    progress: Vec<Progress>,
    names: Names,
    /// The blank that is being asked.
    current: Option<usize>,
    is_exam: bool,
    is_sealed: bool,
    /// What is said of the last deed, unless it was a wrong answer.
    news: Option<(Message, Tone)>,
}

pub(super) fn attempt(mut worksheet: Worksheet, asks: Asks, work: &[Deed], about: Message) -> Worksheet {
    let tables = gaps::tables(&mut worksheet, asks);
    let blanks = Blanks::new(&worksheet, &tables);
    if blanks.all.is_empty() {
        worksheet.panels.retain(|panel| panel.id != crate::sheet::PanelId::Questions);
        return Worksheet { card: Some(Card { task: vec![say::nothing_to_try()], ..Card::default() }), ..worksheet };
    }
    let attempt = Attempt::new(&blanks, work);
    let mut shown = Worksheet { card: Some(attempt.card(about)), ..board::show(&attempt) };
    attempt.names.apply(&mut shown);
    shown
}

impl<'a> Attempt<'a> {
    fn new(blanks: &'a Blanks<'a>, work: &[Deed]) -> Attempt<'a> {
        let (progress, names) = (vec![Progress::default(); blanks.all.len()], Names::new(blanks));
        let current = (!progress.is_empty()).then_some(0);
        let mut attempt = Attempt { blanks, progress, names, current, is_exam: false, is_sealed: false, news: None };
        work.iter().for_each(|&deed| attempt.take(deed));
        attempt
    }

    fn take(&mut self, deed: Deed) {
        self.news = None;
        match (deed, self.current) {
            (Deed::Choose(place), _) => {
                let chosen = self.blanks.all.iter().position(|blank| blank.place == place);
                self.current = chosen.filter(|&chosen| self.open()[chosen]).or(self.current);
            }
            (Deed::Answer(text), Some(current)) => self.answer(current, text),
            (Deed::EndRow, Some(current)) => {
                let [table, row, _] = self.blanks.all[current].place;
                let rest = (0..self.progress.len()).filter(|&own| self.blanks.all[own].place[..2] == [table, row]);
                let rest = Vec::from_iter(rest.filter(|&own| {
                    !self.progress[own].is_done && (own == current || self.progress[own].typed.is_none())
                }));
                rest.iter().for_each(|&own| self.answer(own, ""));
                if let Some(&wrong) = rest.iter().find(|&&own| !self.is_filled(own)) {
                    (self.current, self.news) = (Some(wrong), None);
                }
            }
            (Deed::Hint, Some(current)) if !self.is_exam => {
                self.progress[current].hints += 1;
                if self.progress[current].hints == 3 {
                    self.names.adopt(&self.blanks.all[current], None);
                    self.progress[current].is_done = true;
                    self.news = Some((self.blanks.reason(current), Tone::Plain));
                    self.move_on(current);
                }
            }
            (Deed::Exam, _) => self.is_exam = true,
            (Deed::Seal, _) => (self.is_exam, self.is_sealed) = (true, true),
            (Deed::Mark, _) if self.is_exam && !self.is_sealed => self.mark_all(),
            _ => {}
        }
    }

    fn answer(&mut self, at: usize, text: &str) {
        let Judged { fault, name } = answers::judge(self.blanks, at, text, &self.names);
        if self.is_exam || fault.is_none() {
            self.names.adopt(&self.blanks.all[at], name);
        }
        let own = &mut self.progress[at];
        own.misses += usize::from(fault.is_some() && !self.is_exam);
        (own.is_done, own.typed, own.fault) = (fault.is_none() && !self.is_exam, Some(text.into()), fault);
        if own.is_done {
            self.news = Some((say::answer_right(self.blanks.reason(at)), Tone::Good));
        }
        if self.is_filled(at) {
            self.move_on(at);
        }
    }

    /// An empty cell of a sparse table needs no answer.
    fn mark_all(&mut self) {
        for at in 0..self.progress.len() {
            if !self.is_filled(at) && self.blanks.asking(at).is_sparse {
                self.answer(at, "");
            }
        }
        for own in self.progress.iter_mut().filter(|own| own.typed.is_some() && !own.is_done) {
            own.is_done = own.fault.is_none();
            own.misses += usize::from(!own.is_done);
        }
        let right = self.progress.iter().filter(|own| own.is_done).count();
        (self.is_exam, self.news) = (false, Some((say::exam_marked(right, self.progress.len()), Tone::Plain)));
        self.current = self.progress.iter().position(|own| !own.is_done);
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

    fn card(&self, about: Message) -> Card {
        let (count, filled) = (self.progress.len(), (0..self.progress.len()).filter(|&at| self.is_filled(at)).count());
        let mut card = Card { remarks: Vec::from_iter(self.news.clone()), ..Card::default() };
        let Some(current) = self.current else {
            let unaided = self.progress.iter().filter(|own| own.hints + own.misses == 0).count();
            card.task.push(say::try_done(count, unaided));
            card.buttons.push((say::start_again(), start_again()));
            card.solved = self.progress.iter().all(|own| own.hints < 3).then(String::new);
            return card;
        };
        let (own, asking) = (&self.progress[current], self.blanks.asking(current));
        card.holds_back = true;
        card.task.push(if self.is_exam { say::exam_progress(filled, count) } else { say::try_progress(filled, count) });
        let mut keys = self.blanks.vocabulary(current).keys();
        keys.extend(matches!(self.blanks.all[current].answer, Answer::Groups(_)).then(|| "|".into()));
        let keys = if asking.has_keys && keys.len() <= MOST_KEYS && self.blanks.all[current].has_members() {
            keys
        } else {
            ["ε", "→", "•"].map(String::from).into()
        };
        card.entry = Some((say::verbatim(self.blanks.all[current].subject.clone()), keys));
        card.buttons.extend(asking.is_sparse.then(|| (say::end_row(), Deed::EndRow.pick())));
        if self.is_exam {
            card.buttons.extend((!self.is_sealed).then(|| (say::mark_all(), Deed::Mark.pick())));
            return card;
        }
        card.remarks.extend(own.fault.clone().map(|fault| (fault, Tone::Bad)));
        let hints = [asking.rule.clone().unwrap_or(about), self.blanks.pointer(current)];
        card.remarks.extend(hints.into_iter().take(own.hints).next_back().map(|hint| (hint, Tone::Quiet)));
        card.buttons.push(([say::hint_the_rule, say::hint_place, say::hint_answer][own.hints](), Deed::Hint.pick()));
        let is_fresh = self.progress.iter().all(|own| own.typed.is_none() && own.hints == 0);
        card.buttons.push(if is_fresh {
            (say::exam_manner(), Deed::Exam.pick())
        } else {
            (say::start_again(), start_again())
        });
        card
    }
}
