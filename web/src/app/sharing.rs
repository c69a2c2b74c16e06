//! Taking the work elsewhere: as a link, a snippet or paper.

use gloo_timers::callback::Timeout;
use lextern_worksheet::link::{self, Mode};
use lextern_worksheet::{Request, key};
use wasm_bindgen_futures::spawn_local;

use super::App;
use crate::browser::{address, transfer, window};
use crate::say;
use crate::state::{Action, Toast};

/// Milliseconds that the page is given to draw itself.
const DRAWING_TIME: u32 = 200;

impl App {
    pub(super) fn link(&self) -> String {
        let mut request = Request { lang: Some(self.page.lang), ..self.request().clone() };
        // Opened here later, such a link would show the answer as it then is, and not this text.
        if request.sheet_exercise().is_some() {
            request.options.remove(&key::EXERCISE);
        }
        address::with_fragment(&link::packed(&request, self.results.current()))
    }

    pub(super) fn share(&self, mode: Mode) {
        let link = self.link() + mode.suffix();
        self.copy(match mode {
            Mode::Embed => {
                let address = link.replace('&', "&amp;").replace('"', "&quot;");
                format!(r#"<iframe src="{address}" title="Lextern" width="100%" height="560" loading="lazy"></iframe>"#)
            }
            _ => link,
        });
    }

    pub(super) fn copy(&self, link: String) {
        let message = if self.homework.is_open { say::link_copied_plainly() } else { say::link_copied() };
        let act = self.page.act.clone();
        spawn_local(async move {
            act.emit(Action::Toast(Some(match transfer::copy_text(&link).await {
                Ok(_) => Toast { message, link: None },
                Err(_) => Toast { message: say::copy_link_yourself(), link: Some(link) },
            })));
        });
    }

    pub(super) fn print(&mut self, with_steps: bool) {
        (self.page.prints_steps, self.page.is_printing) = (with_steps, true);
        self.documents.look(|request| request.step = None);
        let client = self.page.client.clone();
        // Once drawn, large tables have asked for their rows.
        after_drawing(move || client.when_done(|| after_drawing(|| _ = window().print())));
    }
}

fn after_drawing(then: impl FnOnce() + 'static) {
    Timeout::new(DRAWING_TIME, then).forget();
}
