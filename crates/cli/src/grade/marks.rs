//! The marks as text and as JSON.

use clap::ValueEnum;
use lextern_homework::class::{Mark, Marks, Mistake, Review, mistakes};
use lextern_homework::sheet::{Purpose, Sheet};
use lextern_practice::{Exercise, Marker};
use lextern_worksheet::{Lang, printable};
use serde_json::{Value, json};

use crate::{Failure, say};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Gradescope,
}

pub fn write(sheet: &Sheet, class: &[Marks], review: &Review, format: Format, lang: Lang) -> Result<String, Failure> {
    Ok(match (format, class) {
        (Format::Json, _) => {
            let students = Vec::from_iter(class.iter().map(|marks| student_json(marks, sheet, lang)));
            let mistakes = Vec::from_iter(mistakes(sheet, class)?.iter().map(|one| mistake_json(one, sheet, lang)));
            let unused = review.unused.iter().map(|one| json!({ "file": one.file, "reason": one.reason.text(lang) }));
            format!("{}\n", json!({ "students": students, "mistakes": mistakes, "unused": Vec::from_iter(unused) }))
        }
        (Format::Gradescope, [only]) => format!("{}\n", gradescope(only, sheet, lang)),
        (Format::Gradescope, _) => return Err(Failure::Usage(say::cli_one_student(class.len()))),
        (_, []) => {
            let alphabet = |marker: &Marker| {
                let said = say::about_exercise(marker.exercise.id.as_str(), say::task_alphabet(marker.alphabet()?));
                Some(format!("  {}\n", said.text(lang)))
            };
            let alphabets = String::from_iter(sheet.markers()?.iter().filter_map(alphabet));
            format!("{}\n{alphabets}", say::cli_sheet_is_sound(sheet.exercises.len()).text(lang))
        }
        _ => {
            let shared = mistakes(sheet, class)?.into_iter().filter(|mistake| mistake.count > 1);
            let shared = String::from_iter(shared.map(|mistake| mistake_text(&mistake, sheet, lang)));
            let shared = (!shared.is_empty()).then(|| format!("{}\n{shared}", say::tab_mistakes().text(lang)));
            Vec::from_iter(class.iter().map(|marks| text(marks, sheet, lang)).chain(shared)).join("\n")
        }
    })
}

/// With the teacher's comment after it.
fn feedback(mark: &Mark, exercise: &Exercise, lang: Lang) -> String {
    mark.comment().into_iter().fold(mark.feedback(exercise).text(lang), |said, comment| format!("{said} {comment}"))
}

fn text(student: &Marks, sheet: &Sheet, lang: Lang) -> String {
    let line = |(mark, exercise): (&Mark, &Exercise)| {
        let (id, verdict) = (printable(&exercise.id), mark.marking.verdict.title().text(lang));
        let said = feedback(mark, exercise, lang).replace(char::is_control, " ");
        format!("  {id} · {}/{} · {verdict}\n    {said}\n", mark.score, exercise.points())
    };
    let lines = String::from_iter(student.answers.iter().zip(&sheet.exercises).map(line));
    format!("{} · {}/{}\n{lines}", printable(student.name()), student.score(), sheet.points())
}

fn mistake_text(mistake: &Mistake, sheet: &Sheet, lang: Lang) -> String {
    let said = say::two_sentences(say::so_many_students(mistake.count), mistake.marking.feedback());
    format!("  {} · {}\n", printable(&sheet.exercises[mistake.exercise].id), said.text(lang))
}

fn mistake_json(Mistake { exercise, count, marking, request }: &Mistake, sheet: &Sheet, lang: Lang) -> Value {
    let (source, witness) =
        (request.as_ref().map(|request| &request.source), marking.witness.as_ref().map(|witness| &witness.0));
    json!({ "id": sheet.exercises[*exercise].id, "count": count, "answer": source, "witness": witness, "feedback": marking.feedback().text(lang) })
}

fn student_json(student: &Marks, sheet: &Sheet, lang: Lang) -> Value {
    let answer = |(mark, exercise): (&Mark, &Exercise)| {
        let marking = &mark.marking;
        let should = |is_wanted: bool| if is_wanted { "accept" } else { "reject" };
        let (witness, should) = marking.witness.clone().map(|(word, is_wanted)| (word, should(is_wanted))).unzip();
        json!({
            "id": exercise.id, "verdict": marking.verdict, "score": mark.score, "witness": witness, "should": should,
            "broken": marking.broken, "feedback": marking.feedback().text(lang),
            "read_as": marking.read_as.as_ref().map(|read_as| &read_as.text),
            "notes": Vec::from_iter(mark.notes().iter().map(|note| note.text(lang))),
            "text": mark.shown(exercise.ask), "decided": mark.decision.is_some(), "comment": mark.comment(),
        })
    };
    let answers = Vec::from_iter(student.answers.iter().zip(&sheet.exercises).map(answer));
    json!({ "name": student.name(), "id": student.number, "score": student.score(), "answers": answers })
}

/// A student who saw the results of a hand-in sheet at once could try answers until one is right.
fn gradescope(student: &Marks, sheet: &Sheet, lang: Lang) -> Value {
    let visibility = if sheet.purpose == Purpose::HandIn { "after_published" } else { "visible" };
    let test = |(mark, exercise): (&Mark, &Exercise)| {
        let output = feedback(mark, exercise, lang);
        json!({ "name": exercise.id, "score": mark.score, "max_score": exercise.points(), "output": output, "visibility": visibility })
    };
    let tests = Vec::from_iter(student.answers.iter().zip(&sheet.exercises).map(test));
    json!({ "score": student.score(), "visibility": visibility, "stdout_visibility": "hidden", "tests": tests })
}
