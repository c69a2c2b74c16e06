//! LR tables by the whole `lextern` process and in the browser's worker, beside bison.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::race::{Contender, Lap, Race, own_path, run, self_timed};
use crate::{FOLDER, grammars};

#[derive(Clone, Copy, PartialEq)]
pub struct Method {
    title: &'static str,
    view: &'static str,
    for_bison: &'static str,
    /// The statements of the grammar that is generated where none is given.
    statements: usize,
}

pub const LALR: Method = Method { title: "LALR(1)", view: "lalr", for_bison: "lalr", statements: 600 };
pub const LR1: Method = Method { title: "LR(1)", view: "lr1", for_bison: "canonical-lr", statements: 100 };

pub fn races(method: Method, given: Option<&str>) -> Result<Vec<Race>> {
    let name = given.and_then(|path| Path::new(path).file_name()?.to_str()).unwrap_or("generated.y");
    let read = |path: &str| fs::read_to_string(path).with_context(|| format!("cannot read {path}"));
    let file = given.map_or_else(|| Ok(grammars::generated(method.statements, 15)), read)?;
    let [usual, large] = ["1", "10"].map(|size| format!("{FOLDER}/{}-{size}.y", method.view));
    fs::write(&usual, file)?;
    run(Command::new(own_path()?).args(["--tenfold", &usual, &large]))?;

    let mut races = Vec::new();
    for (path, times, is_usual) in [(usual, "", true), (large, " × 10", false)] {
        let job = format!("{} of `{name}`{times}", method.title);
        let (ours, theirs) = (lextern(method, path.clone()), bison(method, path.clone(), false));
        races.push(Race { job: job.clone(), ours, theirs: Some(theirs), target: is_usual.then_some(0.5) });
        if method == LALR {
            let (ours, theirs) =
                (self_timed("node", &["web/tests/worker-timing.js", &path]), bison(method, path, true));
            // Node's own memory says nothing, so the script gives the worker's after the answer.
            let ours = Box::new(move || {
                let lap = ours()?;
                let (answer, megabytes) = lap.answer.split_once(" @").context("no memory was printed")?;
                Ok(Lap { seconds: lap.seconds, megabytes: megabytes.parse()?, answer: answer.into() })
            });
            races.push(Race {
                job: job + ", in the worker",
                ours,
                theirs: Some(theirs),
                target: is_usual.then_some(1.0),
            });
        }
    }
    Ok(races)
}

fn answer(states: usize, conflicts: usize) -> String {
    format!("{states} states, {conflicts} conflicts")
}

fn lextern(method: Method, path: String) -> Contender {
    Box::new(move || {
        let program = std::env::current_exe()?.with_file_name("lextern");
        let limits =
            ["--set", "max-work=4000000000", "--set", "max-cells=100000000", "--set", "max-expression=2000000"];
        let ran = run(Command::new(program)
            .args(["grammar", &path, "--view", method.view, "--format", "json"])
            .args(limits))?;
        let json: serde_json::Value = serde_json::from_str(&ran.out)?;
        let counts = json["state_count"].as_u64().zip(json["conflicts"].as_array()).context("no counts in the JSON")?;
        Ok(Lap { seconds: ran.seconds, megabytes: ran.megabytes, answer: answer(counts.0 as usize, counts.1.len()) })
    })
}

fn bison(method: Method, path: String, with_m4: bool) -> Contender {
    Box::new(move || {
        let (code, kind) = (format!("{FOLDER}/parser.c"), format!("-Dlr.type={}", method.for_bison));
        let ran = run(Command::new("bison")
            .args(["--trace=time", "-Dlr.keep-unreachable-state=true", &kind, "-o", &code, &path])
            .env("LC_ALL", "C"))?;
        let numbers = |line: &str| Vec::from_iter(line.split([' ', '(']).filter_map(|word| word.parse::<f64>().ok()));
        // Its last column is the time on the clock.
        let clock = |name: &str| {
            let line = ran.err.lines().find(|line| line.trim_start().starts_with(name));
            line.and_then(|line| line.split_whitespace().rev().find(|word| word.contains('.'))?.parse::<f64>().ok())
        };
        let building = clock("total time")
            .zip(clock("running m4"))
            .map(|(total, m4)| total - m4)
            .context("bison gave no times")?;
        let mut lines = BufReader::new(File::open(code)?).lines().map_while(Result::ok);
        let states =
            lines.find(|line| line.starts_with("#define YYNSTATES")).map(|line| numbers(&line)).context("no states")?;
        let conflicts = ran.err.lines().filter(|line| line.contains("/reduce conflict")).flat_map(numbers).sum::<f64>();
        // Bison has one more state, after the end marker.
        let answer = answer(states[0] as usize - 1, conflicts as usize);
        Ok(Lap { seconds: if with_m4 { ran.seconds } else { building }, megabytes: ran.megabytes, answer })
    })
}
