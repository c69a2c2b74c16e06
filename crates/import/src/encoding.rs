//! From the bytes of a file to its text.

use std::io::{self, BufRead};

use chardetng::EncodingDetector;
pub use encoding_rs::Encoding;
use lextern_worksheet::{Lang, Message};

use crate::say;

/// That of a byte-order mark, or else the one named, or else the likeliest for a reader of `lang`.
pub fn encoding_of(
    mut file: impl BufRead,
    named: Option<&'static Encoding>,
    lang: Lang,
) -> io::Result<&'static Encoding> {
    if let Some(encoding) = Encoding::for_bom(file.fill_buf()?).map(|marked| marked.0).or(named) {
        return Ok(encoding);
    }
    let mut detector = EncodingDetector::new();
    while let piece @ [_, ..] = file.fill_buf()? {
        let length = piece.len();
        detector.feed(piece, false);
        file.consume(length);
    }
    detector.feed(&[], true);
    let country: Option<&[u8]> = match lang {
        Lang::En => None,
        Lang::Vi => Some(b"vn"),
        Lang::Zh => Some(b"cn"),
    };
    Ok(detector.guess(country, true))
}

/// The text of the file called `name`, and the encoding that it was read in.
pub fn decode(
    name: &str,
    bytes: &[u8],
    named: Option<&'static Encoding>,
    lang: Lang,
) -> Result<(String, &'static Encoding), Message> {
    let encoding = encoding_of(bytes, named, lang).map_err(|_| say::not_text(name))?;
    match encoding.decode_with_bom_removal(bytes) {
        (_, true) => Err(say::bad_encoding(name, encoding.name())),
        // A picture or an archive is valid in most code pages, but no text has a NUL.
        (text, _) if text.contains('\0') => Err(say::not_text(name)),
        (text, _) => Ok((text.into_owned(), encoding)),
    }
}

/// Its name, unless it is Unicode.
pub fn code_page(encoding: &'static Encoding) -> Option<&'static str> {
    Some(encoding.name()).filter(|name| !name.starts_with("UTF"))
}
