//! Two contenders take turns at one job.

use std::fs::{self, File};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use crate::FOLDER;

pub const HEADER: &str =
    "| job | result | Lextern, ms | MB | peer, ms | MB | ratio | target |\n|---|---|---|---|---|---|---|---|";
const ROUNDS: usize = 5;
/// Seconds after which a race starts no further round.
const PATIENCE: u64 = 30;

/// A process that has ended well.
pub struct Ran {
    pub seconds: f64,
    pub megabytes: f64,
    pub out: String,
    pub err: String,
}

pub struct Lap {
    pub seconds: f64,
    pub megabytes: f64,
    /// What is shown, then `#` and anything else that must agree.
    pub answer: String,
}

pub type Contender = Box<dyn Fn() -> Result<Lap>>;

pub struct Race {
    pub job: String,
    pub ours: Contender,
    /// `None` where the peer would take many minutes.
    pub theirs: Option<Contender>,
    /// The highest ratio that will do.
    pub target: Option<f64>,
}

/// A child starts with this process's peak of memory as its own, so this process must never hold much.
pub fn run(command: &mut Command) -> Result<Ran> {
    let [out, err] = ["out", "err"].map(|name| format!("{FOLDER}/{name}.txt"));
    command.stdout(File::create(&out)?).stderr(File::create(&err)?);
    let start = Instant::now();
    let used = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
    let (seconds, err) = (start.elapsed().as_secs_f64(), fs::read_to_string(err)?);
    ensure!(used.status.success(), "{command:?} failed: {err}");
    Ok(Ran { seconds, megabytes: used.rusage.maxrss as f64 / 1e6, out: fs::read_to_string(out)?, err })
}

/// A program that times itself, and prints its seconds and then its answer.
pub fn self_timed(program: &str, arguments: &[&str]) -> Contender {
    let (program, arguments) = (program.to_string(), Vec::from_iter(arguments.iter().map(|word| word.to_string())));
    Box::new(move || {
        let ran = run(Command::new(&program).args(&arguments))?;
        let (seconds, answer) = ran.out.trim().split_once(' ').context("no time was printed")?;
        Ok(Lap { seconds: seconds.parse()?, megabytes: ran.megabytes, answer: answer.into() })
    })
}

pub fn own_path() -> Result<String> {
    Ok(std::env::current_exe()?.to_string_lossy().into())
}

fn median(laps: &[Lap], of: fn(&Lap) -> f64) -> f64 {
    let mut values: Vec<f64> = laps.iter().map(of).collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

impl Race {
    /// Prints a row of the table, and returns whether all answers agree.
    pub fn run(&self) -> Result<bool> {
        let (mut ours, mut theirs, start) = (Vec::new(), Vec::new(), Instant::now());
        while ours.len() < ROUNDS && start.elapsed().as_secs() < PATIENCE {
            ours.push((self.ours)()?);
            theirs.extend(self.theirs.as_ref().map(|peer| peer()).transpose()?);
        }
        let odd = ours.iter().chain(&theirs).find(|lap| lap.answer != ours[0].answer);
        let result = match odd {
            Some(odd) => format!("DIFFERENT: {} against {}", ours[0].answer, odd.answer),
            None => ours[0].answer.split('#').next().unwrap_or_default().trim().into(),
        };
        let medians = |laps: &[Lap]| (1e3 * median(laps, |lap| lap.seconds), median(laps, |lap| lap.megabytes));
        let (lextern, other) = (medians(&ours), (!theirs.is_empty()).then(|| medians(&theirs)));
        let beside = other.map_or("not run | | |".into(), |other| {
            let ratio = lextern.0 / other.0;
            let verdict =
                self.target.map(|target| format!("{target}, {}", if ratio <= target { "met" } else { "MISSED" }));
            format!("{:.0} | {:.0} | {ratio:.3} | {}", other.0, other.1, verdict.unwrap_or_default())
        });
        println!("| {} | {result} | {:.0} | {:.0} | {beside} |", self.job, lextern.0, lextern.1);
        Ok(odd.is_none())
    }
}
