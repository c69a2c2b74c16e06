//! Opening and saving files. The worker tells what a file is, and writes JFLAP's.

use lextern_worksheet::collection::Collection;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Key, Message, Request, files};
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

use super::{Action, App, Origin};
use crate::analysis::{Answer, Job, Query};
use crate::browser::{self, transfer};
use crate::say;
use crate::shell::desk::take_files;

impl App {
    pub(super) fn read_file(&self, file: File) {
        let (act, lang) = (self.page.act.clone(), self.page.lang);
        if [".toml", ".zip"].iter().any(|ending| file.name().to_ascii_lowercase().ends_with(ending)) {
            take_files(&self.page, &js_sys::Array::of1(&file));
        } else if self.page.mode != Mode::Embed {
            spawn_local(async move {
                let read = browser::files::read(&file, lang).await;
                act.emit(
                    read.map_or_else(Action::Notice, |all| Action::OpenText(Origin::File(file.name(), all.into(), 0))),
                )
            });
        }
    }

    pub(super) fn open_text(&mut self, origin: Origin) {
        let text = match &origin {
            Origin::File(_, readings, chosen) => &readings[*chosen].text,
            Origin::Pasted(text) => text,
        };
        match Collection::read(text) {
            Some(Ok(collection)) => self.import(collection),
            Some(Err(why)) => self.notices = vec![why],
            None => {
                let job = Job(Request::new(self.request.kind, text), Query::Open);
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
                let exercise = self.desk.exercise.clone().filter(|_| opened.request.kind == self.request.kind);
                opened.request.options.extend(exercise.map(|own| (Key::Exercise, own)));
                self.open(opened.request);
                self.edited();
                self.notices.extend(opened.notices);
                self.offers.extend(
                    opened
                        .other_reading
                        .map(|(label, request)| (label, self.page.on(move || Action::Open(Box::new(request.clone()))))),
                );
            }
            (Answer::Failed(why), Origin::Pasted(text)) => {
                self.type_source(text.clone());
                self.notices = vec![why];
            }
            (Answer::Failed(why), _) => (self.notices, self.offers) = (vec![why], Vec::new()),
            _ => return,
        }
        let Origin::File(name, readings, chosen) = origin else { return };
        if !readings[chosen].is_certain() {
            self.notices.insert(0, say::file_guessed_encoding(name.as_str(), readings[chosen].encoding));
        }
        for other in (0..readings.len()).filter(|&other| other != chosen) {
            let origin = Origin::File(name.clone(), readings.clone(), other);
            let choose = self.page.on(move || Action::OpenText(origin.clone()));
            self.offers.push((say::read_in_encoding(readings[other].encoding), choose));
        }
    }

    pub(super) fn save(&mut self, for_jflap: bool) {
        let name = format!("{}.{}", self.request.kind.name(), if for_jflap { "jff" } else { "txt" });
        if !for_jflap {
            return transfer::save(files::text(&self.request, self.current()).as_bytes(), &name);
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
        self.notices.clear();
        self.page.client.ask(Job(self.request.clone(), Query::SaveForJflap), reply.into());
    }
}
