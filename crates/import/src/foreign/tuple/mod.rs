//! Formal definitions: a tuple, and the lines that say what its names stand for.

pub(super) mod grammar;
pub(super) mod machine;
mod moves;
pub(super) mod transducer;

use lextern_core::Span;
use lextern_core::spelling::{fold, unlowered};
use lextern_notation::text::{is_empty_set, is_name_char};

use crate::Mapped;
use crate::words::{group, last_name, lines};

/// Each costs a search to the end of the text.
const MOST_UNCLOSED: usize = 20;

/// With Chinese punctuation made plain.
fn folded(source: &str) -> Mapped {
    let is_wide = |c: char| "（），｛｝＝：；⟨⟩〈〉∑│".contains(c);
    let plain = |(at, sign): (usize, &str)| (Span::new(at, at + sign.len()), sign.chars().map(fold).collect());
    Mapped::edited(source, source.match_indices(is_wide).map(plain).collect())
}

/// `q0`, `q_0` and `q₀` are one name.
fn key(name: &str) -> String {
    name.chars().filter(|&c| c != ' ' && (c != '_' || name.len() == 1)).map(unlowered).map(fold).collect()
}

struct Definition<'a> {
    /// From its name to its closing bracket.
    whole: &'a str,
    parts: Vec<&'a str>,
}

/// The first list of four or more parts that a capital names, or that stands alone and has a set in it.
fn definition(source: &str) -> Option<Definition<'_>> {
    source.match_indices(['(', '<']).take(200).find_map(|(at, _)| {
        let (text, parts) = group(&source[at..]).filter(|found| (4..9).contains(&found.1.len()))?;
        let line = source[..at].rsplit(['\n', '\r']).next()?;
        let before = line.trim_end().strip_suffix('=').unwrap_or(line).trim_end();
        let name = last_name(
            before.strip_suffix(']').and_then(|before| before.rsplit_once('[')).map_or(before, |parts| parts.0),
        );
        let is_part = |part: &&str| {
            part.starts_with('{')
                || (!part.is_empty() && part.chars().all(|c| is_name_char(c) || "'’∅□⊔#$⊥␣".contains(c)))
        };
        let is_in_rule = crate::words::has_arrow(line) || (line.trim_start().starts_with('|') && !line.contains('='));
        let is_named = name.starts_with(|c: char| c.is_ascii_uppercase()) && !is_in_rule;
        let is_alone = line.trim().is_empty() && (text.contains('{') || text.contains('δ'));
        let start = if is_named { Span::of(name, source).start } else { at };
        ((is_named || is_alone) && parts.iter().all(is_part))
            .then(|| Definition { whole: &source[start..at + text.len()], parts })
    })
}

struct Assignment<'a> {
    whole: &'a str,
    name: &'a str,
    value: &'a str,
}

/// Each `name = {…}` and `name = word`, outside brackets. A table may have a bar, a tab or a comma for the sign.
fn assignments(source: &str) -> Vec<Assignment<'_>> {
    let (mut found, mut until, mut unclosed) = (Vec::new(), 0, 0);
    for line in lines(source) {
        let start = Span::of(line, source).start;
        for (at, sign) in line.match_indices(['=', ':', '|', '\t', ',', '(', '{']) {
            if start + at < until || unclosed > MOST_UNCLOSED {
                continue;
            }
            if matches!(sign, "(" | "{") {
                let length = group(&source[start + at..]).map(|found| found.0.len());
                (until, unclosed) = (start + at + length.unwrap_or(0), unclosed + usize::from(length.is_none()));
                continue;
            }
            let (before, rest) = (
                line[..at].trim_end().trim_end_matches(['⊆', ' ']),
                source[start + at + 1..].trim_start_matches([' ', '\t', '"']),
            );
            let name = last_name(before);
            let is_first = !before[..before.len() - name.len()].contains(is_name_char);
            let word = &rest[..rest.find(|c: char| c.is_whitespace() || ",;|".contains(c)).unwrap_or(rest.len())];
            let is_set = rest.starts_with('{') || (sign == "=" && rest.trim_start().starts_with('{'));
            let value = if is_set {
                group(rest.trim_start()).map(|found| found.0)
            } else {
                Some(word.trim_end_matches(['.', '。']))
            };
            let is_row = is_first
                && lines(&rest[word.len()..]).next().is_some_and(|end| end.trim_matches([' ', '\t', '|']).is_empty());
            if let Some(value) = value.filter(|value| {
                !name.is_empty()
                    && !value.is_empty()
                    && !value.starts_with(['(', '<'])
                    && (sign == "=" || is_row || (is_set && is_first))
            }) {
                until = Span::of(value, source).end;
                found.push(Assignment { whole: &source[Span::of(name, source).start..until], name, value });
            }
        }
    }
    found
}

/// The members of a set, or the one thing that stands for itself.
fn members(value: &str) -> Vec<&str> {
    match group(value).filter(|found| value.starts_with('{') && found.0.len() == value.len()) {
        Some((_, members)) => members,
        None if is_empty_set(value) => Vec::new(),
        None => vec![value],
    }
}

/// What a part of the tuple stands for.
fn resolve<'a>(part: &'a str, assignments: &[Assignment<'a>]) -> &'a str {
    assignments.iter().find(|known| key(known.name) == key(part)).map_or(part, |known| known.value)
}
