//! Opening and saving files.

use lextern_worksheet::collection::Collection;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Message, files, say};
use wasm_bindgen_futures::spawn_local;
use web_sys::File;

use super::{Action, App};
use crate::browser::{self, transfer};

impl App {
    pub(super) fn read_file(&self, file: File) {
        let (act, lang) = (self.page.act.clone(), self.page.lang);
        if self.page.mode != Mode::Embed {
            spawn_local(async move { act.emit(Action::FileRead(browser::files::read(&file, lang).await)) });
        }
    }

    /// What was on screen stays in the history, and stays on screen if the file cannot be opened.
    pub(super) fn open_text(&mut self, read: Result<(String, Option<Message>), Message>) {
        match read.as_ref().ok().and_then(|(text, _)| Collection::read(text)) {
            Some(Ok(collection)) => return self.import(collection),
            Some(Err(why)) => return self.notices = vec![why],
            None => {}
        }
        let at_place = |error: Box<lextern_worksheet::wording::Diagnostic>| {
            say::file_refused(say::at_line(error.line, error.column), error.message)
        };
        match read.and_then(|(text, notice)| Ok((files::open(&text, None).map_err(at_place)?, notice))) {
            Ok((opened, notice)) => {
                self.open(opened.request);
                self.edited();
                self.notices.extend(notice.into_iter().chain(opened.notices));
                self.other_reading = opened.other_reading;
            }
            Err(why) => self.notices = vec![why],
        }
    }

    pub(super) fn save(&mut self, for_jflap: bool) {
        let saved = match for_jflap {
            true => files::jff(&self.request).map_err(|refusal| refusal.error.message),
            false => Ok((files::text(&self.request, self.current()), Vec::new())),
        };
        let name = format!("{}.{}", self.request.kind.name(), if for_jflap { "jff" } else { "txt" });
        self.notices = saved.map_or_else(
            |why| vec![why],
            |(text, warnings)| {
                _ = transfer::blob(&text, "application/octet-stream").and_then(|blob| transfer::download(&blob, &name));
                warnings
            },
        );
    }
}
