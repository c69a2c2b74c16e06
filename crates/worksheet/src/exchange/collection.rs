//! Titled views in order: a lesson, or the documents that are kept in a browser.
//!
//! As text, the first line is `// Lextern lesson 1` or `// Lextern documents 1`, and each other is a plain link, a space
//! and a title. As a link, it is `#lesson/` and that text, packed as any link is.

use crate::{Message, Request, link, say};

const VERSION: &str = "1";
const LINK: &str = "#lesson/";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Lesson,
    Documents,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub title: String,
    /// It stays text, so that saving a collection never drops a key that this release does not know.
    pub link: String,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Collection {
    pub purpose: Purpose,
    pub entries: Vec<Entry>,
}

impl Entry {
    /// One that would open on its finished answer opens on its question.
    pub fn slide(title: String, request: &Request) -> Entry {
        let step = request.step.or(Some(Request::QUESTION));
        Entry { title, link: link::plain(&Request { step, lang: None, ..request.clone() }) }
    }
}

impl Purpose {
    pub fn name(self) -> &'static str {
        ["lesson", "documents"][self as usize]
    }
}

impl Collection {
    pub fn lesson(slides: impl IntoIterator<Item = Entry>) -> Collection {
        Collection { purpose: Purpose::Lesson, entries: slides.into_iter().collect() }
    }

    pub fn text(&self) -> String {
        let line = |entry: &Entry| format!("{} {}\n", entry.link, entry.title.replace(['\n', '\r'], " "));
        format!("// Lextern {} {VERSION}\n{}", self.purpose.name(), String::from_iter(self.entries.iter().map(line)))
    }

    pub fn link(&self) -> String {
        format!("{LINK}{}", link::deflate(&self.text()))
    }

    /// `None` if the text is no collection at all.
    pub fn read(text: &str) -> Option<Result<Collection, Message>> {
        let mut lines = text.trim_start_matches('\u{FEFF}').split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        let (name, version) = lines.next()?.strip_prefix("// Lextern ")?.trim_end().split_once(' ')?;
        let purpose = [Purpose::Lesson, Purpose::Documents].into_iter().find(|purpose| purpose.name() == name)?;
        if version.parse::<u32>().ok()?.to_string() != VERSION {
            return Some(Err(say::file_newer()));
        }
        let entry = |(index, line): (usize, &str)| {
            let (link, title) = line.split_once(' ').unwrap_or((line, ""));
            link::open(link).map_err(|why| say::entry_unreadable(index + 1, why))?;
            Ok(Entry { title: title.into(), link: link.into() })
        };
        Some(lines.enumerate().map(entry).collect::<Result<_, _>>().map(|entries| Collection { purpose, entries }))
    }

    /// `None` if the link is not that of a lesson.
    pub fn open(link: &str) -> Option<Result<Collection, Message>> {
        let text = link::inflate(link.split_once(LINK)?.1);
        Some(text.and_then(|text| Collection::read(&text).unwrap_or(Err(say::link_damaged()))))
    }
}
