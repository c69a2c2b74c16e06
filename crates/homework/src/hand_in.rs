//! All of a student's answers, with the students' copy of the sheet so that the work can go on.

use std::collections::BTreeMap;

use lextern_worksheet::{Message, link};
use serde::{Deserialize, Serialize};

use crate::sheet::{ADDRESS, Sheet, VERSION, from_toml, is_same_name, known_version, link_to};

const VERSION_KEY: &str = "lextern-hand-in";

/// Other keys, such as a score, are passed over.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct HandIn {
    #[serde(rename = "lextern-hand-in", deserialize_with = "known_version")]
    version: u32,
    /// The name or number that the student typed. Generated exercises are drawn from it.
    #[serde(default)]
    pub student: String,
    /// When an answer or the name last changed, in milliseconds since 1970. No mark depends on it.
    pub changed: Option<u64>,
    /// By the exercise's id.
    #[serde(default)]
    pub answers: BTreeMap<String, String>,
    /// No mark depends on it.
    #[serde(default)]
    pub sheet: Sheet,
}

impl HandIn {
    pub fn blank(sheet: Sheet) -> HandIn {
        HandIn { version: VERSION, student: String::new(), changed: None, answers: BTreeMap::new(), sheet }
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

    /// The one that a text is or has pasted into it, or else those that its links hold.
    pub fn all_in(text: &str) -> impl Iterator<Item = Result<HandIn, Message>> {
        let whole = HandIn::is_one(text).then(|| HandIn::read(text).or_else(|why| HandIn::pasted_in(text).ok_or(why)));
        let links = text.split(ADDRESS).skip(1).filter_map(|rest| rest.strip_prefix('/')?.split_whitespace().next());
        let is_data = |c: char| c.is_ascii_alphanumeric() || "-_%".contains(c);
        let mut links = Vec::from_iter(links.filter_map(|data| data.split(|c| !is_data(c)).next()));
        // A page has each link twice: as its address, and as its text, which may be cut short.
        links.sort_unstable_by(|one, other| other.cmp(one));
        links.dedup_by(|shorter, longer| longer.starts_with(*shorter));
        links.retain(|_| whole.is_none());
        whole.into_iter().chain(links.into_iter().map(|data| HandIn::read(&link::inflate(data)?)))
    }

    /// With a greeting above it, and perhaps another below its sheet.
    fn pasted_in(text: &str) -> Option<HandIn> {
        let text = &text[text.find(VERSION_KEY)?..];
        let error = match from_toml(text, VERSION_KEY) {
            Ok(hand_in) => return Some(hand_in),
            Err(error) => error,
        };
        let above = &text[..text[..error.span.start].rfind('\n')?];
        above.lines().any(|line| line.trim() == "[sheet]").then(|| from_toml(above, VERSION_KEY).ok())?
    }

    pub fn text(&self) -> String {
        toml::to_string(self).unwrap_or_default()
    }

    pub fn link(&self) -> String {
        link_to(&self.text())
    }

    pub fn has_same_answers(&self, other: &HandIn) -> bool {
        (&self.student, &self.answers) == (&other.student, &other.answers)
    }

    /// It is empty if there is none.
    pub fn answer(&self, id: &str) -> &str {
        self.answers.iter().find(|answer| is_same_name(answer.0, id)).map_or("", |answer| answer.1)
    }

    pub fn set_answer(&mut self, id: &str, text: &str) {
        self.answers.retain(|known, _| !is_same_name(known, id));
        self.answers.extend((!text.is_empty()).then(|| (id.into(), text.into())));
    }

    /// Whether it has an answer to a question that `sheet` does not ask.
    pub fn is_for_other_sheet(&self, sheet: &Sheet) -> bool {
        let question = |sheet: &Sheet, id: &str| {
            let exercise = sheet.exercises[sheet.index_of(id)?].clone();
            let source = exercise.source.clone().filter(|_| exercise.shows_reference());
            Some((
                exercise.prompt.trim().to_string(),
                exercise.ask,
                source,
                exercise.input,
                exercise.generate,
                exercise.choices,
            ))
        };
        self.answers.keys().any(|id| match (question(sheet, id), question(&self.sheet, id)) {
            (Some(asked), Some(answered)) => asked != answered,
            (asked, _) => asked.is_none(),
        })
    }
}
