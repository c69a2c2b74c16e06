//! A view's result as a JSON object. Long lists are made while they are written, so they never stand in memory.

use std::io::{self, BufWriter, Write};

use lextern_core::Budget;
use serde::{Serialize, Serializer as _};
use serde_json::ser::{Formatter, Serializer};
use serde_json::{Result, Value};

use crate::Worksheet;

type Out<'a> = BufWriter<&'a mut dyn Write>;
type Field<'a> = Box<dyn FnOnce(&mut Serializer<&mut Out, Escaping>) -> Result<()> + 'a>;

#[derive(Default)]
pub struct Facts<'a>(Vec<(String, Field<'a>)>);

/// JSON escapes only the control characters below U+0020, and terminals obey the others too.
struct Escaping;

impl Formatter for Escaping {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, mut text: &str) -> io::Result<()> {
        if !text.bytes().any(|byte| matches!(byte, 0x7F | 0xC2)) {
            return out.write_all(text.as_bytes());
        }
        while let Some((at, c)) = text.char_indices().find(|found| found.1.is_control()) {
            write!(out, "{}\\u{:04x}", &text[..at], u32::from(c))?;
            text = &text[at + c.len_utf8()..];
        }
        out.write_all(text.as_bytes())
    }
}

impl<'a> Facts<'a> {
    fn field(mut self, key: &str, field: Field<'a>) -> Self {
        self.0.push((key.into(), field));
        self
    }

    pub fn with(self, key: &str, value: impl Serialize + 'a) -> Self {
        self.field(key, Box::new(move |out| value.serialize(out)))
    }

    pub fn with_list(self, key: &str, items: impl Iterator<Item: Serialize> + 'a) -> Self {
        self.field(key, Box::new(|out| out.collect_seq(items)))
    }

    pub fn with_map<V: Serialize>(self, key: &str, pairs: impl Iterator<Item = (&'a str, V)> + 'a) -> Self {
        self.field(key, Box::new(|out| out.collect_map(pairs)))
    }

    /// Writing stops where `out` fails, which is for its owner to notice.
    pub fn write(self, out: &mut dyn Write) {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let fields = self.0.into_iter().enumerate().try_for_each(|(index, (key, field))| {
            write!(out, "{}{}:", if index == 0 { '{' } else { ',' }, Value::from(key))?;
            field(&mut Serializer::with_formatter(&mut out, Escaping)).map_err(io::Error::from)
        });
        _ = fields.and_then(|()| out.write_all(b"}\n"));
    }

    /// For one that stands inside another.
    pub fn into_value(self) -> Value {
        let mut text = Vec::new();
        self.write(&mut text);
        serde_json::from_slice(&text).unwrap_or_default()
    }
}

impl From<Value> for Facts<'_> {
    fn from(object: Value) -> Self {
        let Value::Object(fields) = object else { return Facts::default() };
        fields.into_iter().fold(Facts::default(), |facts, (key, value)| facts.with(&key, value))
    }
}

/// Names with their values, for a JSON object inside a list. It costs far less than a [`Value`].
pub struct Object<'a, V>(pub Vec<(&'a str, V)>);

impl<V: Serialize> Serialize for Object<'_, V> {
    fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

/// Charges for what is written, since that is when long lists are made.
pub(super) struct Metered<'a> {
    pub out: &'a mut dyn Write,
    pub budget: &'a mut Budget,
}

impl Write for Metered<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.budget.spend(bytes.len() / 2).map_err(|_| io::ErrorKind::QuotaExceeded)?;
        self.out.write_all(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Where the facts go, and the sentences of the steps if they were asked for.
pub struct Destination<'a> {
    pub out: &'a mut dyn Write,
    pub steps: Option<Vec<String>>,
}

impl Destination<'_> {
    /// Adds how the text was read, and any steps.
    pub fn write(&mut self, facts: Facts, worksheet: &Worksheet) {
        let readings = worksheet.readings.iter().map(|reading| (reading.key.name(), reading.value.as_str()));
        let facts = facts.with("read_as", readings.collect::<Value>());
        self.steps.take().into_iter().fold(facts, |facts, steps| facts.with("steps", steps)).write(self.out);
    }
}
