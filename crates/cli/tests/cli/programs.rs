//! Builds and runs generated programs, and those of flex and bison.

use std::fs;

use fastrand::Rng;
use tempfile::TempDir;

use crate::run;

pub struct Program {
    _folder: TempDir,
    command: Vec<String>,
}

pub fn build(source: &str, language: &str) -> Program {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_string();
    let (file, c, binary) = (path("source"), path("scanner.c"), path("scanner"));
    fs::write(&file, source).unwrap();
    let steps = match language {
        "lex" => vec![vec!["flex", "-o", &c, &file], vec!["cc", "-w", "-o", &binary, &c]],
        "yacc" => vec![vec!["bison", "-o", &c, &file], vec!["cc", "-w", "-o", &binary, &c]],
        "c" => vec![vec!["cc", "-Wall", "-Werror", "-std=c99", "-x", "c", "-o", &binary, &file]],
        "rust" => vec![vec!["rustc", "--edition=2021", "-o", &binary, &file]],
        _ => vec![],
    };
    for step in steps {
        let ran = run(step[0], &step[1..], b"");
        assert_eq!(ran.status, 0, "{}\n{source}", ran.err);
    }
    Program { command: if language == "python" { vec!["python3".into(), file] } else { vec![binary] }, _folder: folder }
}

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

impl Program {
    pub fn run(&self, input: &str) -> String {
        let ran =
            run(&self.command[0], &self.command[1..].iter().map(String::as_str).collect::<Vec<_>>(), input.as_bytes());
        assert_eq!(ran.status, 0, "{}", ran.err);
        ran.out
    }
}
