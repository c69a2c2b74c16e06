//! Whether a grammar is spaced (`a S b`) or compact (`aSb`).
//!
//! Compact text is what courses write with one capital for each nonterminal. Once spaces part symbols, a word is cut
//! only if no word of the grammar speaks against it, so `S -> Begin E End` stays three symbols.

use rustc_hash::FxHashSet;

use super::Symbols;
use super::item::{Item, Role, is_spelled_out};
use super::rules::Rule;
use super::symbols::{CUSTOMARY, Vocabulary, is_operator_char};
use crate::text::{is_empty_word, is_han, is_name_char};
use crate::{Note, say};

/// A word of several characters that is no nonterminal as it stands.
struct Word<'a> {
    text: &'a str,
    /// Whether only a space parts it from another word.
    has_neighbour: bool,
}

pub(super) fn infer(vocabulary: &Vocabulary, rules: &[Rule]) -> Symbols {
    let bodies = Vec::from_iter(rules.iter().map(|rule| vocabulary.items(rule, Symbols::Spaced, &mut Vec::new())));
    let is_gap = |pair: &[Item]| {
        pair[1].after_space && pair.iter().all(|item| !matches!(item.role, Role::Bar | Role::Prec | Role::Action))
    };
    let has_gaps = bodies.iter().any(|body| body.windows(2).any(is_gap));
    let bare = || bodies.iter().flatten().filter(|item| item.role == Role::Bare).map(|item| item.text.as_str());

    // `E1` is not `E 1`, unless digits are terminals elsewhere, as in `A → A0 | 1`.
    let is_numbered = |word: &str| vocabulary.heads.contains(word.trim_end_matches(char::is_numeric));
    let has_digits = bare().any(|word| !is_numbered(word) && word.contains(|c: char| c.is_ascii_digit()));
    let has_operators = bare().any(|word| word.len() == 1 && word.contains(is_operator_char));
    let is_occurrence = |word: &str| {
        is_numbered(word)
            && ((has_gaps && word.len() > 2) || (!has_digits && !word.ends_with('0') && (has_gaps || has_operators)))
    };
    let words = Vec::from_iter(bodies.iter().flat_map(|body| words(vocabulary, body)));
    let hides_heads = |word: &Word| !is_occurrence(word.text) && cut(vocabulary, word.text).is_some();
    let has_short_heads = vocabulary.heads.iter().all(|head| is_short(head));
    let has_occurrences = words.iter().any(|word| is_occurrence(word.text));

    let is_compact = if has_gaps {
        // In `S → a S b | ab`, the word is spelled with the grammar's other terminals.
        let letters: FxHashSet<char> = bare().filter_map(|word| word.parse().ok()).collect();
        let is_spelled = |word: &Word| {
            let is_known = |c: char| letters.contains(&c) || vocabulary.heads.contains(c.encode_utf8(&mut [0; 4]));
            !has_occurrences && word.text.chars().all(is_known)
        };
        // `End` is a word, even where E is a nonterminal.
        let is_capitalised = |word: &Word| {
            word.text.chars().skip(1).all(char::is_lowercase) && (word.has_neighbour || word.text.chars().count() > 2)
        };
        let is_run_together = |word: &Word| is_spelled(word) || (hides_heads(word) && !is_capitalised(word));
        let is_whole = |word: &Word| !is_run_together(word) && (word.has_neighbour || word.text.chars().count() > 3);
        has_short_heads && words.iter().any(is_run_together) && !words.iter().any(is_whole)
    } else {
        words.iter().any(hides_heads) || (has_short_heads && !has_occurrences)
    };
    if is_compact { Symbols::Compact } else { Symbols::Spaced }
}

/// The first word of spaced `bodies` that is whole, though it could well be several symbols.
pub(super) fn doubt(vocabulary: &Vocabulary, bodies: &[Vec<Item>]) -> Option<Note> {
    let is_terse = vocabulary.heads.iter().all(|head| is_short(head))
        && bodies.iter().all(|body| words(vocabulary, body).all(|word| !word.has_neighbour));
    bodies.iter().flatten().filter(|item| item.role == Role::Bare && !item.text.ends_with(char::is_numeric)).find_map(
        |item| {
            let parts = cut(vocabulary, &item.text).filter(|parts| parts.len() > 1)?;
            let is_capitalised = item.text.chars().skip(1).all(char::is_lowercase);
            (!is_capitalised || is_terse)
                .then(|| Note::new(item.span, say::word_kept_whole(item.text.as_str())).or_write(&parts.join(" ")))
        },
    )
}

/// One capital, perhaps with a number or primes.
fn is_short(head: &str) -> bool {
    head.starts_with(char::is_uppercase) && !head.chars().skip(1).any(char::is_alphabetic)
}

/// Those that the two styles would read differently.
fn words<'a>(vocabulary: &'a Vocabulary, body: &'a [Item]) -> impl Iterator<Item = Word<'a>> {
    let is_word = |item: &Item| item.role != Role::Prec && item.text.contains(is_name_char);
    body.iter().enumerate().filter_map(move |(at, item)| {
        let text = item.text.as_str();
        let stays_whole = CUSTOMARY.contains(&text)
            || vocabulary.tokens.contains(text)
            || is_spelled_out(text)
            || is_empty_word(text);
        let has_neighbour = body[..at].last().is_some_and(is_word) || body.get(at + 1).is_some_and(is_word);
        (item.role == Role::Bare && text.starts_with(is_name_char) && text.chars().count() > 1 && !stays_whole)
            .then_some(Word { text, has_neighbour })
    })
}

/// The parts of `word`, if it is nonterminals run together with terminals, like `aSb` or `TE'`.
fn cut<'w>(vocabulary: &Vocabulary, word: &'w str) -> Option<Vec<&'w str>> {
    let is_head = |part: &str| vocabulary.heads.contains(part) && !part.starts_with(char::is_lowercase);
    let (mut parts, mut rest) = (Vec::new(), word);
    while !rest.is_empty() {
        let head = vocabulary.prefixes(rest).find(|name| is_head(name));
        // `IF` is a keyword even where F is a nonterminal.
        if head.is_none() && rest.starts_with(|c: char| c.is_uppercase() || c == '_') {
            return None;
        }
        let (part, after) = rest.split_at(head.map_or(rest.ceil_char_boundary(1), str::len));
        parts.push(part);
        rest = after;
    }
    // The eye finds no end of `Sum` in `Summary`, nor of `语句` in `赋值语句`.
    let is_seamless = |pair: &[&str]| {
        let is_alike = |is: fn(char) -> bool| pair[0].ends_with(is) && pair[1].starts_with(is);
        is_head(pair[0]) != is_head(pair[1]) && (is_alike(char::is_lowercase) || is_alike(is_han))
    };
    let is_cut = parts.iter().any(|part| is_head(part)) && !parts.windows(2).any(is_seamless);
    (is_cut && !vocabulary.tokens.contains(word)).then_some(parts)
}
