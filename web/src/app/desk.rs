//! The page's side of the desk, where sheets are written, answered and marked. A worker of its own does the thinking.

use gloo_timers::callback::Timeout;
use lextern_homework::desk::{Call, Effect, Reply, Visit};
use lextern_worksheet::link::Mode;
use lextern_worksheet::sheet::Card;
use lextern_worksheet::{Key, Message, Request};
use wasm_bindgen::JsValue;
use yew::Html;

use super::{Action, App};
use crate::analysis::{Answer, Client, Job, Query};
use crate::browser::{address, store, stored_under, transfer, window};
use crate::say;
use crate::shell::desk;

const PREFIX: &str = "lextern/desk/";

#[derive(Default)]
pub(super) struct Desk {
    client: Client,
    /// Whether it is shown in place of the board.
    pub is_open: bool,
    /// The exercise of a sheet that is on the board.
    pub exercise: Option<String>,
    pub reply: Reply,
    /// Calls that have not been answered.
    waiting: usize,
    progress: Option<Message>,
    /// Whether the browser has refused to store something, so that the worker alone has it.
    is_unsaved: bool,
}

impl App {
    pub(super) fn open_desk(&mut self, link: String) {
        if !std::mem::replace(&mut self.desk.is_open, true) {
            self.desk.reply.form.clear();
        }
        (self.address.is_held, self.is_welcoming, self.own_draft) = (true, false, None);
        self.call_desk(Call::Open(link));
    }

    pub(super) fn call_desk(&mut self, call: Call) {
        let is_current = self.desk.waiting == 0 && !self.desk.is_unsaved && self.page.mode != Mode::Embed;
        let stored = is_current.then(|| stored_under(PREFIX)).flatten();
        let visit = Visit { call, lang: self.page.lang, site: address::with_fragment(""), stored };
        let job =
            Job(Request::new(self.request.kind, ""), Query::Desk(postcard::to_allocvec(&visit).unwrap_or_default()));
        self.desk.waiting += 1;
        self.desk.client.ask(job, self.page.act.reform(Action::DeskAnswered));
    }

    /// Tells the desk of work on one of its exercises.
    pub(super) fn follow_exercise(&mut self, has_changed: bool) {
        let own =
            self.request.option(Key::Exercise).filter(|own| own.starts_with(Card::OF_SHEET) && !self.desk.is_open);
        let is_same = own == self.desk.exercise.as_deref();
        if !is_same {
            (self.desk.exercise, self.desk.reply.card) = (own.map(String::from), None);
        }
        if self.desk.exercise.is_some() && (has_changed || !is_same) {
            self.call_desk(Call::Board(self.request.clone(), is_same));
        }
    }

    pub(super) fn take_desk_answer(&mut self, answer: Answer) {
        self.desk.progress = None;
        let mut reply: Reply = match answer {
            Answer::Progress(progress) => return self.desk.progress = Some(progress),
            Answer::Desk(bytes) => postcard::from_bytes(&bytes).unwrap_or_default(),
            Answer::Failed(why) => Reply { effects: vec![Effect::Notice(why)], ..Reply::default() },
            _ => Reply::default(),
        };
        let effects = std::mem::take(&mut reply.effects);
        self.desk.reply = reply;
        effects.into_iter().for_each(|effect| self.carry_out(effect));
        self.desk.waiting -= 1;
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Store(key, text) => {
                if self.page.mode == Mode::Embed || store(&format!("{PREFIX}{key}"), text.as_deref()).is_none() {
                    self.desk.is_unsaved = true;
                    self.apply(Action::Notice(say::sheet_not_saved()));
                }
            }
            Effect::Go(link) => self.apply(Action::Go(link)),
            Effect::Copy(text) => self.copy(text),
            Effect::Save(name, bytes) => transfer::save(&bytes, &name),
            Effect::Print => _ = Timeout::new(0, || _ = window().print()).forget(),
            Effect::Notice(notice) => self.apply(Action::Notice(notice)),
            Effect::FetchSite => desk::take_files(&self.page, &JsValue::NULL),
            Effect::Report(text) => _ = window().post_message(&format!("lextern {text}").into(), "/"),
        }
    }

    pub(super) fn desk_view(&self) -> Html {
        desk::form(
            &self.page,
            &self.desk.reply,
            (self.desk.waiting > 0).then(|| self.desk.progress.clone().unwrap_or_else(say::working)),
        )
    }
}
