//! The one owner of the texts. The boxes, the address, the draft and the worker's jobs are all made from its request.

use std::collections::BTreeMap;

use lextern_worksheet::{Kind, Request, key, link};

use super::history::{History, Step};
use crate::browser::drafts::Autosave;
use crate::browser::session;
use crate::state::{Change, Travel};

const KEPT: &str = "history";
/// Bytes of each tool's undo, and of its redo, that outlast a reload.
const ROOM: usize = 150_000;

/// What has happened to the request, the weightiest last.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum News {
    #[default]
    Nothing,
    /// It shows the same work in another way.
    Looked,
    /// Another document took its place.
    Arrived,
    /// An option has changed, which is not worth a draft of its own.
    Adjusted,
    Written,
}

pub struct Documents {
    request: Request,
    /// Whether the request is more than a stand-in from before the address was read.
    is_shown: bool,
    /// Where each tool was left.
    parked: BTreeMap<Kind, Request>,
    histories: BTreeMap<Kind, History>,
    autosave: Autosave,
    news: News,
}

/// Without what only says how it is looked at.
fn content(request: &Request) -> Request {
    let mut content = request.clone();
    (content.step, content.lang) = (None, None);
    content.options.retain(|key, _| !key.is_layout());
    content
}

impl Documents {
    /// With the history that this tab had before it was reloaded.
    pub fn new(request: Request) -> Documents {
        let (mut parked, mut histories) = (BTreeMap::new(), BTreeMap::<Kind, History>::new());
        for line in session::take(KEPT) {
            match link::open(&line).map(|opened| opened.request) {
                Ok(request) if line.starts_with('#') => _ = parked.insert(request.kind, request),
                Ok(request) => histories.entry(request.kind).or_default().restore(&line, request),
                Err(_) => {}
            }
        }
        Documents { request, is_shown: false, parked, histories, autosave: Autosave::default(), news: News::Nothing }
    }

    pub fn keep_for_reload(&mut self) {
        self.park();
        let history = |request: &Request| {
            let steps = self.histories.get(&request.kind).into_iter().flat_map(|history| history.lines(ROOM));
            // Steps mean nothing without the document that they lead from.
            let present = Some(link::plain(request)).filter(|link| link.len() <= ROOM)?;
            Some(steps.chain([present]))
        };
        session::put(KEPT, self.parked.values().filter_map(history).flatten());
    }

    pub fn request(&self) -> &Request {
        &self.request
    }

    pub fn is_shown(&self) -> bool {
        self.is_shown
    }

    pub fn take_news(&mut self) -> News {
        std::mem::take(&mut self.news)
    }

    /// Where a tool was left, if it has been used in this tab.
    pub fn left_in(&self, kind: Kind) -> Option<Request> {
        (self.is_shown && self.request.kind == kind).then_some(&self.request).or(self.parked.get(&kind)).cloned()
    }

    /// Whether these texts have been on screen in this tab.
    pub fn has_held(&self, request: &Request) -> bool {
        let earlier = self.histories.get(&request.kind).into_iter().flat_map(History::requests);
        earlier.chain(self.parked.get(&request.kind)).chain([&self.request]).any(|held| held.has_same_texts(request))
    }

    fn park(&mut self) {
        if self.is_shown {
            self.parked.insert(self.request.kind, self.request.clone());
        }
    }

    fn history(&mut self) -> &mut History {
        self.histories.entry(self.request.kind).or_default()
    }

    /// Changes the view, the step or the like, which undo passes over.
    pub fn look(&mut self, change: impl FnOnce(&mut Request)) {
        let scanned = self.request.scans_text();
        change(&mut self.request);
        self.regroup_inputs(scanned);
        self.news = self.news.max(News::Looked);
    }

    /// Makes a change that undo takes back.
    pub fn edit(&mut self, edited: Request, change: Change) {
        if content(&edited) != content(&self.request) {
            let before = self.replace(edited);
            self.history().record(Step { request: before, is_other_draft: false }, change);
        }
    }

    /// Takes a sheet's answer as it has been changed elsewhere.
    pub fn catch_up(&mut self, answer: Request) {
        let earlier = self.request.clone();
        self.look(|request| *request = answer);
        self.history().insert(Step { request: earlier, is_other_draft: false });
    }

    fn replace(&mut self, request: Request) -> Request {
        let is_written = !request.has_same_texts(&self.request) || request.work() != self.request.work();
        self.news = self.news.max(if is_written { News::Written } else { News::Adjusted });
        let before = std::mem::replace(&mut self.request, request);
        self.regroup_inputs(before.scans_text());
        before
    }

    /// The box is one text for a lexer, and a word on each line otherwise.
    fn regroup_inputs(&mut self, scanned: bool) {
        if scanned != self.request.scans_text() && !self.request.inputs.is_empty() {
            self.request.set_inputs(&self.request.inputs.join("\n"));
        }
    }

    /// Turns to another document. The one that it displaces stays in its tool's history.
    pub fn show(&mut self, request: Request) {
        self.park();
        self.arrive(request);
        if let Some(left) = self.parked.remove(&self.request.kind).filter(|left| !left.has_same_work(&self.request)) {
            self.history().record(Step { request: left, is_other_draft: true }, Change::Whole);
        }
    }

    fn arrive(&mut self, request: Request) {
        (self.autosave, self.request, self.is_shown, self.news) =
            (Autosave::of(&request), request, true, News::Arrived);
    }

    /// Says whether what has just happened is new work, such as a file, or only another form of a link.
    pub fn count_as(&mut self, news: News) {
        self.news = news;
    }

    pub fn can_travel(&self, way: Travel) -> bool {
        self.histories.get(&self.request.kind).is_some_and(|history| history.leads(way))
    }

    pub fn travel(&mut self, way: Travel) {
        let present = self.request.clone();
        let Some(Step { mut request, is_other_draft }) = self.history().travel(way, &present) else { return };
        request.lang = present.lang;
        request.options.retain(|key, _| !key.is_layout());
        request.options.extend(present.options.clone().into_iter().filter(|(key, _)| key.is_layout()));
        // An answer on a sheet has no draft, so each of its texts is an edit of that answer.
        let is_same_answer = request.sheet_exercise().is_some_and(|id| present.sheet_exercise() == Some(id));
        if is_other_draft && !is_same_answer {
            return self.arrive(request);
        }
        // The view stays, unless what comes back would be out of sight in it or belongs to another.
        let is_in_sight =
            (&request.other, &request.lexer, &request.options) == (&present.other, &present.lexer, &present.options);
        if is_in_sight && request.option(key::TRY).is_none() {
            (request.view, request.step) = (present.view, None);
        }
        self.replace(request);
    }

    pub fn is_draft(&self) -> bool {
        self.autosave.is_draft()
    }

    /// `None` if the browser would not store it.
    pub fn save_draft(&mut self, news: News) -> Option<()> {
        let is_due = news == News::Written || (matches!(news, News::Looked | News::Adjusted) && self.is_draft());
        if is_due { self.autosave.save(&self.request) } else { Some(()) }
    }
}
