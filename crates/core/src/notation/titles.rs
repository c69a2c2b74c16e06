//! Lines of prose above a document. Skipping a line that was meant would be a silent misread, so doubt goes against it.

use crate::Span;
use crate::text::{Cursor, lines};

pub(crate) const MOST_TITLES: usize = 5;
/// Lines that begin with one of these are content, however badly written.
const KEYWORDS: [&str; 12] =
    ["token", "skip", "start", "initial", "accept", "states", "stack", "blank", "left", "right", "nonassoc", "type"];

/// Whether a line of `source` begins with a word, has none of the signs that notations are made of, and is no header.
pub(crate) fn is_prose(source: &str, line: Cursor) -> bool {
    let text = String::from_iter(line.ahead());
    let text = text.trim_start_matches(|c: char| !c.is_alphabetic() && !"(['\"<%{".contains(c)).trim_end();
    let first = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    let is_word = first.chars().count() >= 3 || first.chars().any(|c| c > '\u{FF}' && !"ελ".contains(c));
    let is_phrase = text.contains([' ', ':']) || !first.starts_with(|c: char| c.is_ascii_lowercase());
    let has_signs = text.contains(['=', '|', '*', '[', '{', '→', '%']) || text.contains("->");
    is_word && is_phrase && !has_signs && !KEYWORDS.contains(&first) && !is_header(text, &source[line.end..])
}

/// `acept: q` by its one small word, and `Final states: q` by naming only what is used `below`.
fn is_header(text: &str, below: &str) -> bool {
    let words =
        |text| str::split(text, |c: char| c.is_whitespace() || ",;:/*>→".contains(c)).filter(|word| !word.is_empty());
    let Some((label, value)) = text.split_once(':').filter(|parts| words(parts.1).next().is_some()) else {
        return false;
    };
    label.chars().all(|c| c.is_ascii_lowercase())
        || words(value).take(20).all(|word| words(below).any(|other| other == word))
}

/// The titles above the content: lines of prose that the notation does not take for `its_own`.
pub(crate) fn titles<'a>(text: &'a str, its_own: impl Fn(Cursor<'a>) -> bool) -> Vec<Span> {
    let mut content = lines(text).filter(|line| !line.is_blank()).peekable();
    let found = std::iter::from_fn(|| content.next_if(|&line| is_prose(text, line) && !its_own(line)));
    let mut titles: Vec<Span> = found.take(MOST_TITLES).map(|line| line.span()).collect();
    // With nothing below it, the last of them is the content.
    titles.truncate(titles.len().saturating_sub(usize::from(content.next().is_none())));
    titles
}
