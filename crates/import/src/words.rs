//! Telling sentences from formulas, in English, Vietnamese and Chinese.

use lextern_core::Span;
use lextern_core::spelling::fold;
pub(super) use lextern_notation::signs::{bare, lines};
use lextern_notation::text::{is_han, is_name_char};

pub(super) const ARROWS: [&str; 9] = ["::=", "-->", "->", "→", "⟶", "➔", "➝", "\u{F0AE}", "\u{F0E0}"];

/// Words that hold sentences together, and that no language has as keywords.
const SMALL_WORDS: &str = "the is are was this that these those which we it its has have be by there their following \
    given consider let find show construct compute answer solution what how can here above below denotes means \
    any over regular grammar expression automaton strings language symbol là của các và cho với trong một những được có này sau \
    thì nếu ta vì hãy xét để không văn phạm bài giải dụ biểu";

/// With a line feed for each lone carriage return, so that every byte keeps its place.
pub(super) fn with_line_feeds(text: &str) -> String {
    let plain = |(at, c): (usize, char)| if c == '\r' && !text[at + 1..].starts_with('\n') { '\n' } else { c };
    text.char_indices().map(plain).collect()
}

/// A very long text, or one of very long lines, was written by a program. Looking for a page around it would take
/// time that grows with the square of a line.
pub(super) fn could_be_printed(text: &str) -> bool {
    let long = lines(text).map(|line| line.len() as u64).filter(|&length| length > 200);
    text.len() <= 1_500_000 && long.map(|length| length * length).sum::<u64>() <= 5000 * 5000
}

pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_name_char(c)).filter(|word| !word.is_empty())
}

/// Each arrow outside quotes.
pub(super) fn arrows(line: &str) -> impl Iterator<Item = Span> + '_ {
    let mut end = 0;
    bare(line).filter_map(move |(at, _)| {
        let arrow = ARROWS.iter().find(|arrow| at >= end && line[at..].starts_with(**arrow))?;
        end = at + arrow.len();
        Some(Span::new(at, end))
    })
}

pub(super) fn has_arrow(line: &str) -> bool {
    ARROWS.iter().any(|arrow| line.contains(arrow))
}

pub(super) fn han_count(text: &str) -> usize {
    if text.is_ascii() { 0 } else { bare(text).filter(|found| is_han(found.1)).count() }
}

fn is_small_word(word: &str) -> bool {
    word.len() > 1 && word.len() < 14 && {
        let word = word.to_lowercase();
        SMALL_WORDS.split(' ').any(|small| small == word)
    }
}

/// Several words that could be no symbols of a grammar.
pub(super) fn is_sentence(text: &str) -> bool {
    let plain = String::from_iter(bare(text).map(|found| found.1));
    let is_word = |word: &&str| word.chars().count() > 1 && word.chars().all(char::is_alphabetic);
    let count = words(&plain).filter(is_word).count();
    han_count(text) >= 4 || (count >= 3 && words(&plain).any(is_small_word))
}

/// A sentence, a heading such as `Exercise 2`, or a label such as `解：`. It may also be a name and its body.
pub(super) fn is_wordy(text: &str) -> bool {
    let text = text.trim();
    let first = words(text).find(|word| word.contains(char::is_alphabetic)).unwrap_or_default();
    let is_capitalised = first.starts_with(char::is_uppercase)
        && first.chars().count() >= 3
        && first.chars().skip(1).all(char::is_lowercase);
    let has_operators = text.contains(['|', '*', '+', '=', '[', '{']);
    is_sentence(text)
        || (words(text).filter(|word| is_small_word(word)).count() > 1 && !has_operators)
        || (han_count(text) > 0 && !has_operators)
        || (text.starts_with('#') && text.trim_start_matches('#').starts_with(' '))
        || ((is_capitalised || is_small_word(first)) && !has_operators)
}

pub(super) fn is_number(text: &str) -> bool {
    let digits = text.trim().trim_matches(['(', ')', '.', '（', '）', '、', '[', ']']);
    (1..5).contains(&digits.chars().count()) && digits.chars().all(char::is_numeric)
}

/// The name that `text` ends in: a word with its primes, or `<a name>`.
pub(super) fn last_name(text: &str) -> &str {
    let text = text.trim_end();
    let stem = text.trim_end_matches(|c| matches!(fold(c), '\'' | '"' | '″'));
    if stem.ends_with(|c| fold(c) == '>') {
        return stem.rfind(|c| fold(c) == '<').map_or(&text[text.len()..], |at| &text[at..]);
    }
    let is_chinese = stem.ends_with(is_han);
    let before = stem.trim_end_matches(|c| (is_name_char(c) && is_han(c) == is_chinese) || c == '-' || fold(c) == '\'');
    text[before.len()..].trim_start_matches(|c: char| !c.is_alphabetic() && c != '_')
}

/// The text up to the bracket that closes the one which `text` begins with, and what commas part inside it.
/// A bracket that stands alone between commas is a symbol.
pub(super) fn group(text: &str) -> Option<(&str, Vec<&str>)> {
    let (open, close) =
        [('(', ')'), ('{', '}'), ('<', '>'), ('[', ']')].into_iter().find(|pair| text.starts_with(pair.0))?;
    let (mut depth, mut start, mut items, mut until) = (0, 1, Vec::new(), 0);
    for (at, c) in text.char_indices().skip(1) {
        // No definition nests so deep, and brackets that never close would each cost a long search.
        if depth > 6 || (c == '\n' && open != '{' && at > 2000) {
            return None;
        } else if !matches!(c, '(' | ')' | '{' | '}' | '[' | ']' | '<' | '>' | ',' | '\'' | '"') {
            continue;
        }
        let (before, after) = (text[..at].trim_end(), text[at + c.len_utf8()..].trim_start());
        let is_first = before.ends_with([',', '(', '{']);
        let is_alone = match c {
            '(' | '{' | '[' => is_first && (after.starts_with(',') || (c == '(' && after.starts_with('}'))),
            ')' | '}' | ']' if c != close && depth == 0 => true,
            ')' => before.ends_with(',') && after.starts_with([',', ')', '}']),
            _ => false,
        };
        match c {
            _ if at < until || is_alone => {}
            '\'' | '"' if is_first => {
                until = text[at + 1..].find(c).filter(|&length| length < 9).map_or(0, |length| at + length + 2)
            }
            _ if c == close && depth == 0 => {
                items.extend(Some(text[start..at].trim()).filter(|last| !last.is_empty()));
                return Some((&text[..=at], items));
            }
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth -= 1,
            ',' if depth == 0 => items.push(text[std::mem::replace(&mut start, at + 1)..at].trim()),
            _ => {}
        }
    }
    None
}
