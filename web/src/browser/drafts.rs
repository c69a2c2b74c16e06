//! Autosave. Each draft has a key of its own, and holds three lines: the format's version, the time, and a plain link.
//!
//! A draft is overwritten only by an edit of that very text. Editing a link, an example, an older state from the
//! history, or a draft that another tab has changed, starts a new one.

use lextern_worksheet::{Request, link};

use super::{storage, store, stored_under};

const PREFIX: &str = "lextern/draft/";
const VERSION: &str = "1";

#[derive(Clone, PartialEq)]
pub struct Draft {
    pub key: String,
    pub request: Request,
    stored: String,
    time: u64,
}

/// The newest first. What cannot be read is left in storage as it is.
pub fn all() -> Vec<Draft> {
    let read = |(name, stored): (String, String)| {
        let key = format!("{PREFIX}{name}");
        let [VERSION, time, link] = stored.lines().collect::<Vec<_>>()[..] else { return None };
        Some(Draft { key, request: link::open(link).ok()?.request, time: time.parse().ok()?, stored })
    };
    let mut drafts: Vec<Draft> = stored_under(PREFIX).into_iter().flatten().filter_map(read).collect();
    drafts.sort_by_key(|draft| std::cmp::Reverse(draft.time));
    drafts
}

pub fn delete(key: &str) {
    store(key, None);
}

/// The draft that the text on screen is, if it is one.
#[derive(Default)]
pub struct Autosave(Option<Draft>);

impl Autosave {
    pub fn of(request: &Request) -> Autosave {
        Autosave(all().into_iter().find(|draft| draft.request.has_same_work(request)))
    }

    pub fn is_draft(&self) -> bool {
        self.0.as_ref().is_some_and(|draft| {
            storage().and_then(|storage| storage.get_item(&draft.key).ok()?).as_ref() == Some(&draft.stored)
        })
    }

    /// `None` if the browser would not store it.
    pub fn save(&mut self, request: &Request) -> Option<()> {
        let time = js_sys::Date::now() as u64;
        let kept = self.0.as_ref().filter(|_| self.is_draft());
        let key = kept.map_or_else(
            || format!("{PREFIX}{time}-{}", (js_sys::Math::random() * 1e9) as u32),
            |draft| draft.key.clone(),
        );
        let stored = format!("{VERSION}\n{time}\n{}", link::plain(request));
        store(&key, Some(&stored))?;
        self.0 = Some(Draft { key, request: request.clone(), stored, time });
        Some(())
    }
}
