//! The one place where bytes become text.

use std::fs::File;
use std::io::{self, Read};

use encoding_rs::{Encoding, GBK, WINDOWS_1252, WINDOWS_1258};
use lextern_worksheet::encoding::{FILE_LIMIT, readings};

use crate::report::Reporter;
use crate::{Failure, say};

/// How messages name the file at `path`.
pub fn name(path: &str) -> String {
    if path == "-" { "<stdin>".into() } else { path.into() }
}

pub fn read(path: &str, label: Option<&str>, reporter: &Reporter) -> Result<String, Failure> {
    let name = name(path);
    let name = name.as_str();
    let unreadable = |error: io::Error| Failure::Unreadable(say::cannot_read(name, error.to_string()));
    let reader: Box<dyn Read> =
        if path == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(unreadable)?) };
    let mut bytes = Vec::new();
    reader.take(FILE_LIMIT as u64 * 1_000_000 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > FILE_LIMIT * 1_000_000 {
        return Err(Failure::Unreadable(say::cli_file_limit(name, FILE_LIMIT)));
    }
    decode(name, &bytes, label, reporter)
}

pub fn decode(name: &str, bytes: &[u8], label: Option<&str>, reporter: &Reporter) -> Result<String, Failure> {
    let decode = |encoding: &'static Encoding| {
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((encoding, 0));
        encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(String::from)
    };
    if let Some(label) = label {
        let chosen = Encoding::for_label(label.as_bytes()).ok_or(Failure::Usage(say::cli_unknown_encoding(label)))?;
        return decode(chosen).ok_or_else(|| Failure::Unreadable(say::cli_bad_encoding(name, chosen.name())));
    }
    let readings = readings(bytes, reporter.lang, &|label| decode(Encoding::for_label(label.as_bytes())?));
    let best = readings.into_iter().next().ok_or_else(|| Failure::Unreadable(say::cli_not_text(name)))?;
    if best.is_certain() {
        return Ok(best.text);
    }
    let is_poor = 4 * best.oddities > bytes.iter().filter(|byte| !byte.is_ascii()).count();
    let foreign = is_poor.then(|| foreign(bytes)).flatten().and_then(|other| Some((other.name(), decode(other)?)));
    let (encoding, text) = foreign.unwrap_or((best.encoding, best.text));
    reporter.remark(&say::cli_guessed_encoding(name, encoding));
    Ok(text)
}

/// The encoding of another script, where there is enough of it to tell.
fn foreign(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(bytes, true);
    let is_enough = bytes.iter().filter(|byte| !byte.is_ascii()).count() >= 12;
    Some(detector.guess(None, false)).filter(|&guess| is_enough && ![WINDOWS_1252, WINDOWS_1258, GBK].contains(&guess))
}
