//! A request is the whole state: a link, an autosave, a message to the worker and a command line are all one.

mod keys;
mod kinds;
pub mod link;
pub(crate) mod plain;
pub(crate) mod settings;

use std::collections::BTreeMap;

pub use keys::Key;
pub use kinds::{Kind, Stage, View};
use serde::{Deserialize, Serialize};

use crate::wording::Text;
use crate::{Lang, Message, Value, say};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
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
    pub fn new(kind: Kind, source: impl Into<String>) -> Request {
        let (view, options) = (kind.usual_view(), BTreeMap::new());
        Request {
            kind,
            source: source.into(),
            inputs: Vec::new(),
            other: String::new(),
            lexer: String::new(),
            pinned: options.clone(),
            options,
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

    /// Sets an option by name, or says what is wrong with it.
    pub fn set(&mut self, key: &str, value: &str) -> Result<(), Message> {
        self.options.insert(settings::check(key, value)?, value.into());
        Ok(())
    }

    pub fn set_view(&mut self, name: &str) -> Result<(), Message> {
        let known = || Value::list(self.kind.views().map(View::name));
        self.view = self
            .kind
            .views()
            .find(|view| view.name() == name)
            .ok_or_else(|| say::unknown_view(name, self.kind.name(), known()))?;
        Ok(())
    }

    pub fn text(&self, text: Text) -> &str {
        match text {
            Text::Source => &self.source,
            Text::Other => &self.other,
            Text::Lexer => &self.lexer,
        }
    }

    /// Whether a lexer is attached, or the view invites one.
    pub fn takes_lexer(&self) -> bool {
        matches!(self.kind, Kind::Grammar | Kind::Attributes) && (self.view == View::Pipeline || !self.lexer.is_empty())
    }

    /// Whether the input is one text of many lines, where otherwise each line is an input.
    pub fn scans_text(&self) -> bool {
        self.kind == Kind::Lexer || self.takes_lexer()
    }

    /// Whether the view reads the second document.
    pub fn takes_other(&self) -> bool {
        let is_unary = matches!(self.option(Key::Op), None | Some("complement" | "star" | "reverse"));
        self.view == View::Compare || (self.view == View::Combine && !is_unary)
    }

    /// Whether both hold the same text, whatever is being shown of it.
    pub fn has_same_work(&self, other: &Request) -> bool {
        (self.kind, &self.inputs) == (other.kind, &other.inputs)
            && [Text::Source, Text::Other, Text::Lexer].into_iter().all(|text| self.text(text) == other.text(text))
    }
}
