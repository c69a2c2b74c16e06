//! From a text to its models. An answer has one for each way to read it, and its student gets the best.

use std::collections::{BTreeMap, VecDeque};

use lextern_core::Span;
use lextern_notation::{Change, Fault, Note, Reader};
use lextern_worksheet::imported::{IMPORTER, Imported};
use lextern_worksheet::{Diagnostic, Refusal, Request, Setting, Text, plain};

use super::model::Model;
use super::sentences::adds_to;
use super::symbols::Symbols;
use crate::prelude::*;

/// Of one text.
const MOST_READINGS: usize = 24;
const MOST_NOTES: usize = 10;
/// The work of telling how a text is meant.
const WORK_FOR_A_BYTE: usize = 100;

type Options = BTreeMap<Key, String>;

/// A text on its way through a subject's reader, which says as it goes how else it could be read.
pub struct Written<'a> {
    pub text: &'a str,
    pub symbols: &'a Symbols,
    pub reader: Reader,
    pub notes: Vec<Note>,
    request: &'a Request,
    /// What this reading has settled otherwise than the request.
    settled: &'a Options,
    others: Vec<Change>,
}

impl Written<'_> {
    pub fn option(&self, key: Key) -> Option<&str> {
        self.settled.get(&key).map(String::as_str).or(self.request.option(key))
    }

    /// The value that is settled, if any. Until [`Written::read_as`] says more, each value is another reading.
    pub fn wanted<T: Copy>(&mut self, setting: &Setting<T>) -> Option<T> {
        setting.choices.iter().for_each(|choice| self.or_with(setting.key, choice.0));
        setting.named(self.option(setting.key)?)
    }

    /// How the question was settled, if it arose.
    pub fn read_as<T: Copy + PartialEq>(&mut self, setting: &Setting<T>, value: Option<T>) {
        let is_idle = |name: &str| value.is_none() || setting.named(name) == value;
        self.others
            .retain(|other| !matches!(other, Change::Option(key, name) if *key == setting.key.name() && is_idle(name)));
    }

    /// Whether the student has set it. What a board has only inferred does not count.
    pub fn is_chosen(&self, key: Key) -> bool {
        self.request.options.contains_key(&key)
    }

    pub fn or_with(&mut self, key: Key, value: &str) {
        if !self.settled.contains_key(&key) && !self.is_chosen(key) {
            self.others.push(Change::Option(key.name(), value.into()));
        }
    }

    /// Another reading, in which those of `signs` that the language has are letters and nothing else.
    pub fn or_quoted(&mut self, signs: &[char]) {
        let is_bare = |before: &str| !before.ends_with(['\'', '"', '\\']);
        let is_comment = |line: &str| line.trim_start().starts_with("# ");
        let lines = self.text.lines().filter(|line| !is_comment(line));
        let found = lines.flat_map(|line| line.matches(signs)).map(|sign| (Span::of(sign, self.text), sign));
        let letters = found.filter(|(span, sign)| self.symbols.has(sign) && is_bare(&self.text[..span.start]));
        self.others.push(Change::Edits(letters.map(|(span, sign)| (span, format!(" '{sign}' "))).collect()));
    }

    /// Another reading, with `meant` for each `sign` that `is_meant` by the text before and after it.
    pub fn or_replaced(&mut self, sign: &str, meant: &str, is_meant: fn(&str, &str) -> bool) {
        let spans = self.text.matches(sign).filter(|_| !self.symbols.has(sign)).map(|found| Span::of(found, self.text));
        let spans =
            spans.filter(|span| is_meant(self.text[..span.start].trim_end(), self.text[span.end..].trim_start()));
        self.others.push(Change::Edits(spans.map(|span| (span, meant.into())).collect()));
    }

    /// Those of `marks` that the text has and the exercise does not, so that they may stand for ε.
    pub fn spare_marks(&self, marks: &[&'static str]) -> Vec<&'static str> {
        marks.iter().copied().filter(|mark| self.text.contains(mark) && !self.symbols.has(mark)).collect()
    }
}

/// A model, with all that the reader had to say.
pub struct Reading {
    pub model: Model,
    pub notes: Vec<Message>,
}

/// The usual reading comes first.
pub struct Readings<'a> {
    typed: &'a Request,
    symbols: &'a Symbols,
    budget: Budget,
    plain: Request,
    imported: Imported,
    /// Why the text could not be translated.
    refusal: Option<Box<Refusal>>,
    /// Each text and its options, whether read or waiting.
    known: Vec<(String, Options)>,
    waiting: VecDeque<usize>,
}

