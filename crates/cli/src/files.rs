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

pub fn unreadable(name: &str, error: io::Error) -> Failure {
    Failure::Unreadable(say::cannot_read(name, error.to_string()))
}

pub fn read(path: &str, label: Option<&str>, reporter: &Reporter) -> Result<String, Failure> {
    let name = name(path);
    let name = name.as_str();
    let unreadable = |error: io::Error| unreadable(name, error);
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
    Ok(choose(name, bytes, label, reporter, &decode)?.1)
}

/// The encoding that `label` names or else the likeliest, and what `decode` makes of `bytes` with it.
pub fn choose(
    name: &str,
    bytes: &[u8],
    label: Option<&str>,
    reporter: &Reporter,
    decode: &dyn Fn(&'static Encoding) -> Option<String>,
) -> Result<(&'static Encoding, String), Failure> {
    let named = |label: &str| Encoding::for_label(label.as_bytes());
    if let Some(label) = label {
        let chosen = named(label).ok_or(Failure::Usage(say::cli_unknown_encoding(label)))?;
        let text = decode(chosen).ok_or_else(|| Failure::Unreadable(say::cli_bad_encoding(name, chosen.name())))?;
        return Ok((chosen, text));
    }
    let best = readings(bytes, reporter.lang, &|label| decode(named(label)?)).into_iter().next();
    let (encoding, best) = best
        .and_then(|best| Some((named(best.encoding)?, best)))
        .ok_or_else(|| Failure::Unreadable(say::cli_not_text(name)))?;
    if best.is_certain() {
        return Ok((encoding, best.text));
    }
    let is_poor = 4 * best.oddities > bytes.iter().filter(|byte| !byte.is_ascii()).count();
    let foreign = is_poor.then(|| foreign(bytes)).flatten().and_then(|other| Some((other, decode(other)?)));
    let (encoding, text) = foreign.unwrap_or((encoding, best.text));
    reporter.remark(&say::cli_guessed_encoding(name, encoding.name()));
    Ok((encoding, text))
}

/// The encoding of another script, where there is enough of it to tell.
fn foreign(bytes: &[u8]) -> Option<&'static Encoding> {
    let mut detector = chardetng::EncodingDetector::new();
    detector.feed(bytes, true);
    let is_enough = bytes.iter().filter(|byte| !byte.is_ascii()).count() >= 12;
    Some(detector.guess(None, false)).filter(|&guess| is_enough && ![WINDOWS_1252, WINDOWS_1258, GBK].contains(&guess))
}
