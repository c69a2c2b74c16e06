//! The address bar, which always stands for the whole request, so that reload, Back and Forward keep the work.
//!
//! Browsers limit how often it may change. While it lags, the tab keeps the true link under the number of its entry.

use std::collections::VecDeque;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Request, link};
use wasm_bindgen::JsValue;
use yew::Callback;

use super::{keys, session, window};

/// Safari allows 100 changes of address in 30 seconds. Past this many, changes wait for a pause.
const BURST: usize = 60;
const PERIOD: f64 = 30_000.0;
const PAUSE: u32 = 400;
/// A longer plain link is packed.
const LONGEST_PLAIN: usize = 8000;

#[derive(Default)]
pub struct Address {
    /// When it was last changed.
    changes: VecDeque<f64>,
    waiting: Option<Timeout>,
    /// What the entry means, however its link spells that.
    meant: Option<(Request, Mode)>,
    pub mode: Mode,
    /// While a lesson plays or homework is open, the address stays theirs.
    pub is_held: bool,
}

fn shown_fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Where the true link of this entry of the history is kept while the address lags.
fn lagging_key() -> Option<String> {
    Some(format!("address/{}", window().history().ok()?.state().ok()?.as_f64()?))
}

/// Whether the page wrote this entry's link, which has then not come from outside.
pub fn is_written_here() -> bool {
    lagging_key().is_some()
}

pub fn fragment() -> String {
    lagging_key().and_then(|key| session::get(&key).pop()).unwrap_or_else(shown_fragment)
}

/// This page's address with another fragment.
pub fn with_fragment(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!("{}{fragment}", address.split('#').next().unwrap_or_default())
}

fn link_to(request: &Request, mode: Mode) -> String {
    Some(link::plain(request))
        .filter(|plain| plain.len() <= LONGEST_PLAIN)
        .unwrap_or_else(|| link::packed(request, None))
        + mode.suffix()
}

/// Each change gives the entry a new number, so a link that was kept for it no longer counts.
fn change(link: Option<&str>, is_new_entry: bool) -> Option<()> {
    let (history, number, old_key) = (window().history().ok()?, JsValue::from(js_sys::Math::random()), lagging_key());
    if is_new_entry {
        return history.push_state_with_url(&number, "", link).ok();
    }
    history.replace_state_with_url(&number, "", link).ok()?;
    session::put(&old_key.filter(|key| Some(key) != lagging_key().as_ref())?, [])
}

/// `None` if the tab cannot keep it.
fn keep_aside(link: String) -> Option<()> {
    lagging_key().is_none().then(|| change(None, false));
    session::put(&lagging_key()?, [link])
}

/// A browser that has had too many changes may ignore one without a word.
fn write(link: String) {
    change(Some(&link), false);
    (shown_fragment() != link).then(|| keep_aside(link));
}

pub fn on_navigation(then: Callback<()>) -> EventListener {
    EventListener::new(&window(), "popstate", move |_| {
        // An edit that Yew has still to hand on would write over the new address, so it is let through first.
        let new = fragment();
        keys::finish_drawing();
        (fragment() != new).then(|| change(Some(&with_fragment(&new)), false));
        keys::emit_and_draw(&then, ());
    })
}

impl Address {
    /// The browser has come to an entry, which a waiting change must not overwrite. Returns its fragment.
    pub fn arrive(&mut self) -> String {
        let fragment = fragment();
        (self.waiting, self.meant, self.is_held) = (None, None, false);
        (fragment != shown_fragment()).then(|| write(fragment.clone()));
        fragment
    }

    /// The link that was opened stays as it is until the request changes.
    pub fn stands_for(&mut self, request: &Request) {
        self.meant = Some((request.clone(), self.mode));
    }

    pub fn replace(&mut self, request: &Request) {
        let (mode, now) = (self.mode, js_sys::Date::now());
        if self.is_held || self.meant.as_ref().is_some_and(|meant| (&meant.0, meant.1) == (request, mode)) {
            return;
        }
        self.stands_for(request);
        self.changes.retain(|&time| now - time < PERIOD);
        let plain = link::plain(request) + mode.suffix();
        let is_due = self.changes.len() < BURST && plain.len() < 10 * LONGEST_PLAIN;
        if is_due {
            self.changes.push_back(now);
            self.replace_link(&link_to(request, mode));
        } else {
            keep_aside(plain);
            let request = request.clone();
            self.waiting = Some(Timeout::new(PAUSE, move || write(link_to(&request, mode))));
        }
    }

    pub fn replace_link(&mut self, link: &str) {
        self.waiting = None;
        (link != shown_fragment() || link != fragment()).then(|| write(link.into()));
    }

    /// Goes from `left` to `request`, such that Back returns. An embed leaves the history to the page around it.
    pub fn push(&mut self, left: &Request, request: &Request) {
        if !self.is_held && self.mode != Mode::Embed {
            self.push_link(left, &link_to(request, self.mode));
            self.stands_for(request);
        }
    }

    /// Leaves the lesson's or homework's address in the history, and goes on to `request`.
    pub fn release(&mut self, request: &Request) {
        self.is_held = true;
        self.push_link(request, &link_to(request, self.mode));
        self.is_held = false;
        self.stands_for(request);
    }

    pub fn push_link(&mut self, left: &Request, link: &str) {
        if !self.is_held {
            self.replace_link(&link_to(left, self.mode));
        }
        change(Some(link), true);
        self.replace_link(link);
    }
}
