//! Opening and saving files. The worker tells what a file is, and writes JFLAP's.

use lextern_worksheet::collection::Collection;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Message, files, key};
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::Callback;

use super::App;
use crate::browser::{self, transfer};
use crate::homework::take_files;
use crate::jobs::{Answer, Job};
use crate::say;
use crate::state::{Action, Origin, RawFile};

/// Those of our readers' languages.
const CODE_PAGES: [&str; 3] = ["GBK", "windows-1258", "windows-1252"];

impl App {
    pub(super) fn read_file(&self, file: File) {
        let act = self.page.act.clone();
        if [".toml", ".zip"].iter().any(|ending| file.name().to_ascii_lowercase().ends_with(ending)) {
            take_files(&self.scope(), &js_sys::Array::of1(&file));
        } else if self.page.mode != Mode::Embed {
            spawn_local(async move {
                let read = browser::files::read(&file).await;
                act.emit(read.map_or_else(Action::Notice, |bytes| Action::Decode((file.name(), bytes).into(), None)))
            });
        }
    }

    pub(super) fn decode(&self, file: RawFile, encoding: Option<&str>) {
        let job = Job::Decode(file.0.clone(), file.1.clone().into(), encoding.map(String::from), self.page.lang);
        let reply = self.page.act.filter_reform(move |answer| match answer {
            Answer::Decoded(text, code_page) => Some(Action::OpenText(Origin::File(text, file.clone(), code_page))),
            Answer::Failed(why) => Some(Action::Notice(why)),
            _ => None,
        });
        self.page.client.ask(job, Callback::from(move |answer| _ = reply.emit(answer)));
    }

    pub(super) fn open_text(&mut self, origin: Origin) {
        let (Origin::File(text, ..) | Origin::Pasted(text)) = &origin;
        match Collection::read(text) {
            Some(Ok(collection)) => self.import(collection),
            Some(Err(why)) => self.banner.notices = vec![why],
            None => {
                let job = Job::Open(text.clone());
                self.page
                    .client
                    .ask(job, self.page.act.reform(move |answer| Action::TextOpened(origin.clone(), answer)));
            }
        }
    }

    /// What was on screen stays in the history, and stays on screen if the file cannot be opened.
    pub(super) fn take_opened(&mut self, origin: Origin, answer: Answer) {
        match (answer, &origin) {
            (Answer::Opened(mut opened), _) => {
                // It may be the answer to an exercise of a sheet.
                let exercise = self
                    .homework
                    .board
                    .as_ref()
                    .map(|board| board.name.clone())
                    .filter(|_| opened.request.kind == self.request().kind);
                opened.request.options.extend(exercise.map(|id| (key::EXERCISE, id)));
                self.open_as_draft(opened.request);
                self.banner.notices.extend(opened.notices);
                self.banner.offers.extend(
                    opened
                        .other_reading
                        .map(|(label, request)| (label, self.page.on(move || Action::Open(Box::new(request.clone()))))),
                );
            }
            (Answer::Failed(why), Origin::Pasted(text)) => {
                self.rewrite(text.clone());
                self.banner.notices = vec![why];
            }
            (Answer::Failed(why), _) => (self.banner.notices, self.banner.offers) = (vec![why], Vec::new()),
            _ => return,
        }
        let Origin::File(_, file, Some(code_page)) = origin else { return };
        self.banner.notices.insert(0, say::file_guessed_encoding(file.0.as_str(), code_page.as_str()));
        for other in CODE_PAGES.into_iter().filter(|&other| other != code_page) {
            let file = file.clone();
            let choose = self.page.on(move || Action::Decode(file.clone(), Some(other)));
            self.banner.offers.push((say::read_in_encoding(other), choose));
        }
    }

    pub(super) fn save(&mut self, for_jflap: bool) {
        let name = format!("{}.{}", self.request().kind.name(), if for_jflap { "jff" } else { "txt" });
        if !for_jflap {
            return transfer::save(files::text(self.documents.request(), self.results.current()).as_bytes(), &name);
        }
        let act = self.page.act.clone();
        let tell = move |notices: Vec<Message>| notices.into_iter().for_each(|notice| act.emit(Action::Notice(notice)));
        let reply = move |answer: Answer| match answer {
            Answer::File(text, warnings) => {
                transfer::save(text.as_bytes(), &name);
                tell(warnings)
            }
            Answer::Failed(why) => tell(vec![why]),
            _ => {}
        };
        self.banner.notices.clear();
        self.page.client.ask(Job::SaveForJflap(self.request().clone()), reply.into());
    }
}
