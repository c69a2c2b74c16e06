//! Getting files into the page: bytes, and the text that they spell.

use js_sys::{Array, Promise, Uint8Array};
use lextern_worksheet::encoding::{FILE_LIMIT, Reading, readings};
use lextern_worksheet::{Lang, Message};
use wasm_bindgen::JsValue;
use wasm_bindgen::prelude::wasm_bindgen;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, TextDecoder, TextDecoderOptions};

use crate::say;

/// In MB, of all that is dropped at once.
pub const LARGEST_HEAP: usize = 300;

#[wasm_bindgen]
extern "C" {
    /// `start.js` has it. It takes a drop or a list of files, or `null` for the site's own.
    #[wasm_bindgen(js_name = gatherFiles)]
    pub fn gather(from: &JsValue, most_bytes: usize) -> Promise;
}

/// Each file that [`gather`] found, with its path.
pub async fn gathered(promise: Promise) -> Option<Vec<(String, Vec<u8>)>> {
    let file = |pair: JsValue| {
        let pair = Array::from(&pair);
        Some((pair.get(0).as_string()?, Uint8Array::new(&pair.get(1)).to_vec()))
    };
    Array::from(&JsFuture::from(promise).await.ok()?).iter().map(file).collect()
}

pub async fn read(file: &File, lang: Lang) -> Result<Vec<Reading>, Message> {
    let name = file.name();
    if file.size() > 1e6 * FILE_LIMIT as f64 {
        return Err(say::cli_file_limit(name, FILE_LIMIT));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| say::file_unreadable(name.as_str()))?;
    decode(&name, &Uint8Array::new(&buffer).to_vec(), lang)
}

/// Every way to read the file, the likeliest first.
pub fn decode(name: &str, bytes: &[u8], lang: Lang) -> Result<Vec<Reading>, Message> {
    let decode = |label: &str| {
        let options = TextDecoderOptions::new();
        options.set_fatal(true);
        TextDecoder::new_with_label_and_options(label, &options).ok()?.decode_with_u8_array(bytes).ok()
    };
    let mut found = readings(bytes, lang, &decode);
    found.retain(|reading| !reading.text.contains('\0'));
    if found.is_empty() { Err(say::cli_not_text(name)) } else { Ok(found) }
}
