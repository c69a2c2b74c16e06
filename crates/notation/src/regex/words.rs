//! Decides whether a run of letters is a defined name, several, or plain characters.

use lextern_core::Span;
use lextern_core::empty::{is_empty_word, is_epsilon, is_nothing};
use lextern_wording::Value;
use rustc_hash::FxHashMap;

use crate::text::class::superscript_digit;
use crate::text::{Cursor, is_name_char};
use crate::{Note, say};

/// Words that notes use as names, so that reading them as letters deserves a remark even with no definitions.
const CUSTOMARY: [&str; 7] = ["letter", "letters", "digit", "digits", "delim", "blank", "newline"];
/// What regular definitions may name without defining it, since it cannot be seen in print.
const INVISIBLE: [(&str, char); 3] = [("blank", ' '), ("tab", '\t'), ("newline", '\n')];

pub(super) enum Piece {
    Name(usize),
    Letter(char),
    Epsilon,
    Alphabet,
}

/// The defined names, and the words that turned out to be none.
#[derive(Default)]
pub(super) struct Names<'a> {
    pub entries: FxHashMap<&'a str, usize>,
    longest: usize,
    strangers: Vec<(String, Span)>,
    /// Whether `Σ` is the alphabet, where nothing defines it.
    pub has_alphabet: bool,
    pub remarks: Vec<Note>,
}

impl<'a> Names<'a> {
    /// False if `name` was known already.
    pub fn define(&mut self, name: &'a str, entry: usize) -> bool {
        self.longest = self.longest.max(name.len());
        *self.entries.entry(name).or_insert(entry) == entry
    }

    /// Reads the word at the cursor, in the body of the entry `own_entry`.
    pub(crate) fn read_word(&mut self, cursor: &mut Cursor, own_entry: usize) -> Vec<(Piece, Span)> {
        let start = cursor.at;
        if let Some(entry) = self.hyphenated(cursor) {
            return vec![(Piece::Name(entry), cursor.since(start))];
        }
        let mut letters = *cursor;
        let word = cursor.take_while(is_word_char);
        let span = cursor.since(start);
        if !self.entries.contains_key(word.as_str()) {
            let invisible = INVISIBLE.iter().find(|known| known.0 == word && !self.entries.is_empty());
            if let Some(piece) =
                invisible.map(|known| Piece::Letter(known.1)).or(is_empty_word(&word).then_some(Piece::Epsilon))
            {
                return vec![(piece, span)];
            }
        }
        let mut pieces = Vec::new();
        for part in self.parts(&word) {
            let names = self.spell(part, own_entry, part.len() == word.len());
            if names.is_none() && part.chars().filter(|&c| c.is_alphabetic() && c != 'Σ').count() > 1 {
                self.strangers.push((part.into(), span));
            }
            let spelled = |(text, entry): (&str, usize)| (Piece::Name(entry), text.chars().count());
            let is_greek = part.contains(|c| matches!(c, 'Α'..='Ρ' | 'Τ'..='ω'));
            let letter = |c: char| match self.entries.get("Σ") {
                Some(&entry) if c == 'Σ' && !is_greek => Piece::Name(entry),
                None if c == 'Σ' && !is_greek && self.has_alphabet => Piece::Alphabet,
                _ => Piece::Letter(c),
            };
            let plain = || part.chars().map(|c| (letter(c), 1)).collect::<Vec<_>>();
            for (piece, width) in names.map_or_else(plain, |names| names.into_iter().map(spelled).collect()) {
                let at = letters.at;
                (0..width).for_each(|_| _ = letters.take());
                pieces.push((piece, letters.since(at)));
            }
        }
        pieces
    }

    fn hyphenated(&self, cursor: &mut Cursor) -> Option<usize> {
        let run: String = cursor.ahead().take(self.longest + 1).take_while(|&c| is_word_char(c) || c == '-').collect();
        let ends = run.match_indices('-').map(|(at, _)| at).chain([run.len()]).skip(1);
        let name = ends.map(|end| &run[..end]).filter(|name| self.entries.contains_key(name)).last()?;
        cursor.eat(name).then(|| self.entries[name])
    }

    /// Cuts `aXb` or `0d1` where the eye does, between lower case, capitals and digits, if that shows a name.
    fn parts<'w>(&self, word: &'w str) -> Vec<&'w str> {
        if self.spell(word, usize::MAX, true).is_some() {
            return vec![word];
        }
        let kind = |c: char| (c.is_uppercase(), c.is_ascii_digit());
        let cuts = word.char_indices().zip(word.chars().skip(1)).filter(|&((_, a), b)| kind(a) != kind(b));
        let mut start = 0;
        let ends = cuts.map(|((at, c), _)| at + c.len_utf8()).chain([word.len()]);
        let parts: Vec<&str> = ends.map(|end| &word[std::mem::replace(&mut start, end)..end]).collect();
        if parts.iter().any(|part| self.spell(part, usize::MAX, false).is_some()) { parts } else { vec![word] }
    }

    /// `text` as names alone, longest first. A definition's own name counts only as a whole word.
    fn spell<'w>(&self, mut text: &'w str, own_entry: usize, is_whole_word: bool) -> Option<Vec<(&'w str, usize)>> {
        let mut names = Vec::new();
        while !text.is_empty() {
            let mut prefixes = (1..=self.longest.min(text.len())).rev().filter_map(|length| text.get(..length));
            let (name, entry) = prefixes.find_map(|name| Some((name, *self.entries.get(name)?)))?;
            text = &text[name.len()..];
            names.push((name, entry));
        }
        let is_recursive =
            names.iter().any(|&(name, entry)| entry == own_entry && name.starts_with(char::is_lowercase));
        (!is_recursive || (is_whole_word && names.len() == 1)).then_some(names)
    }

    /// Remarks on the words that were read as letters.
    pub fn notes(&self) -> Vec<Note> {
        let mut notes = self.remarks.clone();
        let mut words: Vec<(&String, Span)> = Vec::new();
        for (word, span) in self.strangers.iter().take(100) {
            let is_near = |name: &&&str| lextern_core::names::is_slip_for(word, name);
            if let Some(name) = self.entries.keys().filter(is_near).min() {
                notes.push(Note::new(*span, say::nearly_a_name(word.clone(), name.to_string())));
            } else if CUSTOMARY.contains(&word.as_str()) || (!self.entries.is_empty() && word.chars().count() > 3) {
                words.extend(words.iter().all(|known| known.0 != word).then_some((word, *span)));
            }
        }
        let all = || words.iter().map(|(word, _)| word.to_string());
        notes.extend(words.first().map(|&(_, span)| Note::new(span, say::read_as_letters(Value::list(all())))));
        notes
    }
}

pub(super) fn is_word_char(c: char) -> bool {
    is_name_char(c) && !is_epsilon(c) && !is_nothing(c) && superscript_digit(c).is_none()
}
