//! Everything that a person reads. The sentences are in folders named `messages`, one file for each language.
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

#[macro_use]
mod named;
pub mod catalogue;
mod value;
mod visible;
mod writer;

use std::fmt;

pub use named::intern;
use serde::{Deserialize, Serialize};
pub use value::{Value, grouped};
pub use visible::{escape, is_visible, is_zero_width};
pub use writer::{Run, Style, printable};

/// One function for each message of this crate.
pub mod say {
    use super::Message;

    include!(concat!(env!("OUT_DIR"), "/say.rs"));
}

named! {
    /// A language of the catalogue.
    #[derive(Default)]
    Lang {
        #[default]
        En = "en",
        Vi = "vi",
        Zh = "zh",
    }
}

impl Lang {
    /// The language's name for itself.
    pub fn label(self) -> String {
        say::language_name().text(self)
    }
}

/// A message's key; which of its arguments are gaps; and its text in each language, unless a [`catalogue`] has those.
pub type Template = (&'static str, &'static str, &'static [&'static str]);

/// A sentence with its arguments, not yet in any language. Made by the functions of a module named `say`.
#[derive(Clone, Serialize, Deserialize)]
pub struct Message(#[serde(with = "catalogue::by_key")] &'static Template, Vec<Value>);

impl PartialEq for Message {
    fn eq(&self, other: &Message) -> bool {
        self.is_like(other) && self.1 == other.1
    }
}

impl fmt::Debug for Message {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}{:?}", self.key(), self.1)
    }
}

impl Message {
    pub fn new(template: &'static Template, arguments: Vec<Value>) -> Message {
        Message(template, arguments)
    }

    /// A sentence of another module's, which has no arguments.
    pub fn of_key(key: &str) -> Message {
        Message(catalogue::template(key), Vec::new())
    }

    pub fn key(&self) -> &'static str {
        self.0.0
    }

    fn template(&self, lang: Lang) -> &'static str {
        self.0.2.get(lang as usize).copied().or_else(|| catalogue::text(self.key(), lang)).unwrap_or(self.key())
    }

    /// Whether it is this sentence, whatever its arguments: `message.is(say::unclosed)`.
    pub fn is<Arguments>(&self, sentence: impl Sentence<Arguments>) -> bool {
        self.is_like(&sentence.sample())
    }

    /// Whether the two differ at most in their arguments.
    pub fn is_like(&self, other: &Message) -> bool {
        self.key() == other.key()
    }

    pub fn argument(&self, index: usize) -> Option<&Value> {
        self.1.get(index)
    }

    pub fn arguments(&mut self) -> &mut [Value] {
        &mut self.1
    }

    /// Takes out what the catalogue marks as gaps, here and in the clauses inside, and returns the one that is asked.
    pub fn cut_gaps(&mut self) -> Option<Value> {
        let (mut asked, gaps) = (None, self.0.1);
        for (at, value) in self.1.iter_mut().enumerate() {
            match (gaps.as_bytes().get(at), value) {
                (Some(b'?'), value) => asked = Some(std::mem::replace(value, Value::sign("___"))),
                (Some(b'~'), value) => *value = Value::sign("…"),
                (_, Value::Message(clause)) => asked = asked.or(clause.cut_gaps()),
                _ => {}
            }
        }
        asked
    }

    /// With `""` for each name that is empty, which would otherwise leave a hole in the sentence.
    pub fn with_empty_names_shown(mut self) -> Message {
        self.1.iter_mut().filter(|value| **value == Value::from("")).for_each(|value| *value = "\"\"".into());
        self
    }
}

/// A function of `say`, for [`Message::is`].
pub trait Sentence<Arguments> {
    fn sample(self) -> Message;
}

impl<F: Fn() -> Message> Sentence<[Value; 0]> for F {
    fn sample(self) -> Message {
        self()
    }
}

impl<F: Fn(Value) -> Message> Sentence<[Value; 1]> for F {
    fn sample(self) -> Message {
        self(Value::Epsilon)
    }
}

impl<F: Fn(Value, Value) -> Message> Sentence<[Value; 2]> for F {
    fn sample(self) -> Message {
        self(Value::Epsilon, Value::Epsilon)
    }
}
