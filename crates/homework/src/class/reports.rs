//! The marks as a table for a spreadsheet, and as a page for each student.

use std::collections::BTreeSet;

use lextern_worksheet::practice::{Ask, Exercise, request_of};
use lextern_worksheet::{Lang, Message, Request, Value, export, solve};

use super::marks::{Answer, Marks};
use crate::sheet::{Sheet, file_name};
use crate::{html, question, say, zips};

const STYLE: &str = "body{max-width:46rem;margin:2rem auto;padding:0 1rem;font:1rem/1.5 system-ui,sans-serif}\
    h2{margin:2rem 0 0;font-size:1.1rem}pre{padding:.5rem;background:#f1f3f7;white-space:pre-wrap}\
    .wording{white-space:pre-wrap}.good{color:#14692f}.bad{color:#b4231a}";

pub fn csv(sheet: &Sheet, class: &[Marks]) -> String {
    let ids = sheet.exercises.iter().map(|own| own.id.as_str());
    let header = ["student"].into_iter().chain(ids).chain(["total"]).map(String::from).collect();
    let row = |own: &Marks| {
        let scores = own.answers.iter().map(|answer| answer.score).chain([own.score()]).map(|score| score.to_string());
        [own.name.clone()].into_iter().chain(scores).collect()
    };
    export::csv([header].into_iter().chain(class.iter().map(row)))
}

pub fn out_of(score: f64, points: f64) -> Message {
    say::out_of(Value::sign(score.to_string()), Value::sign(points.to_string()))
}

/// A document in Lextern's own notation, which leaves out comments and any name in them.
pub fn nameless(exercise: &Exercise, answer: &str) -> Option<Request> {
    let request = request_of(exercise.ask.document()?, answer).ok()?;
    let bare =
        || String::from_iter(request.source.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("//")));
    Some(Request::new(request.kind, solve(&request).ok()?.own_notation.unwrap_or_else(bare)))
}

/// An answer, and what is said of it.
pub(crate) fn answer(exercise: &Exercise, answer: &Answer, lang: Lang) -> String {
    let source = exercise.ask.document().and_then(|kind| request_of(kind, &answer.text).ok()).map(|own| own.source);
    let text = Some(source.as_ref().unwrap_or(&answer.text))
        .filter(|own| exercise.ask != Ask::Steps && !own.trim().is_empty());
    let (verdict, points) = (answer.marking.verdict, out_of(answer.score, exercise.points()));
    let opening = if verdict.is_right() { r#"p class="good""# } else { r#"p class="bad""# };
    text.map(|text| html::text("pre", text.trim_end())).unwrap_or_default()
        + &html::tag(opening, html::words(&say::stage_and_method(points, verdict.title()), lang))
        + &html::tag("p", html::words(&answer.marking.feedback(), lang))
}

fn feedback_page(sheet: &Sheet, marks: &Marks, lang: Lang) -> String {
    let part = |(at, (exercise, own)): (usize, (&Exercise, &Answer))| {
        let drawn = exercise.for_student(marks.id.as_ref().unwrap_or(&marks.name));
        html::tag("h2", html::words(&question::heading(at, exercise), lang))
            + &question::html(&drawn, lang)
            + &answer(exercise, own, lang)
    };
    let total = html::escape(&marks.name) + " · " + &html::words(&out_of(marks.score(), sheet.points()), lang);
    let head = html::text("title", &marks.name) + &html::tag("style", STYLE);
    let parts = String::from_iter(sheet.exercises.iter().zip(&marks.answers).enumerate().map(part));
    format!(
        "<!doctype html>\n<html lang=\"{}\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">{head}\n{}{}\n{parts}</html>\n",
        lang.name(),
        html::text("h1", &sheet.title),
        html::tag("p", total)
    )
}

/// A ZIP with a page for each student, so that nobody need be sent another's marks.
pub fn feedback(sheet: &Sheet, class: &[Marks], lang: Lang) -> Result<Vec<u8>, Message> {
    let mut taken = BTreeSet::new();
    zips::pack(class.iter().map(|marks| {
        let stem = Some(file_name(&marks.name)).filter(|own| !own.is_empty()).unwrap_or("student".into());
        let mut names = [stem.clone()].into_iter().chain((2..).map(|number: usize| format!("{stem}-{number}")));
        let name = names.find(|own| taken.insert(own.to_lowercase())).unwrap_or_default();
        (name + ".html", feedback_page(sheet, marks, lang).into_bytes())
    }))
}
