//! Getting a file into the page: bytes, and the text that they spell.

use js_sys::Uint8Array;
use lextern_worksheet::{Lang, Message, say};
use wasm_bindgen_futures::JsFuture;
use web_sys::{File, TextDecoder, TextDecoderOptions};

const MEGABYTES: usize = 64;

/// The text, and a notice if its encoding was a guess. A file that is not Unicode is taken for the reader's code page.
pub async fn read(file: &File, lang: Lang) -> Result<(String, Option<Message>), Message> {
    let name = file.name();
    if file.size() > 1e6 * MEGABYTES as f64 {
        return Err(say::cli_file_limit(name, MEGABYTES));
    }
    let buffer = JsFuture::from(file.array_buffer()).await.map_err(|_| say::file_unreadable(name.as_str()))?;
    let bytes = Uint8Array::new(&buffer).to_vec();
    let decode = |label: &str| {
        let options = TextDecoderOptions::new();
        options.set_fatal(true);
        TextDecoder::new_with_label_and_options(label, &options)
            .ok()?
            .decode_with_u8_array(&bytes)
            .ok()
            .filter(|text| !text.contains('\0'))
    };
    let unicode = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=255, 0, ..] => "utf-16le",
        [0xFE, 0xFF, ..] | [0, 1..=255, ..] => "utf-16be",
        _ => "utf-8",
    };
    let legacy = match lang {
        Lang::En => "windows-1252",
        Lang::Vi => "windows-1258",
        Lang::Zh => "gbk",
    };
    let guessed = || Some((decode(legacy)?, Some(say::file_guessed_encoding(name.as_str(), legacy))));
    decode(unicode).map(|text| (text, None)).or_else(guessed).ok_or(say::cli_not_text(name.as_str()))
}
