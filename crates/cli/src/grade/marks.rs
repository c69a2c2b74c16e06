//! The marks of a class, in each format.

use clap::ValueEnum;
use lextern_worksheet::practice::{Exercise, Marking};
use lextern_worksheet::wording::printable;
use lextern_worksheet::{Lang, export};

use crate::{Failure, say};

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Gradescope,
}

/// Of one student.
pub struct Marks {
    pub name: String,
    /// One for each exercise, with its score.
    pub answers: Vec<(Marking, f64)>,
}

impl Marks {
    fn score(&self) -> f64 {
        (1e6 * self.answers.iter().map(|own| own.1).sum::<f64>()).round() / 1e6 + 0.0
    }
}

pub fn write(students: &[Marks], exercises: &[Exercise], format: Format, lang: Lang) -> Result<String, Failure> {
    let ids = Vec::from_iter(exercises.iter().map(|own| own.id.as_str()));
    Ok(match format {
        Format::Text if students.is_empty() => say::cli_sheet_is_sound(ids.len()).text(lang) + "\n",
        Format::Text => Vec::from_iter(students.iter().map(|own| text(own, exercises, lang))).join("\n"),
        Format::Json => format!(
            "{}\n",
            serde_json::json!({ "students": Vec::from_iter(students.iter().map(|own| json(own, &ids, lang))) })
        ),
        Format::Gradescope => match students {
            [only] => format!("{}\n", gradescope(only, exercises, lang)),
            _ => return Err(Failure::Usage(say::cli_one_student(students.len()))),
        },
        Format::Csv => {
            let header = ["student"].into_iter().chain(ids).chain(["total"]).map(String::from).collect();
            let row = |own: &Marks| {
                let scores =
                    own.answers.iter().map(|answer| answer.1).chain([own.score()]).map(|score| score.to_string());
                [own.name.clone()].into_iter().chain(scores).collect()
            };
            export::csv([header].into_iter().chain(students.iter().map(row)))
        }
    })
}

fn feedback(marking: &Marking, lang: Lang) -> String {
    marking.remarks.iter().cloned().reduce(say::two_sentences).map(|all| all.text(lang)).unwrap_or_default()
}

fn text(student: &Marks, exercises: &[Exercise], lang: Lang) -> String {
    let line = |((marking, score), exercise): (&(Marking, f64), &Exercise)| {
        let (id, verdict) = (printable(&exercise.id), marking.verdict.title().text(lang));
        format!("  {id} · {score}/{} · {verdict}\n    {}\n", exercise.points(), feedback(marking, lang))
    };
    let most: f64 = exercises.iter().map(Exercise::points).sum();
    format!(
        "{} · {}/{most}\n{}",
        printable(&student.name),
        student.score(),
        String::from_iter(student.answers.iter().zip(exercises).map(line))
    )
}

fn json(student: &Marks, ids: &[&str], lang: Lang) -> serde_json::Value {
    let answer = |((marking, score), id): (&(Marking, f64), &&str)| {
        let (witness, should) = marking
            .witness
            .clone()
            .map(|(word, is_wanted)| (word, if is_wanted { "accept" } else { "reject" }))
            .unzip();
        serde_json::json!({
            "id": id, "verdict": marking.verdict, "score": score, "witness": witness, "should": should, "broken": marking.broken, "feedback": feedback(marking, lang),
        })
    };
    serde_json::json!({ "name": student.name, "score": student.score(), "answers": Vec::from_iter(student.answers.iter().zip(ids).map(answer)) })
}

fn gradescope(student: &Marks, exercises: &[Exercise], lang: Lang) -> serde_json::Value {
    let test = |((marking, score), exercise): (&(Marking, f64), &Exercise)| {
        serde_json::json!({
            "name": exercise.id, "score": score, "max_score": exercise.points(), "output": feedback(marking, lang), "visibility": "visible",
        })
    };
    serde_json::json!({ "score": student.score(), "tests": Vec::from_iter(student.answers.iter().zip(exercises).map(test)) })
}
