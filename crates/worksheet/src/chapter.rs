//! The examples in a chapter of notes, as requests.

use lextern_core::reading::chapter;
use serde::{Deserialize, Serialize};

use crate::collection::{Collection, Entry, Purpose};
use crate::request::plain;
use crate::{Kind, Lang, Request, link};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Example {
    pub kind: Kind,
    /// Its first, counted from 1.
    pub line: usize,
    pub heading: String,
    pub source: String,
}

impl From<chapter::Example<'_>> for Example {
    fn from(own: chapter::Example) -> Example {
        Example { kind: own.kind.into(), line: own.line, heading: own.heading, source: own.source.into() }
    }
}

impl Example {
    pub fn request(&self) -> Request {
        Request::new(self.kind, self.source.as_str())
    }
}

pub fn examples(text: &str) -> Vec<Example> {
    chapter::examples(&plain::text(text, plain::Lookalikes::Plain)).into_iter().map(Example::from).collect()
}

pub fn lesson<'a>(examples: impl Iterator<Item = &'a Example>, lang: Lang) -> Collection {
    let entry = |example: &Example| Entry {
        title: if example.heading.is_empty() { example.kind.title().text(lang) } else { example.heading.clone() },
        link: link::plain(&example.request()),
    };
    Collection { purpose: Purpose::Lesson, entries: examples.map(entry).collect() }
}
