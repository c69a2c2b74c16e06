//! `lextern grade`: marks a class against a sheet, on all cores.

mod class;
mod marks;
mod parallel;

use std::fs;
use std::path::PathBuf;

use clap::{Args, ValueHint};
use indicatif::ProgressBar;
use lextern_homework::class::{Examiner, Marks, Student, doubts, reports, sort};
use lextern_homework::sheet::Sheet;
use lextern_worksheet::Message;
use marks::Format;

use crate::options::help;
use crate::report::Reporter;
use crate::sheets::SheetFile;
use crate::{Failure, files, say};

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
    #[arg(long, value_name = "NAME", help = help(say::cli_help_encoding))]
    encoding: Option<String>,
}

impl Grading {
    pub fn run(&self, reporter: &mut Reporter) -> Result<String, Failure> {
        let sheet = self.file.read(reporter)?;
        let class = self.marks(&sheet, reporter).map_err(Failure::Unreadable)?;
        marks::write(&sheet, &class, self.format, reporter.lang)
    }

    fn marks(&self, sheet: &Sheet, reporter: &Reporter) -> Result<Vec<Marks>, Message> {
        let mut students = self.students.iter().map(|path| class::student(path)).collect::<Result<Vec<_>, _>>()?;
        // Gradescope needs a result even for a file that is no hand-in.
        for student in students.iter_mut().filter(|own| own.name.is_none() && matches!(self.format, Format::Gradescope))
        {
            student.name = student.files.first().map(|own| own.0.clone());
        }
        if let Some(path) = &self.class {
            students.extend(class::read(path, &|name, bytes| self.decode(name, bytes, reporter))?);
        }
        let marked = self.mark_all(&students, sheet, reporter).into_iter();
        let mut class = Vec::from_iter(marked.filter_map(|own| own.map_err(|why| reporter.remark(&why)).ok()));
        sort(&mut class);
        doubts(&class).iter().for_each(|doubt| reporter.remark(doubt));
        if let Some(path) = &self.feedback {
            fs::write(path, reports::feedback(sheet, &class, reporter.lang)?)
                .map_err(|error| say::cannot_write(error.to_string()))?;
        }
        Ok(class)
    }

    fn decode(&self, name: &str, bytes: &[u8], reporter: &Reporter) -> Result<String, Message> {
        let label = self.encoding.as_deref().filter(|_| str::from_utf8(bytes).is_err());
        files::decode(name, bytes, label, reporter).map_err(|failure| match failure {
            Failure::Unreadable(why) | Failure::Usage(why) => why,
            _ => say::cli_not_text(name),
        })
    }

    /// In the order of `students`. The bar shows only on a terminal.
    fn mark_all(&self, students: &[Student], sheet: &Sheet, reporter: &Reporter) -> Vec<Result<Marks, Message>> {
        let bar = &ProgressBar::new(students.len() as u64);
        let all = parallel::map(students, || {
            // An examiner cannot be shared between threads.
            let examiner = Examiner::new(sheet);
            move |student: &Student| {
                bar.inc(1);
                let decode = |name: &str, bytes: &[u8]| self.decode(name, bytes, reporter);
                examiner.as_ref().map_or_else(|why| vec![Err(why.clone())], |own| own.mark(student, &decode))
            }
        });
        bar.finish_and_clear();
        all.into_iter().flatten().collect()
    }
}
