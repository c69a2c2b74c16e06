//! The command line, as a script or a person uses it.

mod bison;
mod classes;
mod code;
mod compiled;
mod encodings;
mod exports;
mod faults;
mod flex;
mod gradebooks;
mod grading;
mod grammars;
mod guides;
mod lex;
mod limits;
mod notes;
mod papers;
mod programs;
mod promises;
mod results;
mod scanners;
mod sheets;
mod usage;

use std::io::Write;
use std::process::{Command, Stdio};

struct Ran {
    status: i32,
    out: String,
    err: String,
}

fn run(program: &str, arguments: &[&str], input: &[u8]) -> Ran {
    let mut child = Command::new(program)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A program that stops at its arguments never reads this.
    _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: String::from_utf8_lossy(&output.stdout).into(),
        err: String::from_utf8_lossy(&output.stderr).into(),
    }
}

/// Runs `lextern` on `source`, with the words of `line` and then `more` as its arguments.
fn lextern(line: &str, more: &[&str], source: impl AsRef<[u8]>) -> Ran {
    run(env!("CARGO_BIN_EXE_lextern"), &[&line.split(' ').collect::<Vec<_>>(), more].concat(), source.as_ref())
}

#[track_caller]
fn output(line: &str, more: &[&str], source: impl AsRef<[u8]>) -> String {
    let ran = lextern(line, more, source);
    assert_eq!(ran.status, 0, "{}", ran.err);
    ran.out
}

#[track_caller]
fn json(line: &str, more: &[&str], source: impl AsRef<[u8]>) -> serde_json::Value {
    serde_json::from_str(&output(&format!("{line} --format json"), more, source)).unwrap()
}
