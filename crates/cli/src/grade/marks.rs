//! The marks of a class, in each format.

use clap::ValueEnum;
use lextern_homework::class::{Answer, Examiner, Marks, Mistake, mistakes, reports};
use lextern_homework::sheet::Sheet;
use lextern_worksheet::Lang;
use lextern_worksheet::practice::Exercise;
use lextern_worksheet::wording::printable;
use serde_json::{Value, json};

use crate::{Failure, say};

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Gradescope,
}

/// An exercise, a mistake, and the answer that stands for it.
type Common<'a> = (&'a Exercise, Mistake, &'a Answer);

pub fn write(sheet: &Sheet, class: &[Marks], format: Format, lang: Lang) -> Result<String, Failure> {
    let common = || {
        let all = mistakes(&Examiner::new(sheet).map_err(Failure::Unreadable)?, class).into_iter().enumerate();
        let all = all.flat_map(|(at, own)| own.into_iter().map(move |own| (at, &class[own.student].answers[at], own)));
        Ok::<_, Failure>(all.map(|(at, answer, own)| (&sheet.exercises[at], own, answer)))
    };
    Ok(match (format, class) {
        (Format::Text, []) => say::cli_sheet_is_sound(sheet.exercises.len()).text(lang) + "\n",
        (Format::Text, _) => {
            let shared = String::from_iter(common()?.filter(|own| own.1.count > 1).map(|own| mistake_text(own, lang)));
            let shared = (!shared.is_empty()).then(|| format!("{}\n{shared}", say::tab_mistakes().text(lang)));
            Vec::from_iter(class.iter().map(|own| text(own, sheet, lang)).chain(shared)).join("\n")
        }
        (Format::Json, _) => {
            let students = Vec::from_iter(class.iter().map(|own| student_json(own, sheet, lang)));
            format!(
                "{}\n",
                json!({ "students": students, "mistakes": Vec::from_iter(common()?.map(|own| mistake_json(own, lang))) })
            )
        }
        (Format::Gradescope, [only]) => format!("{}\n", gradescope(only, sheet, lang)),
        (Format::Gradescope, _) => return Err(Failure::Usage(say::cli_one_student(class.len()))),
        (Format::Csv, _) => reports::csv(sheet, class),
    })
}

fn text(student: &Marks, sheet: &Sheet, lang: Lang) -> String {
    let line = |(Answer { marking, score, .. }, exercise): (&Answer, &Exercise)| {
        let (id, verdict) = (printable(&exercise.id), marking.verdict.title().text(lang));
        format!("  {id} · {score}/{} · {verdict}\n    {}\n", exercise.points(), marking.feedback().text(lang))
    };
    let lines = String::from_iter(student.answers.iter().zip(&sheet.exercises).map(line));
    format!("{} · {}/{}\n{lines}", printable(&student.name), student.score(), sheet.points())
}

fn mistake_text((exercise, mistake, answer): Common, lang: Lang) -> String {
    let said = say::two_sentences(say::so_many_students(mistake.count), answer.marking.feedback());
    format!("  {} · {}\n", printable(&exercise.id), said.text(lang))
}

fn mistake_json((exercise, mistake, answer): Common, lang: Lang) -> Value {
    let (source, marking) = (reports::nameless(exercise, &answer.text).map(|own| own.source), &answer.marking);
    let witness = marking.witness.as_ref().map(|own| &own.0);
    json!({ "id": exercise.id, "count": mistake.count, "answer": source, "witness": witness, "feedback": marking.feedback().text(lang) })
}

fn student_json(student: &Marks, sheet: &Sheet, lang: Lang) -> Value {
    let answer = |(Answer { marking, score, .. }, exercise): (&Answer, &Exercise)| {
        let (witness, should) = marking
            .witness
            .clone()
            .map(|(word, is_wanted)| (word, if is_wanted { "accept" } else { "reject" }))
            .unzip();
        json!({
            "id": exercise.id, "verdict": marking.verdict, "score": score, "witness": witness, "should": should,
            "broken": marking.broken, "feedback": marking.feedback().text(lang),
        })
    };
    let answers = Vec::from_iter(student.answers.iter().zip(&sheet.exercises).map(answer));
    json!({ "name": student.name, "id": student.id, "score": student.score(), "answers": answers })
}

fn gradescope(student: &Marks, sheet: &Sheet, lang: Lang) -> Value {
    let test = |(answer, exercise): (&Answer, &Exercise)| {
        let output = answer.marking.feedback().text(lang);
        json!({ "name": exercise.id, "score": answer.score, "max_score": exercise.points(), "output": output, "visibility": "visible" })
    };
    json!({ "score": student.score(), "tests": Vec::from_iter(student.answers.iter().zip(&sheet.exercises).map(test)) })
}
