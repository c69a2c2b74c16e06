//! Lines of prose around a document. Skipping a line that was meant would be a silent misread, so doubt goes against it.

use lextern_core::Span;

use crate::text::{Cursor, is_han, is_name_char, lines};

pub(crate) const MOST_TITLES: usize = 5;
/// Further lines are faults, so that a long text of something else is refused at once.
pub(crate) const MOST_ASIDES: usize = 200;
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

/// The words of `text` that a sentence could have.
pub(crate) fn plain_words(text: &str) -> impl Iterator<Item = &str> {
    names_in(text).filter(|word| word.contains(is_han) || word.chars().filter(|c| c.is_alphabetic()).count() > 1)
}

/// Whatever in `text` could be a name, hyphens and all.
pub(crate) fn names_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_name_char(c) && c != '-').map(|word| word.trim_matches('-')).filter(|word| !word.is_empty())
}

/// How many words it counts as. Chinese has no spaces, and about two characters to a word.
pub(crate) fn weight(word: &str) -> usize {
    word.chars().filter(|&c| is_han(c)).count().div_ceil(2).max(1)
}

/// Whether `text` has several words, and most of them are no names of the document.
pub(crate) fn is_sentence(text: &str, is_name: &dyn Fn(&str) -> bool) -> bool {
    let (names, others): (Vec<&str>, Vec<&str>) = plain_words(text).partition(|word| is_name(word));
    others.into_iter().map(weight).sum::<usize>() > 2.max(2 * names.len())
}

/// Whether a line that does not read is no slip either: a heading, a number alone, or prose that is not made of the
/// document's names.
pub(crate) fn is_aside(source: &str, line: Cursor, is_name: &dyn Fn(&str) -> bool) -> bool {
    let text = line.rest().trim();
    let is_heading = text.starts_with('#') && text.trim_start_matches('#').starts_with(' ');
    let is_number = text.trim_matches(['(', ')', '.']).parse::<u16>().is_ok() && !is_name(text);
    let is_foreign = || is_sentence(text, is_name) || !names_in(text).any(is_name);
    is_heading || is_number || (is_foreign() && is_prose(source, line))
}
