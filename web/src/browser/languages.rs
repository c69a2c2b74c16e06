//! Fetches the messages of a language, and keeps the file for the workers.

use std::cell::RefCell;

use js_sys::Promise;
use lextern_worksheet::{Lang, catalogue};
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen_futures::JsFuture;

#[wasm_bindgen]
extern "C" {
    /// In `start.js`.
    #[wasm_bindgen(js_name = fetchMessages)]
    fn fetch_messages(lang: &str) -> Promise;
}

thread_local!(static FILES: RefCell<Vec<(Lang, &'static str)>> = RefCell::default());

/// In the order in which they came.
pub fn loaded() -> Vec<(Lang, &'static str)> {
    FILES.with_borrow(Vec::clone)
}

pub fn has(lang: Lang) -> bool {
    loaded().iter().any(|&(known, _)| known == lang)
}

pub async fn load(lang: Lang) -> Option<()> {
    if !has(lang) {
        let file = JsFuture::from(fetch_messages(lang.name())).await.ok()?.as_string()?.leak();
        catalogue::load(lang, file);
        FILES.with_borrow_mut(|files| files.push((lang, file)));
    }
    Some(())
}

/// One that cannot be fetched is done without.
pub async fn load_all() {
    for &lang in Lang::ALL {
        load(lang).await;
    }
}
