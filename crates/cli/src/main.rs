//! The command line: arguments become a request, and the worksheet becomes text or a file.

mod arguments;
mod files;
mod output;
mod report;
mod text;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;
use lextern_worksheet::wording::Diagnostic;
use lextern_worksheet::{Message, Refusal};

use arguments::Arguments;
use report::Reporter;

/// Why the command gave no result.
enum Failure {
    /// Exit status 2.
    Usage(Message),
    /// A file or a link that cannot be read; exit status 1.
    Unreadable(Message),
    /// A faulty document or a passed limit; exit status 1.
    Faulty(Box<Diagnostic>),
}

impl From<Box<Refusal>> for Failure {
    fn from(refusal: Box<Refusal>) -> Failure {
        Failure::Faulty(Box::new(refusal.error))
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut reporter = Reporter::new(arguments.lang.unwrap_or_default());
    let printed = arguments.request(&mut reporter).and_then(|request| output::render(&arguments, &request, &reporter));
    match printed {
        Ok(text) => match std::io::stdout().write_all(text.as_bytes()) {
            // A closed pipe means that the reader, such as `head`, has seen enough.
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
                eprintln!("{error}");
                ExitCode::FAILURE
            }
            _ => ExitCode::SUCCESS,
        },
        Err(failure) => {
            reporter.failure(&failure);
            ExitCode::from(if matches!(failure, Failure::Usage(_)) { 2 } else { 1 })
        }
    }
}
