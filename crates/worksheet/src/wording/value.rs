//! What a cell holds or a sentence mentions: a value with its type, not formatted text.

use lextern_core::notation::{escape, is_visible};
use serde::{Deserialize, Serialize};

use super::{Lang, Message};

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

/// How a stretch of text is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Prose,
    Math,
    Code,
    Terminal,
    Nonterminal,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub style: Style,
    pub text: String,
}

/// `text` with every character that cannot be seen, or that a terminal would obey, written as an escape.
pub fn printable(text: &str) -> String {
    if text.chars().all(|c| c == ' ' || is_visible(c)) { text.into() } else { text.chars().map(escape).collect() }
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

    pub fn runs(&self, lang: Lang) -> Vec<Run> {
        let mut writer = Writer::new(lang);
        writer.write(self);
        writer.runs
    }

    pub fn text(&self, lang: Lang) -> String {
        self.runs(lang).into_iter().map(|run| run.text).collect()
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

pub(super) struct Writer {
    pub lang: Lang,
    pub runs: Vec<Run>,
    /// Members of a list, or a third of the characters of a text, after which the rest is left out.
    most: usize,
}

impl Writer {
    pub fn new(lang: Lang) -> Writer {
        Writer { lang, runs: Vec::new(), most: usize::MAX }
    }

    pub fn push(&mut self, style: Style, text: &str) {
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.style == style => last.text += &printable(text),
            _ => self.runs.push(Run { style, text: printable(text) }),
        }
    }

    /// For a sentence, which must stay a sentence however large its arguments are.
    pub(crate) fn write_briefly(&mut self, value: &Value) {
        let most = std::mem::replace(&mut self.most, 24);
        self.write(value);
        self.most = most;
    }

    fn write(&mut self, value: &Value) {
        match value {
            Value::Number(number) => self.push(Style::Math, &number.to_string()),
            Value::Code(text) => match text.char_indices().nth(self.most.saturating_mul(3)) {
                Some((cut, _)) => self.push(Style::Code, &format!("{}…", &text[..cut])),
                None => self.push(Style::Code, text),
            },
            Value::Sign(text) | Value::State(text) => self.push(Style::Math, text),
            Value::Terminal(name) => {
                self.push(Style::Terminal, &if name.trim().is_empty() { name.replace(' ', "␣") } else { name.clone() })
            }
            Value::Nonterminal(name) => self.push(Style::Nonterminal, name),
            Value::Epsilon => self.push(Style::Math, "ε"),
            Value::Set(members) if members.is_empty() => self.push(Style::Math, "∅"),
            Value::Set(members) => self.join("{", members, ", ", "}"),
            Value::List(members) => self.join("", members, ", ", ""),
            Value::Sequence(symbols) if symbols.is_empty() => self.write(&Value::Epsilon),
            Value::Sequence(symbols) => self.join("", symbols, " ", ""),
            Value::Production(symbols) => {
                let (head, body) = symbols.split_at(symbols.len().min(1));
                self.join("", head, "", " → ");
                self.join("", body, " ", if body.is_empty() { "ε" } else { "" });
            }
            Value::Alternatives(bodies) => self.join("", bodies, " | ", ""),
            Value::Token(parts) => self.join("<", parts, ", ", ">"),
            Value::Message(message) => message.write(self),
        }
    }

    fn join(&mut self, open: &str, values: &[Value], separator: &str, close: &str) {
        self.push(Style::Math, open);
        for (index, value) in values.iter().enumerate() {
            self.push(Style::Math, if index > 0 { separator } else { "" });
            if index == self.most {
                self.push(Style::Math, "…");
                break;
            }
            self.write(value);
        }
        self.push(Style::Math, close);
    }
}
