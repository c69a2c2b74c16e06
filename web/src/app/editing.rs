//! The editors: how they are tied to the board, and the history that outlives each text box.

use lextern_worksheet::{Request, Worksheet};
use yew::prelude::*;

use super::App;
use crate::shell::sidebar::{self, Editing};
use crate::state::Travel;

const LONGEST_HISTORY: usize = 200;

/// Of one tool.
#[derive(Default)]
pub(super) struct History {
    /// By [`Travel`].
    ways: [Vec<Past>; 2],
    /// Typing is one step of it, until something else changes the text.
    is_typing: bool,
}

pub(super) enum Past {
    /// An earlier text of the same draft.
    Source(String),
    /// Another draft or example. It is opened as it was, so no draft is written over.
    Document(Box<Request>),
}

impl History {
    pub fn leads(&self, way: Travel) -> bool {
        !self.ways[way as usize].is_empty()
    }

    pub fn record(&mut self, past: Past) {
        let [back, on] = &mut self.ways;
        back.drain(..back.len().saturating_sub(LONGEST_HISTORY));
        back.push(past);
        on.clear();
        self.is_typing = false;
    }

    pub fn record_typing(&mut self, before: &str) {
        if !self.is_typing {
            self.record(Past::Source(before.into()));
        }
        self.is_typing = true;
    }
}

impl App {
    pub(super) fn history(&mut self) -> &mut History {
        &mut self.histories[self.request.kind as usize]
    }

    pub(super) fn can_travel(&self, way: Travel) -> bool {
        self.histories[self.request.kind as usize].leads(way)
    }

    pub(super) fn travel(&mut self, way: Travel) {
        let mut history = std::mem::take(self.history());
        let is_change = |past: &Past| !matches!(past, Past::Source(source) if *source == self.request.source);
        let left = match std::iter::from_fn(|| history.ways[way as usize].pop()).find(is_change) {
            Some(Past::Source(source)) => {
                let left = Past::Source(self.request.source.clone());
                self.replace_source(source);
                Some(left)
            }
            Some(Past::Document(request)) => {
                let left = Past::Document(self.request.clone().into());
                self.open(*request);
                Some(left)
            }
            None => None,
        };
        history.ways[1 - way as usize].extend(left);
        *self.history() = History { is_typing: false, ..history };
    }

    pub(super) fn sidebar(&self, worksheet: Option<&Worksheet>) -> Html {
        let editing = Editing {
            revision: self.revision,
            marked: &self.marked,
            located: self.located.clone(),
            can_travel: [Travel::Back, Travel::On].map(|way| self.can_travel(way)),
        };
        sidebar::sidebar(&self.page, &self.request, editing, worksheet, self.refusal.as_deref())
    }
}
