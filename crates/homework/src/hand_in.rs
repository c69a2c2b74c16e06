//! All of a student's answers, with the students' copy of the sheet so that the work can go on.

use std::collections::BTreeMap;

use lextern_worksheet::{Message, link};
use serde::{Deserialize, Serialize};

use crate::sheet::{ADDRESS, Sheet, VERSION, from_toml, known_version, link_to};

const VERSION_KEY: &str = "lextern-hand-in";

/// Other keys, such as a score, are passed over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandIn {
    #[serde(rename = "lextern-hand-in", deserialize_with = "known_version")]
    version: u32,
    /// The name or number that the student typed. Generated exercises are drawn from it.
    #[serde(default)]
    pub student: String,
    /// By the exercise's id.
    #[serde(default)]
    pub answers: BTreeMap<String, String>,
    /// No mark depends on it.
    #[serde(default)]
    pub sheet: Sheet,
}

impl HandIn {
    pub fn blank(sheet: Sheet) -> HandIn {
        HandIn { version: VERSION, student: String::new(), answers: BTreeMap::new(), sheet }
    }

    pub fn is_one(text: &str) -> bool {
        text.lines().any(|line| line.trim_start_matches(['\u{FEFF}', ' ']).starts_with(VERSION_KEY))
    }

    /// A sheet alone is a hand-in with no answers yet.
    pub fn read(text: &str) -> Result<HandIn, Message> {
        let read =
            if HandIn::is_one(text) { from_toml(text, VERSION_KEY) } else { Sheet::read(text).map(HandIn::blank) };
        read.map_err(|error| error.placed())
    }

    /// The one that a file is, or else those that its links hold.
    pub fn all_in(text: &str) -> impl Iterator<Item = Result<HandIn, Message>> {
        let own = HandIn::is_one(text).then(|| HandIn::read(text));
        let links = text.split(ADDRESS).skip(1).filter_map(|rest| rest.strip_prefix('/')?.split_whitespace().next());
        let mut links = Vec::from_iter(links.map(|data| data.split(['"', '<', ',', '&']).next().unwrap_or(data)));
        // A page has each link twice: as its address, and as its text.
        links.dedup();
        links.retain(|_| own.is_none());
        own.into_iter().chain(links.into_iter().map(|data| HandIn::read(&link::inflate(data)?)))
    }

    pub fn text(&self) -> String {
        toml::to_string(self).unwrap_or_default()
    }

    pub fn link(&self) -> String {
        link_to(&self.text())
    }

    /// It is empty if there is none.
    pub fn answer(&self, id: &str) -> &str {
        self.answers.iter().find(|own| own.0.to_lowercase() == id.to_lowercase()).map_or("", |own| own.1)
    }
}
