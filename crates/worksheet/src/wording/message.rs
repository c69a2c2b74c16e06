use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::value::{Run, Style, Value, Writer};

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

/// The messages of each language, one on each line.
static TEXTS: [&str; Lang::ALL.len()] = include!(concat!(env!("OUT_DIR"), "/texts.rs"));

/// A message of the catalogue with its arguments, not yet in any language. Made by the functions of [`super::say`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message(usize, Vec<Value>);

impl Lang {
    /// The language's name for itself.
    pub fn label(self) -> String {
        super::say::language_name().text(self)
    }

    fn template(self, key: usize) -> &'static str {
        static LINES: [OnceLock<Vec<&str>>; Lang::ALL.len()] = [const { OnceLock::new() }; Lang::ALL.len()];
        LINES[self as usize]
            .get_or_init(|| TEXTS[self as usize].lines().collect())
            .get(key)
            .copied()
            .unwrap_or_default()
    }
}

impl Message {
    pub(super) fn new(key: usize, arguments: Vec<Value>) -> Message {
        Message(key, arguments)
    }

    /// With `""` for each name that is empty, which would otherwise leave a hole in the sentence.
    pub(super) fn with_empty_names_shown(mut self) -> Message {
        self.1.iter_mut().filter(|value| **value == Value::from("")).for_each(|value| *value = "\"\"".into());
        self
    }

    pub fn runs(&self, lang: Lang) -> Vec<Run> {
        let mut writer = Writer::new(lang);
        self.write(&mut writer);
        writer.runs
    }

    pub fn text(&self, lang: Lang) -> String {
        self.runs(lang).into_iter().map(|run| run.text).collect()
    }

    /// Templates have `` `code` ``, `{0}` for an argument, and `{0|state|states}` for a word that agrees with one.
    pub(super) fn write(&self, writer: &mut Writer) {
        for (index, part) in writer.lang.template(self.0).split('`').enumerate() {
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
