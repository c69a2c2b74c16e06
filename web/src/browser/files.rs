//! Getting the bytes of files into the page.

use js_sys::{Array, Promise, Uint8Array};
use lextern_worksheet::Message;
use lextern_worksheet::files::FILE_LIMIT;
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen_futures::JsFuture;
use web_sys::File;

use crate::say;

/// Each with its path.
pub type Files = Vec<(String, serde_bytes::ByteBuf)>;

/// In MB, of all that is dropped at once.
pub const LARGEST_HEAP: usize = 300;

#[wasm_bindgen]
extern "C" {
    /// `start.js` has it. It takes a drop or a list of files, or `null` for the site's own.
    #[wasm_bindgen(js_name = gatherFiles)]
    pub fn gather(from: &JsValue, most_bytes: usize) -> Promise;
}

/// Each file that [`gather`] found, with its path.
pub async fn gathered(promise: Promise) -> Option<Files> {
    let file = |pair: JsValue| {
        let pair = Array::from(&pair);
        Some((pair.get(0).as_string()?, Uint8Array::new(&pair.get(1)).to_vec().into()))
    };
    Array::from(&JsFuture::from(promise).await.ok()?).iter().map(file).collect()
}

pub async fn read(file: &File) -> Result<Vec<u8>, Message> {
    let name = file.name();
    if file.size() > 1e6 * FILE_LIMIT as f64 {
        return Err(say::cli_file_limit(name, FILE_LIMIT));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| say::file_unreadable(name.as_str()))?;
    Ok(Uint8Array::new(&buffer).to_vec())
}
