//! What makes the keyboard safe to use at any speed.

use std::task::{Context, Waker};

use gloo_events::{EventListener, EventListenerOptions};
use web_sys::KeyboardEvent;
use yew::Callback;

use super::window;

#[derive(Clone, Copy, PartialEq)]
pub enum Travel {
    Back,
    On,
}

/// After a slow render Yew lets the browser go on, with focus and listeners still to be set. A key or a click that
/// comes then would be lost, so each first finishes that work.
pub fn finish_drawing_before(event: &'static str) -> EventListener {
    EventListener::new_with_options(&window(), event, EventListenerOptions::run_in_capture_phase(), |_| {
        finish_drawing()
    })
}

/// A click must have made its entry in the history before Back can be pressed.
pub fn finish_drawing_after(event: &'static str) -> EventListener {
    EventListener::new(&window(), event, |_| finish_drawing())
}

/// Whatever else comes from outside calls this first, or it would act on a page that is half drawn.
pub fn finish_drawing() {
    _ = std::pin::pin!(yew::scheduler::flush()).poll(&mut Context::from_waker(Waker::noop()));
}

/// Hands on a value and draws all that follows from it, so that no frame shows a board before its layout.
pub fn emit_and_draw<T>(callback: &Callback<T>, value: T) {
    callback.emit(value);
    finish_drawing();
}

/// Whether an input method has the key. Safari ends one with a key that says so only by its code.
pub fn is_composing(event: &KeyboardEvent) -> bool {
    event.is_composing() || event.key_code() == 229
}

/// The keys for undo and redo.
pub fn travel(event: &KeyboardEvent) -> Option<Travel> {
    let is_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !is_composing(event);
    match event.key().as_str() {
        "z" | "Z" if is_command && !event.shift_key() => Some(Travel::Back),
        "z" | "Z" | "y" | "Y" if is_command => Some(Travel::On),
        _ => None,
    }
}
