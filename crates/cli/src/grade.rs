//! `lextern grade`: marks each student's folder of answers against a sheet.

use std::fs;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum, ValueHint};
use lextern_worksheet::practice::{ExerciseSheet, Marker, Marking, Verdict};
use lextern_worksheet::wording::{Diagnostic, printable};
use lextern_worksheet::{Lang, Message, Span, export};

use crate::options::{help, one_of};
use crate::report::Reporter;
use crate::{Failure, files, say};

#[derive(Args)]
pub struct Grading {
    #[arg(value_hint = ValueHint::FilePath, help = help(say::cli_help_sheet))]
    sheet: String,
    #[arg(value_name = "STUDENT", value_hint = ValueHint::DirPath, help = help(say::cli_help_students))]
    students: Vec<PathBuf>,
    #[arg(long, value_name = "FOLDER", value_hint = ValueHint::DirPath, help = help(say::cli_help_class))]
    class: Option<PathBuf>,
    #[arg(long, default_value = "text", help = help(say::cli_help_format))]
    format: Format,
    #[arg(long, value_parser = one_of(Lang::ALL.iter().map(|lang| lang.name()), Lang::from_name), help = help(say::cli_help_lang))]
    lang: Option<Lang>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Csv,
}

struct Student {
    name: String,
    /// One for each exercise, with its score.
    answers: Vec<(Marking, f64)>,
}

impl Student {
    fn score(&self) -> f64 {
        (1e6 * self.answers.iter().map(|own| own.1).sum::<f64>()).round() / 1e6 + 0.0
    }
}

impl Grading {
    pub fn run(&self, reporter: &mut Reporter) -> Result<String, Failure> {
        reporter.lang = self.lang.unwrap_or(reporter.lang);
        let markers = self.markers(reporter)?;
        let class = self.class.as_deref().map(entries).transpose()?.into_iter().flatten().filter(|path| path.is_dir());
        let folders = self.students.iter().cloned().chain(class);
        let mut students = folders.map(|folder| student(&folder, &markers, reporter)).collect::<Result<Vec<_>, _>>()?;
        students.sort_by(|one, other| one.name.cmp(&other.name));
        let (ids, lang) = (Vec::from_iter(markers.iter().map(|own| own.exercise.id.as_str())), reporter.lang);
        Ok(match self.format {
            Format::Text if students.is_empty() => say::cli_sheet_is_sound(ids.len()).text(lang) + "\n",
            Format::Text => Vec::from_iter(students.iter().map(|own| text(own, &markers, lang))).join("\n"),
            Format::Json => format!(
                "{}\n",
                serde_json::json!({ "students": Vec::from_iter(students.iter().map(|own| json(own, &ids, lang))) })
            ),
            Format::Csv => {
                let header = ["student"].into_iter().chain(ids).chain(["total"]).map(String::from).collect();
                let row = |own: &Student| {
                    let scores =
                        own.answers.iter().map(|answer| answer.1).chain([own.score()]).map(|score| score.to_string());
                    [own.name.clone()].into_iter().chain(scores).collect()
                };
                export::csv([header].into_iter().chain(students.iter().map(row)))
            }
        })
    }

    fn markers(&self, reporter: &mut Reporter) -> Result<Vec<Marker>, Failure> {
        let text = files::read(&self.sheet, None, reporter)?;
        (reporter.name, reporter.request.source) = (files::name(&self.sheet), text.clone());
        let version = text.parse::<toml::Table>().ok().and_then(|table| table.get("lextern")?.as_integer());
        if version.is_some_and(|version| version != i64::from(ExerciseSheet::VERSION)) {
            return Err(Failure::Unreadable(say::file_newer()));
        }
        let sheet: ExerciseSheet = toml::from_str(&text).map_err(|error| {
            let span = error.span().map_or(Span::default(), |span| Span::new(span.start, span.end));
            Failure::Faulty(Diagnostic::new(&text, span, (say::cli_sheet_unreadable(error.message()), None)).into())
        })?;
        let mut markers: Vec<Marker> = Vec::new();
        for exercise in sheet.exercise {
            let id = exercise.id.clone();
            let is_taken =
                id.trim().is_empty() || markers.iter().any(|own| own.exercise.id.to_lowercase() == id.to_lowercase());
            let marker = if is_taken { Err(say::cli_id_taken()) } else { Marker::new(exercise) };
            markers.push(marker.map_err(|why| Failure::Unreadable(say::cli_exercise_faulty(id, why)))?);
        }
        Ok(markers)
    }
}

/// In order, and without what file managers leave behind.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let unreadable = |error: std::io::Error| {
        Failure::Unreadable(say::cli_cannot_read(folder.display().to_string(), error.to_string()))
    };
    let mut paths = fs::read_dir(folder)
        .and_then(|all| all.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>, _>>())
        .map_err(unreadable)?;
    paths.retain(|path| !name(path).starts_with('.') && name(path) != "__MACOSX");
    paths.sort();
    Ok(paths)
}

fn name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

fn student(folder: &Path, markers: &[Marker], reporter: &Reporter) -> Result<Student, Failure> {
    let paths = entries(folder)?;
    let answer = |marker: &Marker| {
        let id = marker.exercise.id.to_lowercase();
        let is_own = |path: &&PathBuf| {
            [path.file_name(), path.file_stem()]
                .into_iter()
                .flatten()
                .any(|own| own.to_string_lossy().to_lowercase() == id)
        };
        let unreadable = |why: Message| Marking::new(Verdict::Unreadable, why);
        let marking = match Vec::from_iter(paths.iter().filter(is_own))[..] {
            [] => marker.mark(""),
            // A link could lead to the sheet, or to another student's answer.
            [path] if !path.symlink_metadata().is_ok_and(|own| own.is_file()) => {
                unreadable(say::cli_not_a_file(name(path)))
            }
            [path] => match files::read(&path.to_string_lossy(), None, reporter) {
                Ok(text) => marker.mark(&text),
                Err(Failure::Unreadable(why)) => unreadable(why),
                Err(_) => unreadable(say::cli_not_a_file(name(path))),
            },
            [one, other, ..] => unreadable(say::cli_two_answers(name(one), name(other))),
        };
        let score = marking.score(marker.exercise.points());
        (marking, score)
    };
    Ok(Student { name: name(folder), answers: markers.iter().map(answer).collect() })
}

fn feedback(marking: &Marking, lang: Lang) -> String {
    marking.remarks.iter().cloned().reduce(say::two_sentences).map(|all| all.text(lang)).unwrap_or_default()
}

fn text(student: &Student, markers: &[Marker], lang: Lang) -> String {
    let line = |((marking, score), marker): (&(Marking, f64), &Marker)| {
        let (id, verdict) = (printable(&marker.exercise.id), marking.verdict.title().text(lang));
        format!("  {id} · {score}/{} · {verdict}\n    {}\n", marker.exercise.points(), feedback(marking, lang))
    };
    let most: f64 = markers.iter().map(|own| own.exercise.points()).sum();
    format!(
        "{} · {}/{most}\n{}",
        printable(&student.name),
        student.score(),
        String::from_iter(student.answers.iter().zip(markers).map(line))
    )
}

fn json(student: &Student, ids: &[&str], lang: Lang) -> serde_json::Value {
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
