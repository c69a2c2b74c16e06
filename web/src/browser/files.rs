//! Getting a file into the page: bytes, and the text that they spell.

use js_sys::Uint8Array;
use lextern_worksheet::encoding::{FILE_LIMIT, Reading, readings};
use lextern_worksheet::{Lang, Message};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, TextDecoder, TextDecoderOptions};

use crate::say;

/// Every way to read the file, the likeliest first.
pub async fn read(file: &File, lang: Lang) -> Result<Vec<Reading>, Message> {
    let name = file.name();
    if file.size() > 1e6 * FILE_LIMIT as f64 {
        return Err(say::cli_file_limit(name, FILE_LIMIT));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| say::file_unreadable(name.as_str()))?;
    let decode = |label: &str| {
        let options = TextDecoderOptions::new();
        options.set_fatal(true);
        TextDecoder::new_with_label_and_options(label, &options)
            .ok()?
            .decode_with_buffer_source(buffer.unchecked_ref())
            .ok()
    };
    let mut found = readings(&Uint8Array::new(&buffer).to_vec(), lang, &decode);
    found.retain(|reading| !reading.text.contains('\0'));
    if found.is_empty() { Err(say::cli_not_text(name)) } else { Ok(found) }
}
