//! What a teacher has decided, over the marker's head. It is kept apart from the marks, so it survives marking again.

use lextern_practice::Exercise;
use lextern_worksheet::{Diagnostic, Message};
use serde::{Deserialize, Serialize};

use super::examiner::tidy;
use crate::say;
use crate::sheet::{Sheet, VERSION, from_toml, is_same_name, known_version};

const VERSION_KEY: &str = "lextern-decisions";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Decisions {
    #[serde(rename = "lextern-decisions", deserialize_with = "known_version")]
    version: u32,
    #[serde(default, rename = "mark", skip_serializing_if = "Vec::is_empty")]
    pub marks: Vec<Decision>,
    #[serde(default, rename = "choice", skip_serializing_if = "Vec::is_empty")]
    pub choices: Vec<Choice>,
}

/// It holds for all who gave `answer`, or for `student` alone. With both, it holds while that student gives that answer.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Decision {
    pub exercise: String,
    pub student: Option<String>,
    pub answer: Option<String>,
    /// With none, the marker's stands.
    pub score: Option<f64>,
    /// The exercise's points at the time, so that the score keeps its share if those change.
    pub out_of: Option<f64>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub comment: String,
}

/// Which of a student's files counts, where they differ.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Choice {
    pub student: String,
    /// Each of these is preferred to those after it.
    pub digests: Vec<String>,
    /// Whether the hand-ins under this name are by different students, so that all count.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub namesakes: bool,
}

impl Default for Decisions {
    fn default() -> Decisions {
        Decisions { version: VERSION, marks: Vec::new(), choices: Vec::new() }
    }
}

impl Decision {
    fn has_same_subject(&self, other: &Decision) -> bool {
        (&self.exercise, &self.student, &self.answer) == (&other.exercise, &other.student, &other.answer)
    }

    pub fn score_of(&self, points: f64) -> Option<f64> {
        let scale = self.out_of.filter(|&out_of| out_of > 0.0).map_or(1.0, |out_of| points / out_of);
        self.score.map(|score| ((1e6 * score * scale).round() / 1e6).max(0.0).min(points))
    }
}

impl Decisions {
    pub fn is_one(text: &str) -> bool {
        text.lines().any(|line| line.trim_start_matches(['\u{FEFF}', ' ']).starts_with(VERSION_KEY))
    }

    pub fn read(text: &str) -> Result<Decisions, Box<Diagnostic>> {
        let mut read: Decisions = from_toml(text, VERSION_KEY)?;
        read.marks.iter_mut().for_each(|decision| decision.answer = decision.answer.as_deref().map(tidy));
        Ok(read)
    }

    pub fn text(&self) -> String {
        toml::to_string(self).unwrap_or_default()
    }

    /// `Err` says which does not fit the sheet.
    pub fn check(&self, sheet: &Sheet) -> Result<(), Message> {
        self.marks.iter().try_for_each(|Decision { exercise: id, student, answer, score, out_of, .. }| {
            let exercise =
                &sheet.exercises[sheet.index_of(id).ok_or_else(|| say::decision_has_no_exercise(id.as_str()))?];
            let most = out_of.unwrap_or(exercise.points());
            match () {
                () if student.is_none() && answer.is_none() => Err(say::decision_has_no_subject()),
                () if score.is_some_and(|score| !(0.0..=most).contains(&score)) => {
                    Err(say::score_range(most.to_string()))
                }
                () => Ok(()),
            }
            .map_err(|why| say::about_exercise(id.as_str(), why))
        })
    }

    /// One for the student goes before one for the answer.
    pub(super) fn on(&self, exercise: &Exercise, student: &str, answer: &str) -> Option<&Decision> {
        let holds = |decision: &&Decision| {
            decision.answer.as_ref().is_none_or(|decided| decided == answer)
                && decision.student.as_ref().is_none_or(|decided| is_same_name(decided, student))
                && is_same_name(&decision.exercise, &exercise.id)
        };
        self.marks.iter().filter(holds).max_by_key(|decision| (decision.student.is_some(), decision.answer.is_some()))
    }

    pub(super) fn choice_of(&self, student: &str) -> Option<&Choice> {
        self.choices.iter().find(|choice| is_same_name(&choice.student, student))
    }

    pub fn withdraw(&mut self, decision: &Decision) {
        self.marks.retain(|known| !known.has_same_subject(decision));
    }

    pub fn decide(&mut self, decision: Decision) {
        self.withdraw(&decision);
        self.marks.push(decision);
    }

    /// What was preferred before stays so, after what is preferred now.
    pub fn choose(&mut self, mut choice: Choice) {
        let earlier = self.choices.extract_if(.., |known| is_same_name(&known.student, &choice.student));
        let earlier =
            Vec::from_iter(earlier.flat_map(|known| known.digests).filter(|digest| !choice.digests.contains(digest)));
        choice.digests.extend(earlier);
        self.choices.push(choice);
    }

    /// Where both decide one thing, `later` holds.
    pub fn merge(&mut self, later: Decisions) {
        later.marks.into_iter().for_each(|decision| self.decide(decision));
        later.choices.into_iter().for_each(|choice| self.choose(choice));
    }
}
