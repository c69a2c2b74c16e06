//! The page and its worker. They are one module, so it is downloaded and compiled once.
//!
//! [`app`] holds the state, [`shell`] is what surrounds the result, [`board`] shows a worksheet, [`analysis`] talks
//! to the worker, and [`browser`] wraps the address bar, storage and clipboard.

mod analysis;
mod app;
mod board;
mod browser;
mod shell;
mod widgets;

fn main() {
    if web_sys::window().is_some() {
        yew::Renderer::<app::App>::new().render();
    } else {
        analysis::worker::serve();
    }
}
