//! An expression as JavaScript and Perl write it: `/…/i`.

use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_core::spelling::{print_class, quote};
use lextern_notation::text::Cursor;
use lextern_notation::text::class::read_class;
use lextern_notation::{Fault, Note};

use super::Claim;
use crate::{Mapped, say};

/// The pattern and the flags. A C comment is no such literal, and neither is a text with a bare slash inside.
fn parts(source: &str) -> Option<(&str, &str)> {
    let (pattern, flags) = source.trim().trim_end_matches(';').strip_prefix('/')?.rsplit_once('/')?;
    let is_bare =
        |(at, _): (usize, &str)| !pattern[..at].ends_with('\\') && pattern[..at].rfind('[') <= pattern[..at].rfind(']');
    let is_comment = pattern.starts_with(['*', '/', '\'', '"', ' ', '|']) || pattern.starts_with(r"\*");
    let is_literal =
        !pattern.is_empty() && !is_comment && !pattern.contains('\n') && !pattern.match_indices('/').any(is_bare);
    (is_literal && flags.chars().all(|c| "gimsuyd".contains(c))).then_some((pattern, flags))
}

pub(super) fn claim(source: &str) -> Option<Claim> {
    let (pattern, flags) = parts(source)?;
    (!flags.is_empty() || pattern.contains(['^', '$', '*', '+', '?', '|', '[', '\\', '{'])).then_some(Claim::Certain)
}

pub(super) fn translate(source: &str) -> Result<Mapped, Fault> {
    let (pattern, flags) = parts(source).ok_or(Fault::no_expression(Span::default()))?;
    let (whole, mut out) = (Span::of(pattern, source), Mapped::default());
    let cased = |set: CharSet| if flags.contains('i') { set.in_both_cases() } else { set };
    let mut cursor = Cursor::new(source, whole);
    let mut is_repeated = false;
    while let Some(c) = cursor.rest().chars().next() {
        let (start, rest) = (cursor.at, cursor.rest());
        let count = rest.split_inclusive('}').next().filter(|count| {
            count.len() > 2
                && count.ends_with('}')
                && count.starts_with('{')
                && count[1..].chars().all(|c| c.is_ascii_digit() || ",}".contains(c))
        });
        let kept = ["(?:", "(?=", "(?!", "(?<=", "(?<!"].into_iter().find(|open| rest.starts_with(open)).or(count);
        let text = match c {
            _ if let Some(kept) = kept => (cursor.eat(kept), kept.into()).1,
            '(' if rest.starts_with("(?<") => (cursor.take_while(|c| c != '>'), cursor.take(), "(".into()).2,
            '[' => {
                let set = read_class(&mut cursor)?;
                print_class(&if rest.starts_with("[^") { cased(set.complement()).complement() } else { cased(set) })
            }
            '\\' if rest[1..].starts_with(|c: char| "dDwWsSbBk123456789".contains(c)) => {
                (cursor.take(), cursor.take(), rest[..2].into()).2
            }
            '\\' => (cursor.take(), print_class(&cased(CharSet::single(cursor.escaped()?)))).1,
            _ => {
                cursor.take_raw();
                match c {
                    // A lazy repetition matches the same words.
                    '?' if is_repeated => String::new(),
                    '+' => "⁺".into(),
                    '.' => print_class(&if flags.contains('s') {
                        CharSet::all()
                    } else {
                        CharSet::single('\n').complement()
                    }),
                    '^' if start == whole.start => String::new(),
                    '$' if cursor.at == whole.end => String::new(),
                    '^' | '$' => return Err(Fault::new(cursor.since(start), say::no_counterpart(c.to_string()))),
                    '(' | ')' | '|' | '*' | '?' => c.into(),
                    _ if flags.contains('i') && c.is_alphabetic() => print_class(&cased(CharSet::single(c))),
                    _ if c.is_ascii_alphanumeric() => format!("{c} "),
                    _ => quote(&c.to_string()),
                }
            }
        };
        is_repeated = count.is_some() || matches!(text.as_str(), "*" | "⁺" | "?");
        out.put(&text, cursor.since(start));
    }
    out.notes.push(Note::new(Span::new(whole.start - 1, whole.start), say::slashes_enclose()));
    Ok(out)
}
