//! Where homework meets the rest of the page: the address bar, and the board.

use gloo_events::EventListener;
use lextern_worksheet::link;
use wasm_bindgen::JsCast;
use web_sys::StorageEvent;

use super::App;
use super::documents::News;
use crate::browser::window;
use crate::homework::{Command, PREFIX, Scope, WorkCommand};
use crate::say;

pub fn on_storage(scope: &Scope) -> EventListener {
    let scope = scope.clone();
    EventListener::new(&window(), "storage", move |event| {
        if event.unchecked_ref::<StorageEvent>().key().is_some_and(|key| key.starts_with(PREFIX)) {
            scope.send(Command::Reload);
        }
    })
}

impl App {
    pub(super) fn scope(&self) -> Scope {
        self.homework.scope(&self.page)
    }

    pub(super) fn open_homework(&mut self, link: String) {
        (self.address.is_held, self.banner.is_welcoming, self.banner.own_draft) = (true, false, None);
        self.awaited = None;
        // A link that could not be opened stays in the address bar.
        self.homework.open(&link, &self.scope()).then(|| self.follow_homework());
    }

    pub(super) fn follow_homework(&mut self) {
        let language = link::in_language(self.language.named);
        self.homework.address().into_iter().for_each(|link| self.address.replace_link(&(link + &language)));
    }

    pub(super) fn command_homework(&mut self, command: Command) {
        if let Command::Fetched(fetched) = command {
            if let Some((answer, has_arrived)) = self.homework.take_fetched(fetched, self.documents.request()) {
                self.documents.catch_up(answer);
                has_arrived.then(|| self.page.toast(say::latest_answer_shown()));
            }
            return;
        }
        let before = self.homework.address();
        self.homework.apply(command, &self.scope());
        (self.homework.address() != before).then(|| self.follow_homework());
    }

    pub(super) fn check_answer(&mut self) {
        let at = self.homework.board.as_ref().and_then(|board| board.at);
        at.into_iter().for_each(|at| self.command_homework(WorkCommand::Check(at).into()));
    }

    pub(super) fn follow_exercise(&mut self, news: News) {
        let (scope, request) = (self.scope(), self.documents.request());
        let Some(name) = request.sheet_exercise().filter(|_| !self.homework.is_open) else {
            return self.homework.board = None;
        };
        if news == News::Arrived || self.homework.board.as_ref().is_none_or(|board| board.name != name) {
            self.homework.arrive_on_board(name, &scope);
        } else if news > News::Arrived {
            self.homework.take_edit(request, &scope);
        }
    }
}
