//! The examples in a chapter of notes, as requests.

use lextern_worksheet::{Example, Message, grouped, plain};

use crate::{chapter, say};

pub(crate) fn example(found: chapter::Example) -> Example {
    Example {
        kind: found.kind,
        line: found.line,
        headings: found.headings,
        quoted: found.quoted,
        source: found.source.into(),
    }
}

pub fn examples(text: &str) -> Vec<Example> {
    chapter::examples(&plain::text(text, plain::Lookalikes::Plain)).into_iter().map(example).collect()
}

/// Why the text has too much in it to look for examples, if it has.
pub fn limit_passed(text: &str) -> Option<Message> {
    chapter::check_size(text).err().map(|passed| say::limit_work(grouped(passed.bound)))
}
