//! What makes the keyboard safe to use at any speed.

use std::task::{Context, Waker};

use gloo_events::{EventListener, EventListenerOptions};
use web_sys::KeyboardEvent;

use super::window;

/// After a slow render Yew lets the browser go on, with focus and listeners still to be set. A key or a click that
/// comes then would be lost, so each first finishes that work.
pub fn finish_drawing_before(event: &'static str) -> EventListener {
    EventListener::new_with_options(&window(), event, EventListenerOptions::run_in_capture_phase(), |_| {
        _ = std::pin::pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
    })
}

/// Whether an input method has the key. Safari ends one with a key that says so only by its code.
pub fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}
