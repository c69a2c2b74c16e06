//! The command line: arguments become a request, and the worksheet becomes text or a file.

mod arguments;
mod files;
mod grade;
mod long_file;
mod notes;
mod options;
mod output;
mod report;
mod sheets;
mod terminal;
mod text;

lextern_worksheet::messages!(lextern_homework::say);

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use lextern_worksheet::{Diagnostic, Message, Refusal};
use report::Reporter;

/// Reading and marking make many small allocations, on which the system's allocator spends a quarter of the time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Why the command gave no result.
enum Failure {
    /// Exit status 2.
    Usage(Message),
    /// A file or a link that cannot be read or written; exit status 1.
    Unreadable(Message),
    /// A faulty document or a passed limit; exit status 1.
    Faulty(Box<Diagnostic>),
    /// The same, with what else is known.
    Refused(Box<Refusal>),
}

impl From<Message> for Failure {
    fn from(why: Message) -> Failure {
        Failure::Unreadable(why)
    }
}

impl From<Box<Refusal>> for Failure {
    fn from(refusal: Box<Refusal>) -> Failure {
        Failure::Refused(refusal)
    }
}

fn main() -> ExitCode {
    lextern_course::install();
    let arguments = Arguments::parse();
    let mut reporter = Reporter::new(arguments.lang.unwrap_or_default());
    let mut out = terminal::Stdout::new(std::io::stdout());
    let done = match arguments.completions {
        Some(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "lextern", &mut script);
            out.print(&String::from_utf8_lossy(&script));
            Ok(())
        }
        None if let Some(Command::Grade(grading)) = &arguments.command => {
            grading.run(&mut reporter).map(|marks| out.print(&marks))
        }
        None if let Some(Command::Sheet(giving)) = &arguments.command => {
            giving.run(&mut reporter).map(|text| out.print(&text))
        }
        None if arguments.notices => {
            out.print(include_str!("../NOTICES.txt"));
            Ok(())
        }
        None if let Some(chapter) = arguments.chapter(&mut reporter) => {
            chapter.and_then(|text| notes::list(&arguments, &text, reporter.lang)).map(|list| out.print(&list))
        }
        None => arguments
            .request(&mut reporter)
            .and_then(|(request, long)| output::print(&arguments, &request, long, &reporter, &mut out)),
    };
    let unwritten = |error: std::io::Error| Err(Failure::Unreadable(say::cannot_write(error.to_string())));
    match done.and(out.failure().map_or(Ok(()), unwritten)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            reporter.failure(&failure);
            ExitCode::from(if matches!(failure, Failure::Usage(_)) { 2 } else { 1 })
        }
    }
}
