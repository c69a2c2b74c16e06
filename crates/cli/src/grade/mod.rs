//! `lextern grade`: marks a class against a sheet, on all cores.

mod class;
mod marks;
mod parallel;

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use indicatif::ProgressBar;
use lextern_homework::class::reports::{self, Decimals};
use lextern_homework::class::{Bundle, Class, Decisions, Examiner, Gradebook, Review, Unused};
use lextern_homework::sheet::Sheet;
use lextern_worksheet::Message;
use marks::Format;

use crate::options::{help, one_of};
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
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help = help(say::cli_help_decisions))]
    decisions: Option<String>,
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help = help(say::cli_help_gradebook))]
    gradebook: Option<String>,
    #[arg(long, value_name = "NAME", requires = "gradebook", help = help(say::cli_help_assignment))]
    assignment: Option<String>,
    #[arg(long, value_parser = one_of(Decimals::ALL.iter().map(|one| one.name()), Decimals::from_name), help = help(say::cli_help_decimals))]
    decimals: Option<Decimals>,
    #[arg(long, value_name = "NAME", help = help(say::cli_help_encoding))]
    encoding: Option<String>,
}

impl Grading {
    pub fn run(&self, reporter: &mut Reporter) -> Result<String, Failure> {
        let sheet = self.file.read(reporter)?;
        let decisions =
            self.decisions.as_ref().map_or(Ok(Decisions::default()), |path| decisions(path, &sheet, reporter))?;
        let reporter = &*reporter;
        let gradebook = self.gradebook.as_ref().map(|path| {
            let decode = |name: &str, bytes: &[u8]| self.decode(name, bytes, reporter);
            Ok::<_, Failure>(Gradebook::read(&files::name(path), &files::bytes(path)?, &decode)?)
        });
        let (gradebook, class) = (gradebook.transpose()?, self.class(&sheet, reporter)?);
        let marks = lextern_homework::class::marks(&sheet, &class, &decisions);
        let review = Review::new(&sheet, &class, &decisions, &marks);
        review.remarks(&sheet, &marks).iter().for_each(|remark| reporter.remark(remark));
        self.class.iter().try_for_each(|path| class.check_found(&class::name(path)))?;
        let printed = match gradebook {
            Some(gradebook) => {
                let filled = gradebook.fill(&sheet, &marks, self.assignment.as_deref())?;
                filled.remarks.iter().for_each(|remark| reporter.remark(remark));
                filled.text
            }
            None if self.format == Format::Csv => {
                reports::csv(&sheet, &marks, self.decimals.unwrap_or(Decimals::usual_in(reporter.lang)))
            }
            None => marks::write(&sheet, &marks, &review, self.format, reporter.lang)?,
        };
        if let Some(path) = &self.feedback {
            files::replace(path, &lextern_homework::class::feedback(&sheet, &marks, reporter.lang)?)?;
        }
        Ok(printed)
    }

    fn class(&self, sheet: &Sheet, reporter: &Reporter) -> Result<Class, Message> {
        let decode = |name: &str, bytes: &[u8]| self.decode(name, bytes, reporter);
        // Gradescope needs a result even for a file that is no hand-in.
        let named = self.students.iter().map(|path| class::student(path, self.format == Format::Gradescope, &decode));
        let listed = named.chain(self.class.iter().map(|path| class::read(path, sheet, &decode)));
        let (bundles, litter): (Vec<_>, Vec<_>) = listed.collect::<Result<_, _>>()?;
        let marked = self.mark_all(&Vec::from_iter(bundles.into_iter().flatten()), sheet, reporter);
        let mut class: Class = marked.into_iter().collect::<Result<_, _>>()?;
        let is_given = |name: &str| self.gradebook.as_ref().is_some_and(|path| class::name(Path::new(path)) == name);
        let others = class.gradebooks.drain(..).filter(|gradebook| !is_given(&gradebook.name));
        class.unused.extend(others.map(|gradebook| Unused { file: gradebook.name, reason: say::unused_gradebook() }));
        class.unused.extend(litter.into_iter().flatten());
        Ok(class)
    }

    fn decode(&self, name: &str, bytes: &[u8], reporter: &Reporter) -> Result<String, Message> {
        let label = self.encoding.as_deref().filter(|_| str::from_utf8(bytes).is_err());
        files::decode(name, bytes, label, reporter).map_err(|failure| match failure {
            Failure::Unreadable(why) | Failure::Usage(why) => why,
            _ => lextern_import::say::not_text(name),
        })
    }

    /// The bar shows only on a terminal.
    fn mark_all(&self, bundles: &[Bundle], sheet: &Sheet, reporter: &Reporter) -> Vec<Result<Class, Message>> {
        let bar = &ProgressBar::new(bundles.len() as u64);
        let all = parallel::map(bundles, || {
            // An examiner cannot be shared between threads.
            let examiner = Examiner::new(sheet);
            move |bundle: &Bundle| {
                bar.inc(1);
                examiner
                    .as_ref()
                    .map_err(Message::clone)?
                    .mark(bundle, &|name, bytes| self.decode(name, bytes, reporter))
            }
        });
        bar.finish_and_clear();
        all
    }
}

fn decisions(path: &str, sheet: &Sheet, reporter: &mut Reporter) -> Result<Decisions, Failure> {
    let text = files::read(path, None, reporter)?;
    (reporter.name, reporter.request.source) = (files::name(path), text.clone());
    let decisions = Decisions::read(&text).map_err(Failure::Faulty)?;
    decisions.check(sheet)?;
    Ok(decisions)
}
