//! A sheet of exercises, as a TOML file and as a link.

use lextern_practice::{Ask, Exercise, Marker};
use lextern_worksheet::plain::nfd;
use lextern_worksheet::{Diagnostic, Message, Span, Value, key, link};
use serde::de::{DeserializeOwned, Error, Unexpected};
use serde::{Deserialize, Deserializer, Serialize};

use crate::say;

/// Of the sheet and of the hand-in file.
pub const VERSION: u32 = 1;
/// How the fragment of each link to a sheet begins.
pub const ADDRESS: &str = "#sheet";

named! {
    /// Who marks the answers.
    #[derive(Default)]
    Purpose {
        /// The page, at once.
        #[default]
        Practice = "practice",
        /// The teacher, who alone has the references.
        HandIn = "hand-in",
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sheet {
    #[serde(deserialize_with = "known_version")]
    pub lextern: u32,
    #[serde(default)]
    pub title: String,
    #[serde(default)]
    pub purpose: Purpose,
    #[serde(default, rename = "exercise", skip_serializing_if = "Vec::is_empty")]
    pub exercises: Vec<Exercise>,
}

/// TOML has more ways to write a number than the first look of [`from_toml`] knows.
pub(crate) fn known_version<'de, D: Deserializer<'de>>(from: D) -> Result<u32, D::Error> {
    match u32::deserialize(from)? {
        VERSION => Ok(VERSION),
        other => Err(D::Error::invalid_value(Unexpected::Unsigned(other.into()), &VERSION.to_string().as_str())),
    }
}

/// A later version is refused before its keys can be complained of.
pub(crate) fn from_toml<T: DeserializeOwned>(text: &str, version_key: &str) -> Result<T, Box<Diagnostic>> {
    let refusal = |span: Span, why: Message| Box::new(Diagnostic::new(text, span, (why, None)));
    let version = text.trim_start_matches('\u{FEFF}').lines().find_map(|line| {
        let number = line.trim_start().strip_prefix(version_key)?.trim_start().strip_prefix('=')?;
        number.split('#').next()?.trim().parse::<u32>().ok()
    });
    if version.is_some_and(|version| version != VERSION) {
        return Err(refusal(Span::default(), say::file_newer()));
    }
    toml::from_str(text).map_err(|error| {
        let span =
            error.span().map_or(0..0, |span| text.floor_char_boundary(span.start)..text.floor_char_boundary(span.end));
        refusal(Span::new(span.start, span.end), say::sheet_unreadable(error.message()))
    })
}

pub fn link_to(toml: &str) -> String {
    format!("{ADDRESS}/{}", link::deflate(toml))
}

impl Default for Sheet {
    fn default() -> Sheet {
        Sheet { lextern: VERSION, title: String::new(), purpose: Purpose::Practice, exercises: Vec::new() }
    }
}

impl Sheet {
    pub fn read(text: &str) -> Result<Sheet, Box<Diagnostic>> {
        from_toml(text, "lextern")
    }

    pub fn text(&self) -> String {
        toml::to_string(self).unwrap_or_default()
    }

    /// The link for students.
    pub fn link(&self) -> String {
        link_to(&self.for_students().text())
    }

    /// A hand-in sheet loses each reference that is no part of its question. What stays is copied key by key, so that
    /// a new key cannot slip through.
    pub fn for_students(&self) -> Sheet {
        let copy = |exercise: &Exercise| {
            if self.purpose == Purpose::Practice || exercise.shows_reference() {
                return exercise.clone();
            }
            let Exercise {
                id,
                prompt,
                ask,
                input,
                points,
                max_states,
                forms,
                operations,
                accept,
                reject,
                choices,
                mut set,
                ..
            } = exercise.clone();
            set.retain(|key, _| key == key::ALPHABET.name());
            Exercise {
                prompt,
                input,
                points,
                max_states,
                forms,
                operations,
                accept,
                reject,
                choices,
                several: exercise.takes_several(),
                set,
                ..Exercise::bare(&id, ask)
            }
        };
        Sheet { exercises: self.exercises.iter().map(copy).collect(), ..self.clone() }
    }

    pub fn heading(&self) -> Message {
        if self.title.trim().is_empty() { say::untitled() } else { say::verbatim(Value::sign(self.title.as_str())) }
    }

    pub fn has_references(&self) -> bool {
        self.exercises.iter().all(|exercise| match exercise.ask {
            Ask::Choice => !exercise.right.is_empty(),
            Ask::Text => true,
            _ => exercise.source.is_some() || exercise.generate.is_some(),
        })
    }

    pub fn points(&self) -> f64 {
        total(self.exercises.iter().map(Exercise::points))
    }

    pub fn index_of(&self, id: &str) -> Option<usize> {
        self.exercises.iter().position(|exercise| is_same_name(&exercise.id, id))
    }

    pub fn check_id(&self, at: usize) -> Result<(), Message> {
        let id = &self.exercises[at].id;
        if id.trim().is_empty() || self.index_of(id) != Some(at) { Err(say::id_taken()) } else { Ok(()) }
    }

    /// `Err` says what is wrong with an exercise.
    pub fn markers(&self) -> Result<Vec<Marker>, Message> {
        let marker = |(at, exercise): (usize, &Exercise)| {
            let marker = self.check_id(at).and_then(|()| Marker::new(exercise.clone()));
            marker.map_err(|why| say::about_exercise(exercise.id.as_str(), why))
        };
        self.exercises.iter().enumerate().map(marker).collect()
    }

    pub fn fresh_id(&self) -> String {
        let mut ids = (self.exercises.len() + 1..).map(|number| format!("q{number}"));
        ids.find(|id| self.index_of(id).is_none()).unwrap_or_default()
    }

    /// The exercise that a file is named after, in any letter case. `q1.txt.txt`, `q1 (2).jff` and `q1-2.jff` are what
    /// Notepad, a browser and Canvas make of a name.
    pub fn exercise_of(&self, file: &str) -> Option<usize> {
        let file = file.to_lowercase();
        let stem = file.rsplit_once('.').map_or(&*file, |split| split.0);
        let inner = [".txt", ".jff"].into_iter().find_map(|ending| stem.strip_suffix(ending)).unwrap_or(stem);
        let inner = inner.strip_suffix(" - copy").or(inner.strip_suffix(" copy")).unwrap_or(inner);
        let numberless = inner.trim_end_matches(')').trim_end_matches(|c: char| c.is_ascii_digit());
        let first = numberless.strip_suffix(['-', '(']).map_or(inner, str::trim_end);
        let is_hand_in = file.ends_with(".toml");
        [&*file, stem, inner, first].into_iter().find_map(|name| self.index_of(name)).filter(|_| !is_hand_in)
    }

    /// A name for its files that any system takes.
    pub fn file_name(&self, ending: &str) -> String {
        file_name(Some(self.title.as_str()).filter(|title| !title.trim().is_empty()).unwrap_or("sheet")) + ending
    }
}

/// Letter case does not count, nor whether accents are characters of their own, as macOS writes them.
pub fn is_same_name(one: &str, other: &str) -> bool {
    match one.is_ascii() && other.is_ascii() {
        true => one.eq_ignore_ascii_case(other),
        false => nfd(&one.to_lowercase()) == nfd(&other.to_lowercase()),
    }
}

pub fn file_name(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    Vec::from_iter(words).join("-").chars().take(60).collect()
}

/// Without the dust that adding decimal fractions leaves.
pub fn total(points: impl Iterator<Item = f64>) -> f64 {
    (1e6 * points.sum::<f64>()).round() / 1e6 + 0.0
}
