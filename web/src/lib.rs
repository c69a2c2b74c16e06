//! The page and its workers.
//!
//! `app` holds the state, `shell` is what surrounds the result, `board` shows a worksheet, and `browser` wraps the
//! address bar, storage and clipboard. `homework` takes the board's place for sheets. The `client` gives `jobs` to a [`worker`], which alone holds any subject.

mod app;
mod as_bytes;
mod board;
mod browser;
mod client;
mod divider;
mod homework;
mod jobs;
mod queries;
mod shell;
mod state;
mod tools;
mod widgets;
pub mod worker;

lextern_worksheet::messages!(lextern_homework::say);

use browser::{address, languages, preferences};
use lextern_worksheet::{link, outline};

pub fn page() {
    outline::announce(tools::kinds());
    let fragment = address::fragment();
    let named = link::open(&fragment).map_or_else(|_| link::language(&fragment), |opened| opened.request.lang);
    wasm_bindgen_futures::spawn_local(async move {
        let lang = named.unwrap_or_else(preferences::language);
        match languages::load(lang).await {
            Some(()) => _ = yew::Renderer::<app::App>::with_props(app::Props { lang }).render(),
            None => browser::fail_to_start(),
        }
    });
}
