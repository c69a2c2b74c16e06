//! What an option can be set to, and the options that every tool has.

use lextern_notation::jflap::Labels;
use serde::{Deserialize, Serialize};

use crate::plain::LOOKALIKES;
use crate::{Control, Key, Kind, Message, Value, Widget, key, say};

pub type Parameters = &'static [&'static dyn Parameter];
pub type Words = fn() -> Message;

/// An option as a view declares it: a [`Setting`], a [`Number`], a [`Labelled`] text, or a bare [`Key`] for any text.
pub trait Parameter: Sync {
    fn outline(&self) -> OptionOutline;

    fn key(&self) -> Key {
        self.outline().key
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub struct OptionOutline {
    pub key: Key,
    pub is_reading: bool,
    pub is_number: bool,
    /// With its label, and its choices if it has a fixed list of them.
    pub(crate) control: Option<Control>,
}

impl OptionOutline {
    pub fn control(&self, value: &str) -> Option<Control> {
        let mut control = Control { value: value.into(), ..self.control.clone()? };
        control.choices.is_empty().then(|| control.choices.push((value.into(), value.into())));
        Some(control)
    }

    /// Whether its choices are constructions with names of their own, and not the sides of a switch.
    pub fn is_method(&self) -> bool {
        self.control.as_ref().is_some_and(|control| matches!(control.widget, Widget::List | Widget::Chain))
    }

    pub fn choices(&self) -> &[(String, Value)] {
        self.control.as_ref().map_or(&[], |control| &control.choices)
    }

    pub fn check(&self, value: &str) -> Result<(), Message> {
        let names = || self.choices().iter().map(|(name, _)| name.as_str());
        let is_known = |value: &str| names().any(|name| name == value);
        let is_chain = self.control.as_ref().is_some_and(|control| control.widget == Widget::Chain);
        match value {
            _ if self.is_number && value.parse::<usize>().is_err() => Err(say::not_a_number(self.key.name(), value)),
            _ if is_chain && value.split_terminator(',').map(str::trim).all(is_known) => Ok(()),
            _ if self.choices().is_empty() || is_known(value) => Ok(()),
            _ => Err(say::unknown_value(value, self.key.name(), Value::list(names()))),
        }
    }
}

impl Parameter for Key {
    fn outline(&self) -> OptionOutline {
        OptionOutline { key: *self, is_reading: false, is_number: false, control: None }
    }
}

pub struct Number(pub Key);

impl Parameter for Number {
    fn outline(&self) -> OptionOutline {
        OptionOutline { is_number: true, ..self.0.outline() }
    }
}

/// A reading with no fixed values. Its label is shown beside an error, which it may have caused.
pub struct Labelled<P>(pub P, pub Words);

impl<P: Parameter> Parameter for Labelled<P> {
    fn outline(&self) -> OptionOutline {
        let (key, label) = (self.0.key(), self.1());
        let control = Control { key, label, value: String::new(), choices: Vec::new(), widget: Widget::Buttons };
        OptionOutline { control: Some(control), ..self.0.outline() }
    }
}

/// A value's name, its meaning and its label.
pub type Choice<T> = (&'static str, T, fn() -> Message);

/// An option with a fixed list of values. The first is the default.
pub struct Setting<T: 'static> {
    pub key: Key,
    pub label: fn() -> Message,
    pub widget: Widget,
    pub choices: &'static [Choice<T>],
}

impl<T: Copy> Setting<T> {
    pub fn named(&self, name: &str) -> Option<T> {
        self.choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1)
    }

    pub fn control(&self, value: &str) -> Control {
        let choices = self.choices.iter().map(|(name, _, label)| (name.to_string(), label().into())).collect();
        Control { key: self.key, label: (self.label)(), value: value.into(), choices, widget: self.widget }
    }
}

impl<T: Copy + Sync> Parameter for Setting<T> {
    fn outline(&self) -> OptionOutline {
        OptionOutline { control: Some(self.control("")), ..self.key.outline() }
    }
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

/// What the source is imported from.
pub const NOTATION: Setting<()> = Setting {
    key: key::NOTATION,
    label: say::notation_is,
    widget: Widget::List,
    choices: &[
        ("typed", (), say::notation_typed),
        ("printed", (), say::notation_printed),
        ("tuple", (), say::notation_tuple),
        ("dot", (), || say::verbatim(Value::sign("DOT"))),
        ("mermaid", (), || say::verbatim(Value::sign("Mermaid"))),
        ("tikz", (), || say::verbatim(Value::sign("TikZ"))),
        ("antlr", (), || say::verbatim(Value::sign("ANTLR 4"))),
        ("abnf", (), || say::verbatim(Value::sign("ABNF"))),
        ("w3c", (), || say::verbatim(Value::sign("W3C EBNF"))),
        ("iso", (), || say::verbatim(Value::sign("ISO EBNF"))),
        ("slashes", (), say::notation_slashes),
    ],
};
pub const LABELS: Setting<Labels> = Setting {
    key: key::LABELS,
    label: say::column_label,
    widget: Widget::Buttons,
    choices: &[("meant", Labels::Meant, say::labels_meant), ("literal", Labels::Literal, say::labels_literal)],
};

pub const OTHER_KIND: Setting<Kind> = Setting {
    key: key::OTHER_KIND,
    label: say::other_is,
    widget: Widget::Buttons,
    choices: &[
        ("regex", Kind::REGEX, say::kind_regex),
        ("automaton", Kind::AUTOMATON, say::kind_automaton),
        ("grammar", Kind::GRAMMAR, say::kind_grammar),
    ],
};

pub const EMPTY: Labelled<Key> = Labelled(key::EMPTY, say::empty_is);

pub(crate) const COMMON_READINGS: [Key; 3] = [key::NOTATION, key::LOOKALIKES, key::LABELS];
pub(crate) const COMMON: Parameters = &[
    &NOTATION,
    &LOOKALIKES,
    &LABELS,
    &Number(key::PICK),
    &key::FOCUS,
    &key::BOARD,
    &key::ALONE,
    &key::EDITOR,
    &key::EXERCISE,
    &key::TRY,
];
