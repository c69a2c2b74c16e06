//! The one place where bytes become text.

use std::fs::File;
use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use lextern_worksheet::say;

use crate::Failure;
use crate::report::Reporter;

const MEGABYTES: usize = 64;

/// How messages name the file at `path`.
pub fn name(path: &str) -> String {
    if path == "-" { "<stdin>".into() } else { path.into() }
}

pub fn read(path: &str, label: Option<&str>, reporter: &Reporter) -> Result<String, Failure> {
    let name = name(path);
    let name = name.as_str();
    let unreadable = |error: io::Error| Failure::Unreadable(say::cli_cannot_read(name, error.to_string()));
    let reader: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(unreadable)?) };
    let mut bytes = Vec::new();
    reader.take(MEGABYTES as u64 * 1_000_000 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > MEGABYTES * 1_000_000 {
        return Err(Failure::Unreadable(say::cli_file_limit(name, MEGABYTES)));
    }

    let chosen = label.map(|label| {
        Encoding::for_label(label.as_bytes()).ok_or_else(|| Failure::Usage(say::cli_unknown_encoding(label)))
    });
    let (encoding, mark) = match (Encoding::for_bom(&bytes), chosen.transpose()?) {
        (Some(marked), _) => marked,
        (None, Some(chosen)) => (chosen, 0),
        (None, None) => {
            let guessed = guess(&bytes).ok_or_else(|| Failure::Unreadable(say::cli_not_text(name)))?;
            if guessed != UTF_8 {
                reporter.remark(&say::cli_guessed_encoding(name, guessed.name()));
            }
            (guessed, 0)
        }
    };
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]);
    text.map(String::from).ok_or_else(|| Failure::Unreadable(say::cli_bad_encoding(name, encoding.name())))
}

/// `None` if the bytes are no text at all.
fn guess(bytes: &[u8]) -> Option<&'static Encoding> {
    // UTF-16 with no mark shows by the zero half of each ASCII character.
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > bytes.len() / 8 + 4 * even => Some(UTF_16LE),
        (even, odd) if even > bytes.len() / 8 + 4 * odd => Some(UTF_16BE),
        _ if str::from_utf8(bytes).is_ok() => Some(UTF_8),
        (0, 0) => {
            let mut detector = chardetng::EncodingDetector::new();
            detector.feed(bytes, true);
            Some(detector.guess(None, false))
        }
        _ => None,
    }
}
