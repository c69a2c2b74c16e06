//! Undo and redo for one tool. A step is a whole request, so whatever changed comes back together.

use std::collections::VecDeque;

use lextern_worksheet::{Request, link};

use crate::state::{Change, Travel};

/// The oldest steps go once all of them have this many bytes, but never the last few.
const MOST_BYTES: usize = 16_000_000;
const FEWEST_STEPS: usize = 10;

pub struct Step {
    pub request: Request,
    /// Whether it is another draft or example. That is opened as it was, so no draft is written over.
    pub is_other_draft: bool,
}

#[derive(Default)]
pub struct History {
    /// By [`Travel`], the nearest last.
    ways: [VecDeque<Step>; 2],
    /// What made the last step, while more of the same may join it.
    last: Option<Change>,
}

impl Step {
    fn size(&self) -> usize {
        let Request { source, other, lexer, inputs, options, .. } = &self.request;
        let texts = [source, other, lexer].into_iter().chain(inputs).chain(options.values());
        size_of::<Step>() + texts.map(String::len).sum::<usize>()
    }
}

impl History {
    pub fn leads(&self, way: Travel) -> bool {
        !self.ways[way as usize].is_empty()
    }

    pub fn requests(&self) -> impl Iterator<Item = &Request> {
        self.ways.iter().flatten().map(|step| &step.request)
    }

    pub fn record(&mut self, before: Step, change: Change) {
        if self.last.is_some_and(|last| change.continues(last)) {
            return;
        }
        self.ways[Travel::On as usize].clear();
        self.insert(before);
        self.last = Some(change);
    }

    /// Adds a step that the user did not make here, so redo stays.
    pub fn insert(&mut self, before: Step) {
        let back = &mut self.ways[Travel::Back as usize];
        back.push_back(before);
        self.last = None;
        let mut bytes: usize = back.iter().map(Step::size).sum();
        while bytes > MOST_BYTES && back.len() > FEWEST_STEPS {
            bytes -= back.pop_front().map_or(0, |step| step.size());
        }
    }

    /// Takes the nearest step one way, and leaves `present` the other way.
    pub fn travel(&mut self, way: Travel, present: &Request) -> Option<Step> {
        let step = self.ways[way as usize].pop_back()?;
        self.ways[1 - way as usize].push_back(Step { request: present.clone(), is_other_draft: step.is_other_draft });
        self.last = None;
        Some(step)
    }

    /// The nearest steps that fit in `room` bytes each way, as lines for [`History::restore`].
    pub fn lines(&self, room: usize) -> impl Iterator<Item = String> {
        self.ways.iter().zip(['<', '>']).flat_map(move |(steps, way)| {
            let sign = |step: &Step| if step.is_other_draft { 'd' } else { 'e' };
            let lines =
                steps.iter().rev().map(move |step| format!("{way}{}{}", sign(step), link::plain(&step.request)));
            lines.scan(room, |left, line| left.checked_sub(line.len()).map(|rest| (*left = rest, line).1))
        })
    }

    pub fn restore(&mut self, line: &str, request: Request) {
        let step = Step { request, is_other_draft: line.get(1..2) == Some("d") };
        self.ways[usize::from(line.starts_with('>'))].push_front(step);
    }
}