impl<'a> Readings<'a> {
    pub fn new(typed: &'a Request, symbols: &'a Symbols, mut budget: Budget) -> Result<Readings<'a>, Box<Refusal>> {
        let passed = |passed: LimitPassed| refusal(typed, &typed.source, passed.into());
        budget.spend(typed.source.len().saturating_mul(WORK_FOR_A_BYTE)).map_err(passed)?;
        let plain = plain::request(typed, false).into_owned();
        let imported = IMPORTER.get().map_or_else(|| Ok(Imported::default()), |importer| (importer.translate)(&plain));
        let (imported, refusal) = match imported {
            Ok(imported) => (imported, None),
            Err(refusal) => (Imported::default(), Some(plain::restored(typed, refusal))),
        };
        // What looks like markup may be the exercise's own signs, as in `S → $S$`.
        let mut known =
            vec![(imported.request(&plain).source.clone(), Options::new()), (plain.source.clone(), Options::new())];
        known.dedup();
        Ok(Readings { typed, symbols, budget, plain, imported, refusal, waiting: (0..known.len()).collect(), known })
    }

    /// A doubt's edit is what the student may have meant, unless it is about the exercise's own symbols.
    fn doubts(&self, text: &str, notes: &[Note]) -> Vec<Change> {
        let is_foreign =
            |note: &&Note| text.get(note.span.range()).is_some_and(|part| self.symbols.strangers(part) > 0);
        let fixes = notes.iter().filter(is_foreign).filter_map(|note| Some(&note.fix.as_ref()?.change));
        let edits = |change: &Change| if let Change::Edits(edits) = change { edits.clone() } else { Vec::new() };
        let mut all = Vec::from_iter(fixes.clone().flat_map(edits));
        all.sort_by_key(|edit| edit.0.start);
        [Change::Edits(all)].into_iter().chain(fixes.cloned()).collect()
    }

    fn add(&mut self, from: usize, change: Change) {
        let (mut text, mut options) = self.known[from].clone();
        match change {
            Change::Option(name, value) => _ = options.insert(Key(name), value),
            Change::Edits(edits) if edits.is_sorted_by(|one, next| one.0.end <= next.0.start) => {
                edits.iter().rev().for_each(|(span, new)| text.replace_range(span.range(), new))
            }
            _ => {}
        }
        if self.known.len() < MOST_READINGS && !self.known.iter().any(|known| known.0 == text && known.1 == options) {
            self.waiting.push_back(self.known.len());
            self.known.push((text, options));
        }
    }
}

impl Iterator for Readings<'_> {
    type Item = Result<Reading, Box<Refusal>>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(refusal) = self.refusal.take() {
            return Some(Err(refusal));
        }
        let at = self.waiting.pop_front()?;
        let ((text, settled), reader) = (&self.known[at], Reader::new(self.budget.clone()));
        let (symbols, request, notes, others) = (self.symbols, &self.plain, Vec::new(), Vec::new());
        let mut written = Written { text, symbols, reader, notes, request, settled, others };
        let paid = written.reader.budget.spend(text.len().saturating_mul(WORK_FOR_A_BYTE)).map_err(Fault::from);
        let model = paid.and_then(|()| written.read(self.typed.kind));
        let Written { reader, notes, others, .. } = written;
        let addition = notes.iter().find(|note| is_addition(note, text, symbols)).map(|note| note.span);
        let model = addition.map_or(model, |span| Err(Fault::new(span, say::addition_unreadable(&text[span.range()]))));

        // An edited text has lost the places of the student's.
        let is_translated = *text == self.known[0].0;
        let origin = |span| match is_translated {
            true => self.imported.origin(Text::Source, span).1,
            false if *text == self.plain.source => span,
            false => Span::default(),
        };
        let placed = |note: &Note| Diagnostic::new(&self.plain.source, origin(note.span), (note.message.clone(), None));
        let said = self
            .imported
            .notes
            .iter()
            .filter(|_| is_translated)
            .cloned()
            .chain(notes.iter().map(placed))
            .map(|note| note.placed());
        let reading = match model {
            Ok(model) => Ok(Reading { model, notes: said.take(MOST_NOTES).collect() }),
            Err(fault) => Err(refusal(self.typed, &self.plain.source, fault.moved(origin))),
        };
        let doubts = if addition.is_some() { Vec::new() } else { self.doubts(text, &notes) };
        others.into_iter().chain(doubts).for_each(|change| self.add(at, change));
        self.budget = reader.budget;
        Some(reading)
    }
}

/// Whether the reader has taken for prose what goes on with the answer.
fn is_addition(Note { span, message, .. }: &Note, text: &str, symbols: &Symbols) -> bool {
    use lextern_notation::say::{left_out, remark_kept, title_skipped};
    let is_prose = message.is(left_out) || message.is(title_skipped) || message.is(remark_kept);
    is_prose && text.get(span.range()).is_some_and(|part| symbols.strangers(part) > 0 && adds_to(text, part, symbols))
}

fn refusal(typed: &Request, plain: &str, fault: Fault) -> Box<Refusal> {
    let raisable = fault.limit.and_then(|passed| Some((Key::raising(passed.limit)?, passed.bound)));
    plain::restored(typed, Refusal { raisable, ..Diagnostic::of_fault(plain, fault).into() }.into())
}
