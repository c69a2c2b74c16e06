//! Everything that a person reads. The sentences are in folders named `messages`, one file for each language.

mod value;
mod writer;

use std::cell::RefCell;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Deserializer, Serialize};
pub use value::Value;
pub use writer::{Run, Style, printable};

/// One function for each message of this crate.
pub mod say {
    use super::{Message, Value};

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

/// A text that is a part of the program, behind a thin pointer.
pub type Fixed = &'static &'static str;

/// A text that the page's other module sent. Each is kept once, and a program has only so many.
pub(crate) fn kept<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Fixed, D::Error> {
    thread_local!(static KEPT: RefCell<FxHashMap<&'static str, Fixed>> = RefCell::default());
    let text = String::deserialize(deserializer)?;
    Ok(KEPT.with_borrow_mut(|kept| {
        kept.get(text.as_str()).copied().unwrap_or_else(|| {
            let fixed: Fixed = Box::leak(Box::new(&*text.leak()));
            *kept.entry(fixed).or_insert(fixed)
        })
    }))
}

/// A sentence with its arguments, not yet in any language. Made by the functions of a module named `say`.
///
/// It carries its text in each language, one on each line, so a program holds only the sentences that it can say.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Message(#[serde(deserialize_with = "kept")] Fixed, Vec<Value>);

impl Message {
    pub fn new(templates: Fixed, arguments: Vec<Value>) -> Message {
        Message(templates, arguments)
    }

    fn template(&self, lang: Lang) -> &'static str {
        self.0.split('\n').nth(lang as usize).unwrap_or_default()
    }

    pub fn arguments(&mut self) -> &mut [Value] {
        &mut self.1
    }

    /// Takes out what the catalogue marks as gaps, here and in the clauses inside, and returns the one that is asked.
    pub fn cut_gaps(&mut self) -> Option<Value> {
        let (mut asked, gaps) = (None, self.0.split('\n').nth(Lang::ALL.len()).unwrap_or_default());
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
    pub(crate) fn with_empty_names_shown(mut self) -> Message {
        self.1.iter_mut().filter(|value| **value == Value::from("")).for_each(|value| *value = "\"\"".into());
        self
    }
}
