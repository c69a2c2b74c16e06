//! Files that the browser keeps, which are too large for `localStorage`. `shelf.js` has the database.

use js_sys::{Array, Promise, Uint8Array};
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen_futures::JsFuture;

use super::files::{Files, gathered};

#[wasm_bindgen]
extern "C" {
    /// In `start.js`.
    #[wasm_bindgen(js_name = useShelf)]
    fn use_shelf(task: &str, key: &str, files: JsValue) -> Promise;
}

/// `None` if the browser refuses.
pub async fn keep(key: &str, files: &Files) -> Option<()> {
    let pair = |(path, bytes): &(String, serde_bytes::ByteBuf)| Array::of2(&path.into(), &Uint8Array::from(&bytes[..]));
    JsFuture::from(use_shelf("keep", key, Array::from_iter(files.iter().map(pair)).into())).await.ok().map(drop)
}

pub async fn fetch(key: &str) -> Option<Files> {
    gathered(use_shelf("kept", key, JsValue::UNDEFINED)).await
}

pub fn forget(key: &str) {
    let forgotten = JsFuture::from(use_shelf("forget", key, JsValue::UNDEFINED));
    wasm_bindgen_futures::spawn_local(async { _ = forgotten.await });
}
