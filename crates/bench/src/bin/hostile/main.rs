//! Runs the command line on inputs that are made to cost much. Each must get an answer or a named limit in time.
//!
//! Arguments keep only the inputs whose names begin with one of them. `--each` prints a row for every run, where
//! otherwise an input has one row, for its slowest view and format.

mod cases;

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Result, ensure};
use cases::{CASES, Case};
use wait4::Wait4;

const FOLDER: &str = "target/bench";
const MOST_SECONDS: f64 = 3.0;
const MOST_MEGABYTES: f64 = 1000.0;
/// Ends a run that is far over, before it troubles the machine.
const GUARD: &str = r#"ulimit -t 12; ulimit -v 4000000; exec "$@""#;

struct Run {
    what: String,
    seconds: f64,
    megabytes: f64,
    /// `None` for a crash or wrong usage.
    outcome: Option<&'static str>,
}

impl Run {
    fn is_good(&self) -> bool {
        self.outcome.is_some() && self.seconds <= MOST_SECONDS && self.megabytes <= MOST_MEGABYTES
    }

    fn print(&self, name: &str, count: usize, megabytes: f64) {
        let (outcome, verdict) = (self.outcome.unwrap_or("no answer"), if self.is_good() { "" } else { ", MISSED" });
        println!("| {name} | {count} | `{}` | {outcome}{verdict} | {:.2} | {megabytes:.0} |", self.what, self.seconds);
    }
}

fn main() -> Result<()> {
    let (flags, names): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|argument| argument == "--each");
    let program = std::env::current_exe()?.with_file_name("lextern");
    fs::create_dir_all(FOLDER)?;
    println!("\n| input | runs | slowest | its outcome | CPU, s | most MB |\n|---|---|---|---|---|---|");
    let (mut count, mut missed) = (0, 0);
    for case in CASES.iter().filter(|case| names.is_empty() || names.iter().any(|name| case.name.starts_with(name))) {
        let mut runs = run_all(&program, case)?;
        runs.sort_by(|one, other| other.seconds.total_cmp(&one.seconds));
        if flags.is_empty() {
            runs[0].print(case.name, runs.len(), runs.iter().map(|run| run.megabytes).fold(0.0, f64::max));
        }
        let shown = runs.iter().enumerate().filter(|(at, run)| !flags.is_empty() || (*at > 0 && !run.is_good()));
        shown.for_each(|(_, run)| run.print(case.name, 1, run.megabytes));
        (count, missed) = (count + runs.len(), missed + runs.iter().filter(|run| !run.is_good()).count());
    }
    println!("\n{} of {count} runs are within {MOST_SECONDS} s and {MOST_MEGABYTES} MB.", count - missed);
    ensure!(missed == 0, "{missed} runs are not");
    Ok(())
}

fn run_all(program: &Path, case: &Case) -> Result<Vec<Run>> {
    let [source, input, errors] =
        ["source", "input", "errors"].map(|name| format!("{FOLDER}/{}-{name}.txt", case.name.replace(' ', "-")));
    fs::write(&source, (case.source)())?;
    case.input.iter().try_for_each(|text| fs::write(&input, text()))?;
    let mut runs = Vec::new();
    for job in case.views.split(' ') {
        let (view, formats) = job.split_once(':').unwrap_or((job, "json,text"));
        for format in formats.split(',') {
            let mut command = Command::new("sh");
            command.args(["-c", GUARD, "sh"]).arg(program).args([case.kind, &source, "--format", format]);
            for word in view.split('/').filter(|word| !word.is_empty()) {
                match word.split_once('=') {
                    Some(("other", text)) => command.args(["--other", text]),
                    Some(_) => command.args(["--set", word]),
                    None => command.args(["--view", word]),
                };
            }
            command.args(case.input.iter().flat_map(|_| ["--input-file", &input]));
            let used = command.stdout(Stdio::null()).stderr(File::create(&errors)?).spawn()?.wait4()?;
            let outcome = match used.status.code() {
                Some(0) => Some("answer"),
                Some(1) if fs::read_to_string(&errors)?.contains("limit") => Some("limit"),
                Some(1) => Some("fault"),
                _ => None,
            };
            let (what, seconds) = (format!("{view}:{format}"), (used.rusage.utime + used.rusage.stime).as_secs_f64());
            runs.push(Run { what, seconds, megabytes: used.rusage.maxrss as f64 / 1e6, outcome });
        }
    }
    [source, input, errors].into_iter().for_each(|path| _ = fs::remove_file(path));
    Ok(runs)
}
