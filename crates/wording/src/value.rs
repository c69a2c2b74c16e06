//! What a cell holds or a sentence mentions: a value with its type, not formatted text.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::Message;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Value {
    Number(usize),
    /// Text as the user typed it.
    Code(String),
    /// A mathematical sign or name that is the same in every language.
    Sign(String),
    State(String),
    Terminal(String),
    Nonterminal(String),
    Epsilon,
    Set(Vec<Value>),
    /// Separated by commas.
    List(Vec<Value>),
    /// Separated by spaces; with none, ε.
    Sequence(Vec<Value>),
    /// The head, then the body.
    Production(Vec<Value>),
    /// Separated by bars.
    Alternatives(Vec<Value>),
    /// A token's name, then its attribute if it has one.
    Token(Vec<Value>),
    Message(Message),
}

impl Value {
    pub fn sign(text: impl Into<String>) -> Value {
        Value::Sign(text.into())
    }

    /// A word of a language, or a lexeme: ε if it is empty, and with spaces at its ends made visible.
    pub fn word(text: &str) -> Value {
        match text {
            "" => Value::Epsilon,
            _ if text.starts_with(' ') || text.ends_with(' ') => Value::Code(text.replace(' ', "␣")),
            _ => Value::Code(text.into()),
        }
    }

    pub fn list<T: Into<Value>>(values: impl IntoIterator<Item = T>) -> Value {
        Value::List(values.into_iter().map(Into::into).collect())
    }

    /// As it is written in a set or a list, where a comma or a brace needs quotes to be told from the set's own.
    pub fn as_member(&self) -> Cow<'_, Value> {
        let needs_quotes = |text: &str| matches!(text, "," | "{" | "}");
        let is_sign = |value: &Value| matches!(value, Value::Terminal(text) | Value::Code(text) if needs_quotes(text));
        match self {
            Value::Terminal(text) if needs_quotes(text) => Cow::Owned(Value::Terminal(format!("'{text}'"))),
            Value::Code(text) if needs_quotes(text) => Cow::Owned(Value::Code(format!("'{text}'"))),
            Value::Sequence(symbols) if symbols.iter().any(is_sign) => {
                Cow::Owned(Value::Sequence(symbols.iter().map(|symbol| symbol.as_member().into_owned()).collect()))
            }
            _ => Cow::Borrowed(self),
        }
    }

    /// The values directly inside it.
    pub fn parts(&mut self) -> &mut [Value] {
        match self {
            Value::Set(parts) | Value::List(parts) | Value::Sequence(parts) => parts,
            Value::Production(parts) | Value::Alternatives(parts) | Value::Token(parts) => parts,
            Value::Message(message) => message.arguments(),
            _ => &mut [],
        }
    }

    pub(super) fn is_one(&self) -> bool {
        match self {
            Value::Number(number) => *number == 1,
            Value::Set(members) | Value::List(members) => members.len() == 1,
            // A number that is too long to be written plainly.
            Value::Sign(text) => !text.starts_with(|c: char| c.is_ascii_digit()),
            _ => true,
        }
    }
}

/// `1,000,000`
pub fn grouped(number: usize) -> Value {
    let digits = number.to_string();
    let groups: Vec<String> =
        digits.as_bytes().rchunks(3).rev().map(|group| String::from_utf8_lossy(group).into()).collect();
    if number < 1000 { Value::Number(number) } else { Value::sign(groups.join(",")) }
}

impl From<usize> for Value {
    fn from(number: usize) -> Value {
        Value::Number(number)
    }
}

impl From<char> for Value {
    fn from(c: char) -> Value {
        Value::word(&c.to_string())
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::Code(text.into())
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Value::Code(text)
    }
}

impl From<Message> for Value {
    fn from(message: Message) -> Value {
        Value::Message(message)
    }
}
