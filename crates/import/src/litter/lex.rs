//! The slips of a Lex file that was set in a word processor, and that flex would refuse as it is.

use super::Sweep;
use crate::say;
use crate::words::lines;

const CURLY: [char; 2] = ['“', '”'];

pub(super) fn mend(sweep: &mut Sweep) {
    let (mut section, mut is_code) = (0, false);
    for line in lines(sweep.source) {
        match line.trim() {
            "%{" => is_code = true,
            "%}" => is_code = false,
            slip @ "}%" if is_code => {
                sweep.mend(slip, "%}");
                is_code = false;
            }
            _ if is_code || line.starts_with(['/', ' ', '\t']) => {}
            text if text.starts_with("%%") => section += 1,
            text if section == 0 && !text.starts_with('%') => {
                let body = text.split_once([' ', '\t']).map_or("", |parts| parts.1.trim_start());
                pattern(sweep, body, true);
            }
            text if section == 1 => pattern(sweep, text, false),
            _ => {}
        }
    }
}

/// Goes along the pattern that `text` begins with.
fn pattern(sweep: &mut Sweep, text: &str, is_definition: bool) {
    let is_digits =
        |text: &str| ["{digit", "{DIGIT", "{D}", "[0-9]", "[0 - 9]"].iter().any(|start| text.starts_with(start));
    let (mut rest, mut has_digits) = (text, false);
    while let Some(c) = rest.chars().next() {
        let after = &rest[c.len_utf8()..];
        has_digits |= is_digits(rest);
        let until = |closers: &[char]| {
            let mut is_escaped = false;
            let is_end = |&(_, c): &(usize, char)| {
                !std::mem::replace(&mut is_escaped, false) && {
                    is_escaped = c == '\\';
                    closers.contains(&c)
                }
            };
            after.char_indices().find(is_end).map_or(rest.len(), |(at, close)| c.len_utf8() + at + close.len_utf8())
        };
        let length = match c {
            '\\' => rest.ceil_char_boundary(2),
            '"' => until(&['"']),
            '[' => until(&[']']),
            '“' | '”' => until(&CURLY),
            '|' if is_definition => rest.len() - after.trim_start().len(),
            ' ' if is_definition && after.trim_start().starts_with('|') => {
                rest.len() - after.trim_start()[1..].trim_start().len()
            }
            ' ' | '\t' => return,
            _ => c.len_utf8(),
        };
        let part = &rest[..length];
        let inside = part.trim_matches(CURLY);
        match c {
            '[' if has_spaced_range(part) => sweep.mend(part, &part.replace(" - ", "-")),
            '“' | '”' if inside.trim() != inside && !inside.trim().is_empty() && part.ends_with(CURLY) => {
                sweep.mend(part, &format!("\"{}\"", inside.trim()))
            }
            '|' | ' ' if length > 1 => sweep.mend(part, "|"),
            '.' if has_digits && is_digits(after) => {
                sweep.replace(part, r"\.");
                sweep.note(part, say::decimal_point());
            }
            _ => {}
        }
        rest = &rest[length..];
    }
}

fn has_spaced_range(class: &str) -> bool {
    let is_range = |(at, _): (usize, &str)| {
        class[..at].ends_with(|c: char| c.is_ascii_alphanumeric())
            && class[at + 3..].starts_with(|c: char| c.is_ascii_alphanumeric())
    };
    class.contains(" - ") && class.match_indices(" - ").all(is_range)
}
