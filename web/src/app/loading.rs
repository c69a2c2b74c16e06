//! Waiting for what the page fetches only when it is needed: a tool's worker, and a language.

use lextern_worksheet::{Kind, Lang, Message, Remedy, outline};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::App;
use super::view::work_line;
use crate::browser::languages;
use crate::jobs::{Answer, Job};
use crate::say;
use crate::state::{Action, Page};

/// An action that is put off until a tool has come.
pub struct Awaited {
    pub kind: Kind,
    action: Action,
    failure: Option<Message>,
}

/// The reader's language, and the one that is on its way.
pub struct Language {
    /// For where a link names none.
    pub preferred: Lang,
    /// By the link of a lesson or a sheet. It holds for all that is opened from there.
    pub named: Option<Lang>,
    pub fetching: Option<Lang>,
}

impl Action {
    /// The tool that it turns to, if that is still to be fetched.
    pub(super) fn missing_tool(&self) -> Option<Kind> {
        let kind = match self {
            Action::SwitchTool(kind) | Action::ShowView(kind, ..) => *kind,
            Action::OpenChapter(kind, _) | Action::CopyChapter(kind, _) => *kind,
            Action::Remedy(Remedy::Tool(kind)) => *kind,
            Action::Open(request) => request.kind,
            Action::TextOpened(_, Answer::Opened(opened)) => opened.request.kind,
            _ => return None,
        };
        outline::tool(kind).is_none().then_some(kind)
    }
}

impl Awaited {
    pub fn view(&self, page: &Page) -> Html {
        let line = match self.failure.clone() {
            Some(why) => work_line(page, "failure", Some(why), Some((say::try_again(), page.on(|| Action::Retry)))),
            None => work_line(page, "progress", Some(say::working()), None),
        };
        html! { <main class="waiting" aria-busy={self.failure.is_none().to_string()}>{line}</main> }
    }
}

impl App {
    pub(super) fn put_off(&mut self, action: Action, kind: Kind) {
        self.awaited = Some(Awaited { kind, action, failure: None });
        self.page.client.ask(Job::Outline(kind), self.page.act.reform(move |answer| Action::Outlined(kind, answer)));
    }

    pub(super) fn take_outlines(&mut self, kind: Kind, answer: Answer) {
        match answer {
            Answer::Outlines(tools) => tools.into_iter().for_each(outline::add),
            Answer::Failed(why) => self
                .awaited
                .iter_mut()
                .filter(|awaited| awaited.kind == kind)
                .for_each(|awaited| awaited.failure = Some(why.clone())),
            _ => {}
        }
        self.awaited
            .take_if(|awaited| outline::tool(awaited.kind).is_some())
            .into_iter()
            .for_each(|awaited| self.apply(awaited.action));
    }

    pub(super) fn retry(&mut self) {
        match self.awaited.take() {
            Some(Awaited { kind, action, .. }) => self.put_off(action, kind),
            None => self.results.ask_again(),
        }
    }

    /// The page stays in the language that it has until the wanted one has come.
    pub(super) fn follow_language(&mut self) {
        let wanted = self.request().lang.or(self.language.named).unwrap_or(self.language.preferred);
        if wanted != self.page.lang && languages::has(wanted) {
            self.page.lang = wanted;
        } else if wanted != self.page.lang && self.language.fetching.replace(wanted) != Some(wanted) {
            let act = self.page.act.clone();
            spawn_local(async move {
                act.emit(
                    languages::load(wanted)
                        .await
                        .map_or(Action::Notice(say::not_loaded_part()), |()| Action::LanguageLoaded),
                )
            });
        }
    }
}
