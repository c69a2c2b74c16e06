//! What an option can be set to, and the options that every tool has.

use lextern_core::notation::jflap::Labels;
use lextern_core::reading::Notation;
use lextern_sheet::model::{Control, Widget};

use crate::{Key, Kind, Message, Value, say};

/// An option as a view declares it: a [`Setting`], a [`Number`], or a bare [`Key`] for any text.
pub trait Parameter: Sync {
    fn key(&self) -> Key;

    fn check(&self, _value: &str) -> Result<(), Message> {
        Ok(())
    }

    /// With its label and its choices, if it has a fixed list of them.
    fn control(&self, _value: &str) -> Option<Control> {
        None
    }
}

impl Parameter for Key {
    fn key(&self) -> Key {
        *self
    }
}

pub struct Number(pub Key);

impl Parameter for Number {
    fn key(&self) -> Key {
        self.0
    }

    fn check(&self, value: &str) -> Result<(), Message> {
        value.parse::<usize>().map(drop).map_err(|_| say::not_a_number(self.0.name(), value))
    }
}

/// A value's name, its meaning and its label.
pub type Choice<T> = (&'static str, T, fn() -> Message);

/// An option with a fixed list of values. The first is the default.
pub struct Setting<T: 'static> {
    pub key: Key,
    pub label: fn() -> Message,
    pub choices: &'static [Choice<T>],
}

impl<T: Copy> Setting<T> {
    pub fn named(&self, name: &str) -> Option<T> {
        self.choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1)
    }
}

impl<T: Copy + Sync> Parameter for Setting<T> {
    fn key(&self) -> Key {
        self.key
    }

    fn check(&self, value: &str) -> Result<(), Message> {
        let is_known = |name: &str| self.named(name).is_some();
        let is_chain = self.key == Key::Apply && value.split_terminator(',').map(str::trim).all(is_known);
        let names = || Value::list(self.choices.iter().map(|choice| choice.0));
        (is_chain || is_known(value) || is_only_choice(self.key, value))
            .then_some(())
            .ok_or_else(|| say::unknown_value(value, self.key.name(), names()))
    }

    fn control(&self, value: &str) -> Option<Control> {
        let choices = self.choices.iter().map(|choice| (choice.0.into(), choice.2().into()));
        Some(control(self.key, (self.label)(), value, choices.collect()))
    }
}

fn control(key: Key, label: Message, value: &str, choices: Vec<(String, Value)>) -> Control {
    let is_wide = (choices.len() > 3 && key != Key::Show) || matches!(key, Key::Form | Key::Table | Key::Language);
    Control { key, label, value: value.into(), choices, widget: if is_wide { Widget::List } else { Widget::Buttons } }
}

impl<T: Copy + PartialEq> Setting<T> {
    pub fn choice(&self, value: T) -> &Choice<T> {
        self.choices.iter().find(|choice| choice.1 == value).unwrap_or(&self.choices[0])
    }

    /// The option with this value, as a request holds it.
    pub fn set_to(&self, value: T) -> (Key, String) {
        (self.key, self.choice(value).0.into())
    }
}

pub const NOTATION: Setting<Notation> = Setting {
    key: Key::Notation,
    label: say::notation_is,
    choices: &[
        ("typed", Notation::Typed, say::notation_typed),
        ("printed", Notation::Printed, say::notation_printed),
        ("tuple", Notation::Tuple, say::notation_tuple),
        ("dot", Notation::Dot, || say::verbatim(Value::sign("DOT"))),
        ("mermaid", Notation::Mermaid, || say::verbatim(Value::sign("Mermaid"))),
        ("tikz", Notation::Tikz, || say::verbatim(Value::sign("TikZ"))),
        ("antlr", Notation::Antlr, || say::verbatim(Value::sign("ANTLR 4"))),
        ("abnf", Notation::Abnf, || say::verbatim(Value::sign("ABNF"))),
        ("w3c", Notation::W3c, || say::verbatim(Value::sign("W3C EBNF"))),
        ("iso", Notation::Iso, || say::verbatim(Value::sign("ISO EBNF"))),
        ("slashes", Notation::Slashes, say::notation_slashes),
    ],
};
pub const LABELS: Setting<Labels> = Setting {
    key: Key::Labels,
    label: say::column_label,
    choices: &[("meant", Labels::Meant, say::labels_meant), ("literal", Labels::Literal, say::labels_literal)],
};

pub const OTHER_KIND: Setting<Kind> = Setting {
    key: Key::OtherKind,
    label: say::other_is,
    choices: &[
        ("regex", Kind::Regex, say::kind_regex),
        ("automaton", Kind::Automaton, say::kind_automaton),
        ("grammar", Kind::Grammar, say::kind_grammar),
    ],
};

/// `other-kind` may also say that a transducer's second document is one, which it always is.
fn is_only_choice(key: Key, value: &str) -> bool {
    key == Key::OtherKind && value == Kind::Transducer.name()
}
