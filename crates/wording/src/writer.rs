//! Sets values and messages as text in one language.

use std::borrow::Borrow;

use super::{Lang, Message, Value, escape, is_visible};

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
    if is_plain(text) { text.into() } else { text.chars().map(escape).collect() }
}

fn is_plain(text: &str) -> bool {
    text.chars().all(|c| matches!(c, ' '..='~') || is_visible(c))
}

impl Value {
    pub fn runs(&self, lang: Lang) -> Vec<Run> {
        let mut writer = Writer::new(lang);
        writer.write(self);
        writer.runs
    }

    pub fn text(&self, lang: Lang) -> String {
        self.runs(lang).into_iter().map(|run| run.text).collect()
    }
}

impl Message {
    pub fn runs(&self, lang: Lang) -> Vec<Run> {
        let mut writer = Writer::new(lang);
        self.write(&mut writer);
        writer.runs
    }

    pub fn text(&self, lang: Lang) -> String {
        self.runs(lang).into_iter().map(|run| run.text).collect()
    }

    /// Templates have `` `code` ``, `{0}` for an argument, and `{0|state|states}` for a word that agrees with one.
    fn write(&self, writer: &mut Writer) {
        for (index, part) in self.template(writer.lang).split('`').enumerate() {
            if index % 2 == 1 {
                writer.push(Style::Code, part);
                continue;
            }
            for (index, piece) in part.split(['{', '}']).enumerate() {
                let mut fields = piece.split('|');
                let argument = fields.next().and_then(|number| self.1.get(number.parse::<usize>().ok()?));
                match (argument.filter(|_| index % 2 == 1), fields.next().zip(fields.next())) {
                    (None, _) => writer.push(Style::Prose, piece),
                    (Some(value), Some((one, many))) => {
                        writer.push(Style::Prose, if value.is_one() { one } else { many })
                    }
                    (Some(value), None) => writer.write_briefly(value),
                }
            }
        }
    }
}

struct Writer {
    lang: Lang,
    runs: Vec<Run>,
    /// Members of a list, or a third of the characters of a text, after which the rest is left out.
    most: usize,
}

impl Writer {
    fn new(lang: Lang) -> Writer {
        Writer { lang, runs: Vec::new(), most: usize::MAX }
    }

    fn push(&mut self, style: Style, text: &str) {
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.style == style && is_plain(text) => last.text += text,
            Some(last) if last.style == style => last.text += &printable(text),
            _ => self.runs.push(Run { style, text: printable(text) }),
        }
    }

    /// For a sentence, which must stay a sentence however large its arguments are.
    fn write_briefly(&mut self, value: &Value) {
        let most = std::mem::replace(&mut self.most, 24);
        // A comma would be lost among the sentence's own.
        match value {
            Value::Terminal(name) if name == "," => self.write(&value.as_member()),
            _ => self.write(value),
        }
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
            Value::Set(members) => self.join("{", members.iter().map(Value::as_member), ", ", "}"),
            Value::List(members) => self.join("", members.iter().map(Value::as_member), ", ", ""),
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

    fn join(&mut self, open: &str, values: impl IntoIterator<Item: Borrow<Value>>, separator: &str, close: &str) {
        self.push(Style::Math, open);
        for (index, value) in values.into_iter().enumerate() {
            self.push(Style::Math, if index > 0 { separator } else { "" });
            if index == self.most {
                self.push(Style::Math, "…");
                break;
            }
            self.write(value.borrow());
        }
        self.push(Style::Math, close);
    }
}
