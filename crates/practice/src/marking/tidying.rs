//! What a student writes around an answer: a heading, a name, and a full stop.
//!
//! These are only further readings. The text as it stands is always tried too, so nothing here can cost a mark.

use lextern_core::Span;

use super::sentences::adds_to;
use super::symbols::Symbols;
use crate::prelude::*;

/// Above the answer, and again below it.
const MOST_LINES: usize = 3;
const LONGEST_LINE: usize = 200;
const SIGNS: [&str; 8] = ["|", "*", "+", "=", "->", "→", "⇒", "%"];

/// A text with spaces in the place of what was left out, so that the rest keeps its lines and columns.
pub struct Tidied {
    pub text: String,
    pub notes: Vec<Message>,
}

struct Page<'a> {
    text: &'a str,
    lines: Vec<&'a str>,
    symbols: &'a Symbols,
    has_headers: bool,
}

/// `text` as it stands, and then without what may be no part of it. If it `has_headers`, those are never taken for headings.
pub fn versions(text: &str, symbols: &Symbols, has_headers: bool) -> Vec<Tidied> {
    let lines = Vec::from_iter(text.split(['\n', '\r']).map(str::trim).filter(|line| !line.is_empty()));
    let page = Page { text, lines, symbols, has_headers };
    let is_aside = |line: &&&str| page.is_aside(line);
    let above = page.lines.iter().take(MOST_LINES).take(page.lines.len().max(1) - 1).take_while(is_aside).count();
    let below = page.lines.iter().skip(above + 1).rev().take(MOST_LINES).take_while(is_aside).count();

    let mut cuts = vec![Vec::new()];
    for (above, below) in [(above, below), (above, 0), (above.min(1), 0), (0, below)] {
        let (first, rest) = page.lines.split_at(above);
        let (kept, last) = rest.split_at(rest.len() - below);
        let label = kept.first().and_then(|line| page.label(line));
        let label = label.or_else(|| page.name(kept));
        let is_stop = |c: char| ".。．".contains(c) || (c == ';' && !symbols.has(";"));
        let stop = kept.last().and_then(|line| Some(&line[line.strip_suffix(is_stop)?.len()..]));
        for (label, stop) in [(label, stop), (label, None), (None, stop), (None, None)] {
            let parts = first.iter().copied().chain(label).chain(stop).chain(last.iter().copied());
            let cut = Vec::from_iter(parts.map(|part| Span::of(part, text)));
            cuts.extend((!cuts.contains(&cut)).then_some(cut));
        }
    }
    cuts.iter().map(|cut| page.without(cut)).collect()
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty())
}

/// `2.`, `(b)` or `Q1`.
fn is_item(text: &str) -> bool {
    let inside = text.trim_start_matches(['(', '（']).trim_end_matches(['.', ')', '）', ':', '：', '、']);
    let number = inside.strip_prefix(['Q', 'q']).unwrap_or(inside);
    let is_number = number.starts_with(|c: char| c.is_ascii_digit()) && number.len() <= 4;
    (is_number || inside.chars().count() == 1) && number.len() < text.len() && words(inside).next().is_some()
}

impl Page<'_> {
    /// Whether `word` of `part` is no word of the answer, nor of the exercise.
    fn is_stranger(&self, word: &str, part: &str) -> bool {
        let span = Span::of(part, self.text);
        let mut others = words(&self.text[..span.start]).chain(words(&self.text[span.end..]));
        let least = if word.is_ascii() && !word.contains(|c: char| c.is_ascii_digit()) { 2 } else { 1 };
        self.symbols.strangers(word) >= least && !others.any(|other| other == word)
    }

    fn is_aside(&self, part: &str) -> bool {
        if part.len() > LONGEST_LINE
            || SIGNS.iter().any(|sign| part.contains(sign))
            || adds_to(self.text, part, self.symbols)
        {
            return false;
        }
        let has_stranger = |text: &str| words(text).any(|word| self.is_stranger(word, part));
        match part.split_once([':', '：']).filter(|(_, value)| words(value).next().is_some()) {
            Some((_, value)) => !self.has_headers && has_stranger(value),
            None => is_item(part) || has_stranger(part),
        }
    }

    /// `Answer:` or `2.`, where the answer begins on the same line.
    fn label<'l>(&self, line: &'l str) -> Option<&'l str> {
        let ends = line.char_indices().take(LONGEST_LINE).filter_map(|(at, c)| {
            let (label, rest) = line.split_at(at + c.len_utf8());
            let is_end = "：、）".contains(c) || (":.)".contains(c) && rest.starts_with(' '));
            (is_end && !rest.is_empty() && (!self.has_headers || rest.contains(':'))).then_some(label)
        });
        ends.take(3).filter(|label| !label.trim_end_matches(':').contains(':') && self.is_aside(label)).last()
    }

    /// `R.E. =` before an answer of one line.
    fn name<'l>(&self, lines: &[&'l str]) -> Option<&'l str> {
        let [line] = lines else { return None };
        let name = line.split_once('=').filter(|_| !self.symbols.has("="))?.0;
        let is_name = name.chars().all(|c| c.is_alphabetic() || " .".contains(c)) && self.symbols.strangers(name) > 1;
        is_name.then(|| &line[..=name.len()])
    }

    fn without(&self, cut: &[Span]) -> Tidied {
        let is_cut = |at: usize| cut.iter().any(|span| span.range().contains(&at));
        let text = self.text.char_indices().map(|(at, c)| if is_cut(at) { ' ' } else { c }).collect();
        Tidied { text, notes: cut.iter().map(|span| say::no_part_of_answer(&self.text[span.range()])).collect() }
    }
}
