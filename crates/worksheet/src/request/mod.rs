//! A request is the whole state: a link, an autosave, a message to the worker and a command line are all one.

mod declared;
pub mod plain;
pub mod setting;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{Card, Key, Kind, Lang, Text, View, key};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub kind: Kind,
    pub source: String,
    /// Words to run or parse, or the text to scan.
    pub inputs: Vec<String>,
    /// A second document, to compare or combine with.
    pub other: String,
    /// Token rules that cut the inputs of a grammar or a definition.
    #[serde(default)]
    pub lexer: String,
    /// What the user chose.
    pub options: BTreeMap<Key, String>,
    /// What was inferred when a link was made. It holds until the source is edited.
    pub pinned: BTreeMap<Key, String>,
    pub view: View,
    /// Counted from 1; `None` is the final result.
    pub step: Option<usize>,
    /// `None` follows the reader.
    pub lang: Option<Lang>,
}

impl Request {
    /// The step before the first, at which a slide shows only what is asked.
    pub const QUESTION: usize = 0;

    pub fn for_view(kind: Kind, view: View, source: impl Into<String>) -> Request {
        Request {
            kind,
            source: source.into(),
            inputs: Vec::new(),
            other: String::new(),
            lexer: String::new(),
            pinned: BTreeMap::new(),
            options: BTreeMap::new(),
            view,
            step: None,
            lang: None,
        }
    }

    pub fn option(&self, key: Key) -> Option<&str> {
        self.options.get(&key).or(self.pinned.get(&key)).map(String::as_str)
    }

    /// The limit that `key` raises, as it stands.
    pub fn bound(&self, key: Key) -> usize {
        let raised = self.options.get(&key).and_then(|value| value.parse().ok());
        raised.or(key.limit().map(lextern_core::Limit::default_bound)).unwrap_or(usize::MAX)
    }

    pub fn text(&self, text: Text) -> &str {
        match text {
            Text::Source => &self.source,
            Text::Other => &self.other,
            Text::Lexer => &self.lexer,
        }
    }

    /// The exercise and what a student has done on it, if anything.
    pub fn work(&self) -> [Option<&str>; 2] {
        [self.option(key::EXERCISE), self.option(key::TRY).filter(|&work| work != Card::NO_WORK)]
    }

    pub fn is_practice(&self) -> bool {
        [key::TRY, key::EXERCISE].into_iter().any(|key| self.option(key).is_some())
    }

    pub fn sheet_exercise(&self) -> Option<&str> {
        self.option(key::EXERCISE).filter(|id| id.starts_with(Card::OF_SHEET))
    }

    /// Whether both hold all the same that was typed, whatever is being shown of it.
    pub fn has_same_work(&self, other: &Request) -> bool {
        self.has_same_texts(other) && self.work() == other.work()
    }

    pub fn has_same_texts(&self, other: &Request) -> bool {
        (self.kind, self.inputs.join("\n")) == (other.kind, other.inputs.join("\n"))
            && [Text::Source, Text::Other, Text::Lexer].into_iter().all(|text| self.text(text) == other.text(text))
    }
}
