//! `lextern grade`: marks a class against a sheet, on all cores.

mod class;
mod marks;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, thread};

use clap::{Args, ValueHint};
use indicatif::ProgressBar;
use lextern_homework::class::{Examiner, Marks, Student, reports, sort};
use lextern_homework::sheet::Sheet;
use lextern_worksheet::Message;
use marks::Format;

use crate::options::help;
use crate::report::Reporter;
use crate::sheets::SheetFile;
use crate::{Failure, files, say};

/// As much as the main thread has, so that no answer is read differently here.
const STACK: usize = 8 << 20;

#[derive(Args)]
pub struct Grading {
    #[command(flatten)]
    file: SheetFile,
    #[arg(value_name = "STUDENT", value_hint = ValueHint::AnyPath, help = help(say::cli_help_students))]
    students: Vec<PathBuf>,
    #[arg(long, value_name = "FOLDER|ZIP", value_hint = ValueHint::AnyPath, help = help(say::cli_help_class))]
    class: Option<PathBuf>,
    #[arg(long, default_value = "text", help = help(say::cli_help_format))]
    format: Format,
    #[arg(long, value_name = "ZIP", value_hint = ValueHint::FilePath, help = help(say::cli_help_feedback))]
    feedback: Option<PathBuf>,
}

impl Grading {
    pub fn run(&self, reporter: &mut Reporter) -> Result<String, Failure> {
        let sheet = self.file.read(reporter)?;
        let class = self.marks(&sheet, reporter).map_err(Failure::Unreadable)?;
        marks::write(&sheet, &class, self.format, reporter.lang)
    }

    fn marks(&self, sheet: &Sheet, reporter: &Reporter) -> Result<Vec<Marks>, Message> {
        let mut students = self.students.iter().map(|path| class::student(path)).collect::<Result<Vec<_>, _>>()?;
        if let Some(path) = &self.class {
            students.extend(class::read(path, &|name, bytes| decode(name, bytes, reporter))?);
        }
        let marked = mark_all(&students, sheet, reporter).into_iter();
        let mut class = Vec::from_iter(marked.filter_map(|own| own.map_err(|why| reporter.remark(&why)).ok()));
        sort(&mut class);
        if let Some(path) = &self.feedback {
            fs::write(path, reports::feedback(sheet, &class, reporter.lang)?)
                .map_err(|error| say::cannot_write(error.to_string()))?;
        }
        Ok(class)
    }
}

fn decode(name: &str, bytes: &[u8], reporter: &Reporter) -> Result<String, Message> {
    files::decode(name, bytes, None, reporter).map_err(|failure| match failure {
        Failure::Unreadable(why) => why,
        _ => say::cli_not_text(name),
    })
}

/// In the order of `students`. The bar shows only on a terminal.
fn mark_all(students: &[Student], sheet: &Sheet, reporter: &Reporter) -> Vec<Result<Marks, Message>> {
    let (next, bar) = (AtomicUsize::new(0), ProgressBar::new(students.len() as u64));
    let work = || {
        // An examiner cannot be shared between threads.
        let Ok(examiner) = Examiner::new(sheet) else { return Vec::new() };
        let mark = |student: &Student| examiner.mark(student, &|name, bytes| decode(name, bytes, reporter));
        let turns = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        Vec::from_iter(turns.map_while(|at| Some((at, mark(students.get(at)?)))).inspect(|_| bar.inc(1)))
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
    all.into_iter().flat_map(|own| own.1).collect()
}
