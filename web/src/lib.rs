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

pub use analysis::rehearsal::{rehearsals, rehearse};

/// The module that every visit loads.
pub fn page() {
    if cfg!(feature = "whole") && web_sys::window().is_none() {
        return engine();
    }
    yew::Renderer::<app::App>::new().render();
}

/// The worker. Its pieces are cut from this module too.
pub fn engine() {
    analysis::worker::serve();
}
