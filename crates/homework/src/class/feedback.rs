//! A page of feedback for each student, in a ZIP that the course system takes back.

use std::collections::BTreeSet;

use lextern_practice::choices::letter;
use lextern_practice::{Exercise, request_of};
use lextern_worksheet::{Lang, Message};

use super::reports::out_of;
use super::{Mark, Marks, Source, html};
use crate::question::{self, Part};
use crate::sheet::{Sheet, file_name};
use crate::{say, zips};

const STYLE: &str = "body{max-width:46rem;margin:2rem auto;padding:0 1rem;font:1rem/1.5 system-ui,sans-serif}\
    h2{margin:2rem 0 0;font-size:1.1rem}pre{padding:.5rem;background:#f1f3f7;white-space:pre-wrap}\
    .wording,blockquote{white-space:pre-wrap}blockquote{margin:0;padding-left:1rem;border-left:3px solid #888}\
    .good{color:#14692f}.bad{color:#b4231a}.quiet{color:#555}";

fn part(part: &Part, lang: Lang) -> String {
    match part {
        Part::Prompt(text) => html::text(r#"p class="wording""#, text),
        Part::Sentence(message) => html::tag("p", html::words(message, lang)),
        Part::Document(text) => html::text("pre", text),
        Part::Choices(all) => {
            all.iter().enumerate().map(|(at, text)| html::text("p", &format!("{}. {text}", letter(at)))).collect()
        }
    }
}

fn answer(exercise: &Exercise, mark: &Mark, lang: Lang) -> String {
    let source =
        exercise.ask.document().and_then(|kind| request_of(kind, mark.text).ok()).map(|request| request.source);
    let text = Some(source.as_deref().unwrap_or(mark.shown(exercise.ask)).trim_end()).filter(|text| !text.is_empty());
    let (points, feedback) = (out_of(mark.score, exercise.points()), mark.feedback(exercise));
    let verdict = if feedback.is(say::marked_by_teacher) {
        points
    } else {
        say::stage_and_method(points, mark.marking.verdict.title())
    };
    let opening = if mark.score == exercise.points() { r#"p class="good""# } else { r#"p class="bad""# };
    let notes = mark.notes().iter().map(|note| html::tag(r#"p class="quiet""#, html::words(note, lang)));
    text.map(|text| html::text("pre", text)).unwrap_or_default()
        + &html::tag(opening, html::words(&verdict, lang))
        + &html::tag("p", html::words(&feedback, lang))
        + &mark.comment().map(|comment| html::text("blockquote", comment)).unwrap_or_default()
        + &String::from_iter(notes)
}

fn page(sheet: &Sheet, marks: &Marks, lang: Lang) -> String {
    let section = |(at, (exercise, mark)): (usize, (&Exercise, &Mark))| {
        html::tag("h2", html::words(&question::heading(at, exercise), lang))
            + &String::from_iter(question::parts(&marks.exercise(exercise)).iter().map(|one| part(one, lang)))
            + &answer(exercise, mark, lang)
    };
    let total = html::escape(marks.name()) + " · " + &html::words(&out_of(marks.score(), sheet.points()), lang);
    let head = html::text("title", marks.name()) + &html::tag("style", STYLE);
    let sections = String::from_iter(sheet.exercises.iter().zip(&marks.answers).enumerate().map(section));
    format!(
        "<!doctype html>\n<html lang=\"{}\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">{head}\n{}{}\n{sections}</html>\n",
        lang.name(),
        html::text("h1", &sheet.title),
        html::tag("p", total)
    )
}

/// A ZIP with a page for each student, so that nobody need be sent another's marks.
pub fn feedback(sheet: &Sheet, class: &[Marks], lang: Lang) -> Result<Vec<u8>, Message> {
    let mut taken = BTreeSet::new();
    zips::pack(class.iter().map(|marks| {
        let stem = match &marks.student.owner.source {
            Source::Moodle { .. } => format!("{}_assignsubmission_file/feedback", marks.name()),
            Source::Canvas { prefix, .. } => format!("{prefix}_feedback"),
            _ => Some(file_name(marks.name())).filter(|stem| !stem.is_empty()).unwrap_or("student".into()),
        };
        let mut names = [stem.clone()].into_iter().chain((2..).map(|number: usize| format!("{stem}-{number}")));
        let name = names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default();
        (name + ".html", page(sheet, marks, lang).into_bytes())
    }))
}
