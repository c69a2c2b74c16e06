//! The address bar, which always holds the whole request, so that reload, Back and Forward keep the work.

use std::collections::VecDeque;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use lextern_worksheet::link::Mode;
use lextern_worksheet::{Request, link};
use wasm_bindgen::JsValue;
use yew::Callback;

use super::{keys, window};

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
    pub mode: Mode,
    /// While a lesson plays, the address stays that of the lesson.
    pub is_held: bool,
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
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

fn replace(link: &str) {
    _ = window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(link)));
}

fn write(request: &Request, mode: Mode) {
    replace(&link_to(request, mode));
}

/// An edit that Yew has still to hand on would write over the new address, so it is let through first.
pub fn on_navigation(then: Callback<()>) -> EventListener {
    EventListener::new(&window(), "popstate", move |_| {
        let new = fragment();
        keys::finish_drawing();
        (fragment() != new).then(|| replace(&with_fragment(&new)));
        keys::emit_and_draw(&then, ());
    })
}

fn push(link: &str) {
    _ = window().history().and_then(|history| history.push_state_with_url(&JsValue::NULL, "", Some(link)));
}

impl Address {
    pub fn replace(&mut self, request: &Request) {
        if self.is_held {
            return;
        }
        let mode = self.mode;
        let now = js_sys::Date::now();
        self.changes.retain(|&time| now - time < PERIOD);
        self.waiting = None;
        if self.changes.len() < BURST
            && request.source.len() + request.inputs.iter().map(String::len).sum::<usize>() < 10 * LONGEST_PLAIN
        {
            self.changes.push_back(now);
            write(request, mode);
        } else {
            let request = request.clone();
            self.waiting = Some(Timeout::new(PAUSE, move || write(&request, mode)));
        }
    }

    /// Goes from `left` to `request`, such that Back returns. An embed leaves the history to the page around it.
    pub fn push(&mut self, left: &Request, request: &Request) {
        if self.is_held || self.mode == Mode::Embed {
            return self.replace(request);
        }
        self.push_link(left, &link_to(request, self.mode));
    }

    /// Leaves the address as it is in the history, and goes on to `request`.
    pub fn push_held(&mut self, request: &Request) {
        push(&link_to(request, self.mode));
    }

    pub fn push_link(&mut self, left: &Request, link: &str) {
        self.waiting = None;
        if !self.is_held {
            write(left, self.mode);
        }
        push(link);
    }

    /// The browser has moved to another entry, which a waiting change must not overwrite.
    pub fn forget(&mut self) {
        self.waiting = None;
    }
}
