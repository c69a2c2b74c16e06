//! Keeping views, as slides of the user's lesson or as documents.

use lextern_worksheet::collection::{Collection, Entry, Purpose};
use lextern_worksheet::{Kind, Message, link};

use super::App;
use super::lessons::chapter_slides;
use crate::browser::{collections, window};
use crate::say;

impl App {
    pub(super) fn keep(&mut self, purpose: Purpose) {
        let usual = self.page.text(self.request().name());
        let asked = window().prompt_with_message_and_default(&self.page.text(say::ask_title()), &usual);
        if let Ok(Some(title)) = asked {
            self.store(purpose, vec![self.entry(purpose, title)]);
        }
    }

    fn store(&mut self, purpose: Purpose, new: Vec<Entry>) {
        let add = |entries: &mut Vec<Entry>| {
            let missing = Vec::from_iter(new.into_iter().filter(|entry| !entries.contains(entry)));
            entries.extend(missing);
        };
        self.change(purpose, add);
    }

    /// The entries of a file join those in this browser.
    pub(super) fn import(&mut self, collection: Collection) {
        self.store(collection.purpose, collection.entries.clone());
        if collection.purpose == Purpose::Lesson && !collection.entries.is_empty() {
            self.play(collection.link());
        }
    }

    pub(super) fn copy_chapter(&mut self, kind: Kind, title: &Message) {
        let entry = |(title, link): (Message, String)| Entry { title: self.page.text(title), link };
        self.store(Purpose::Lesson, chapter_slides(kind, title).map(entry).collect());
    }

    pub(super) fn replace_slide(&mut self, index: usize) {
        let link = self.entry(Purpose::Lesson, String::new()).link;
        self.change(Purpose::Lesson, |entries| {
            entries.get_mut(index).into_iter().for_each(|entry| entry.link.clone_from(&link))
        });
    }

    fn entry(&self, purpose: Purpose, title: String) -> Entry {
        let request = link::pinned(self.request(), self.results.current());
        match purpose {
            Purpose::Lesson => Entry::slide(title, &request),
            Purpose::Documents => Entry { title, link: link::plain(&request) },
        }
    }

    fn change(&mut self, purpose: Purpose, edit: impl FnOnce(&mut Vec<Entry>)) {
        match collections::change(purpose, edit) {
            Some(()) => self.page.toast(say::kept()),
            None => self.banner.notices.push(say::not_kept()),
        }
    }
}
