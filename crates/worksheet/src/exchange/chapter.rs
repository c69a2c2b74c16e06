//! The examples in a chapter of notes, as requests.

use lextern_core::reading::chapter;

use crate::collection::{Collection, Entry, Purpose};
use crate::request::plain;
pub use crate::sheet::Example;
use crate::wording::grouped;
use crate::{Lang, Message, Request, link, say};

impl From<&Example> for Request {
    fn from(example: &Example) -> Request {
        Request::new(example.kind, example.source.as_str())
    }
}

pub fn examples(text: &str) -> Vec<Example> {
    chapter::examples(&plain::text(text, plain::Lookalikes::Plain)).into_iter().map(Example::from).collect()
}

/// Why the text has too much in it to look for examples, if it has.
pub fn limit_passed(text: &str) -> Option<Message> {
    chapter::check_size(text).err().map(|passed| say::limit_work(grouped(passed.bound)))
}

pub fn lesson<'a>(examples: impl Iterator<Item = &'a Example>, lang: Lang) -> Collection {
    let entry = |example: &Example| Entry {
        title: if example.heading.is_empty() { example.kind.title().text(lang) } else { example.heading.clone() },
        link: link::plain(&example.into()),
    };
    Collection { purpose: Purpose::Lesson, entries: examples.map(entry).collect() }
}
