//! `lextern grade`: marks a class against a sheet, on all cores.

mod class;
mod marks;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use clap::{Args, ValueHint};
use class::Student;
use indicatif::ProgressBar;
use lextern_worksheet::practice::{Exercise, ExerciseSheet, Marker, Marking, Verdict};
use lextern_worksheet::wording::Diagnostic;
use lextern_worksheet::{Lang, Span};
use marks::{Format, Marks};

use crate::options::{help, one_of};
use crate::report::Reporter;
use crate::{Failure, files, say};

/// As much as the main thread has, so that no answer is read differently here.
const STACK: usize = 8 << 20;

#[derive(Args)]
pub struct Grading {
    #[arg(value_hint = ValueHint::FilePath, help = help(say::cli_help_sheet))]
    sheet: String,
    #[arg(value_name = "STUDENT", value_hint = ValueHint::DirPath, help = help(say::cli_help_students))]
    students: Vec<PathBuf>,
    #[arg(long, value_name = "FOLDER|ZIP", value_hint = ValueHint::AnyPath, help = help(say::cli_help_class))]
    class: Option<PathBuf>,
    #[arg(long, default_value = "text", help = help(say::cli_help_format))]
    format: Format,
    #[arg(long, value_parser = one_of(Lang::ALL.iter().map(|lang| lang.name()), Lang::from_name), help = help(say::cli_help_lang))]
    lang: Option<Lang>,
}

impl Grading {
    pub fn run(&self, reporter: &mut Reporter) -> Result<String, Failure> {
        reporter.lang = self.lang.unwrap_or(reporter.lang);
        let exercises = self.exercises(reporter)?;
        let alone = self.students.iter().map(|folder| Student::of_folder(folder));
        let mut students = alone.collect::<Result<Vec<_>, _>>().map_err(Failure::Unreadable)?;
        if let Some(path) = &self.class {
            students.extend(class::read(path, reporter).map_err(Failure::Unreadable)?);
        }
        students.sort_by(|one, other| one.name.cmp(&other.name));
        marks::write(&mark_all(&students, &exercises, reporter), &exercises, self.format, reporter.lang)
    }

    /// Each has been found sound.
    fn exercises(&self, reporter: &mut Reporter) -> Result<Vec<Exercise>, Failure> {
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
        Ok(markers.into_iter().map(|own| own.exercise).collect())
    }
}

/// In the order of `students`. The bar shows only on a terminal.
fn mark_all(students: &[Student], exercises: &[Exercise], reporter: &Reporter) -> Vec<Marks> {
    let (next, bar) = (AtomicUsize::new(0), ProgressBar::new(students.len() as u64));
    let work = || {
        // A marker cannot be shared between threads.
        let markers = Vec::from_iter(exercises.iter().filter_map(|own| Marker::new(own.clone()).ok()));
        let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let marked = turns.map_while(|at| Some((at, mark(students.get(at)?, &markers, reporter))));
        Vec::from_iter(marked.inspect(|_| bar.inc(1)))
    };
    let mut all = thread::scope(|scope| {
        let others = (1..thread::available_parallelism().map_or(1, usize::from)).take(students.len());
        let others = Vec::from_iter(
            others.filter_map(|_| thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work).ok()),
        );
        let own = work();
        let joined =
            others.into_iter().flat_map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        Vec::from_iter(joined.chain(own))
    });
    bar.finish_and_clear();
    all.sort_by_key(|own| own.0);
    all.into_iter().map(|own| own.1).collect()
}

fn mark(student: &Student, markers: &[Marker], reporter: &Reporter) -> Marks {
    let answer = |marker: &Marker| {
        let marking = match student.answer(&marker.exercise.id, reporter) {
            Ok(text) => marker.mark(&text),
            Err(why) => Marking::new(Verdict::Unreadable, why),
        };
        let score = marking.score(marker.exercise.points());
        (marking, score)
    };
    Marks { name: student.name.clone(), answers: markers.iter().map(answer).collect() }
}
