//! The page and its workers.
//!
//! [`app`] holds the state, [`shell`] is what surrounds the result, [`board`] shows a worksheet, [`analysis`] talks
//! to the worker, and [`browser`] wraps the address bar, storage and clipboard.

mod analysis;
mod app;
mod board;
mod browser;
mod divider;
mod shell;
mod state;
mod widgets;

/// One function for each message of this crate and of those beneath it.
mod say {
    pub use lextern_worksheet::say::*;
    use lextern_worksheet::{Message, Value};

    include!(concat!(env!("OUT_DIR"), "/say.rs"));
}

/// The module that every visit loads. It is also the worker for the basic views.
pub fn page() {
    if web_sys::window().is_some() {
        yew::Renderer::<app::App>::new().render();
    } else if cfg!(feature = "whole") {
        engine();
    } else {
        analysis::worker::serve_basic();
    }
}

/// The worker for everything, which is loaded when first needed.
pub fn engine() {
    analysis::worker::serve_all();
}
