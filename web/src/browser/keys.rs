//! What makes the keyboard safe to use at any speed.

use std::task::{Context, Waker};

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};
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

/// Undo and redo are the document's, except in a box that holds no part of it, such as the search.
pub fn on_travel(then: Callback<Travel>) -> EventListener {
    const APART: &str =
        "dialog *, .prompt *, .toast *, .menu-list :is(input, textarea), .homework *, #answer:not(:placeholder-shown)";
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&window(), "keydown", options, move |event| {
        let is_apart = event.target().and_then(|target| target.dyn_ref::<Element>()?.matches(APART).ok());
        if let Some(way) = event.dyn_ref().and_then(travel).filter(|_| is_apart != Some(true)) {
            event.prevent_default();
            emit_and_draw(&then, way);
        }
    })
}

fn travel(event: &KeyboardEvent) -> Option<Travel> {
    let is_command = (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !is_composing(event);
    match event.key().as_str() {
        "z" | "Z" if is_command && !event.shift_key() => Some(Travel::Back),
        "z" | "Z" | "y" | "Y" if is_command => Some(Travel::On),
        _ => None,
    }
}
