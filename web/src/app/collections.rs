//! Keeping views, and playing them as a lesson.

use lextern_worksheet::collection::{Collection, Entry, Purpose};
use lextern_worksheet::link::{self, Mode};

use super::App;
use crate::browser::{collections, fill_screen, window};
use crate::say;

impl App {
    pub(super) fn keep(&mut self, purpose: Purpose) {
        let usual = self.page.text(self.request().declaration().name(self.request().kind));
        let asked = window().prompt_with_message_and_default(&self.page.text(say::ask_title()), &usual);
        if let Ok(Some(title)) = asked {
            self.store(
                purpose,
                vec![Entry { title, link: link::lasting(self.documents.request(), self.results.current()) }],
            );
        }
    }

    fn store(&mut self, purpose: Purpose, new: Vec<Entry>) {
        let add = |entries: &mut Vec<Entry>| {
            let missing = Vec::from_iter(new.into_iter().filter(|entry| !entries.contains(entry)));
            entries.extend(missing);
        };
        match collections::change(purpose, add) {
            Some(()) => self.page.toast(say::kept()),
            None => self.banner.notices.push(say::not_kept()),
        }
    }

    /// The entries of a file join those in this browser.
    pub(super) fn import(&mut self, collection: Collection) {
        self.store(collection.purpose, collection.entries.clone());
        if collection.purpose == Purpose::Lesson {
            self.play(collection);
        }
    }

    pub(super) fn play(&mut self, lesson: Collection) {
        if !lesson.entries.is_empty() {
            self.go(lesson.link());
            fill_screen(true);
        }
    }

    pub(super) fn begin_lesson(&mut self, lesson: Collection) {
        self.set_mode(if self.page.mode == Mode::Embed { Mode::Embed } else { Mode::Present });
        (self.address.is_held, self.page.goes_on, self.hall.lesson) = (true, true, Some((lesson, 0)));
        self.show_slide(0);
    }
}
