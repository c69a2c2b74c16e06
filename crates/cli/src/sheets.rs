//! `lextern sheet`: a sheet as students get it.

use clap::{Args, ValueEnum, ValueHint};
use lextern_homework::hand_in::HandIn;
use lextern_homework::paper::{Edition, Paper};
use lextern_homework::sheet::Sheet;
use lextern_worksheet::{Lang, link};

use crate::options::{help, one_of};
use crate::report::Reporter;
use crate::{Failure, files, say};

/// What every command on a sheet takes.
#[derive(Args)]
pub struct SheetFile {
    #[arg(value_hint = ValueHint::FilePath, help = help(say::cli_help_sheet))]
    sheet: String,
    #[arg(long, value_parser = one_of(Lang::ALL.iter().map(|lang| lang.name()), Lang::from_name), help = help(say::cli_help_lang))]
    lang: Option<Lang>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Link,
    File,
    Paper,
    Key,
}

#[derive(Args)]
pub struct Giving {
    #[command(flatten)]
    file: SheetFile,
    #[arg(long, default_value = "link", help = help(say::cli_help_format))]
    format: Format,
    #[arg(long, value_name = "ID", default_value = "", hide_default_value = true, help = help(say::cli_help_student))]
    student: String,
    #[arg(long, value_name = "URL", env = "LEXTERN_SITE", default_value = "http://127.0.0.1:8080/", help = help(say::cli_help_site))]
    site: String,
}

impl SheetFile {
    /// A fault refuses the sheet, and a warning is only told.
    pub fn read(&self, reporter: &mut Reporter) -> Result<Sheet, Failure> {
        reporter.lang = self.lang.unwrap_or(reporter.lang);
        let text = files::read(&self.sheet, None, reporter)?;
        (reporter.name, reporter.request.source) = (files::name(&self.sheet), text.clone());
        let sheet = Sheet::read(&text).map_err(Failure::Faulty)?;
        for marker in sheet.markers().map_err(Failure::Unreadable)? {
            marker
                .warnings()
                .into_iter()
                .for_each(|why| reporter.remark(&say::about_exercise(marker.exercise.id.as_str(), why)));
        }
        Ok(sheet)
    }
}

impl Giving {
    pub fn run(&self, reporter: &mut Reporter) -> Result<String, Failure> {
        let sheet = self.file.read(reporter)?;
        let paper =
            |edition: Edition| Paper::new(&sheet, edition, &self.student).map(|paper| paper.latex(reporter.lang));
        match self.format {
            Format::Link => Ok(format!("{}{}{}\n", self.site, sheet.link(), link::in_language(self.file.lang))),
            Format::File => Ok(HandIn::blank(sheet.for_students()).text()),
            Format::Paper => paper(Edition::Exam),
            Format::Key => paper(Edition::Key),
        }
        .map_err(Failure::Unreadable)
    }
}
