//! One Lex file on C-like text, by Lextern and by flex. Each reads the file, and sums the kind and length of each token.
//!
//! Lextern's time includes building its automaton, which flex does beforehand.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Result, anyhow};
use fastrand::Rng;
use lextern_core::Budget;
use lextern_core::lexical::{Context, Scanner};
use lextern_notation as notation;
use lextern_notation::Reader;

use crate::FOLDER;
use crate::race::{Race, own_path, run, self_timed};

const RULES: &str = include_str!("c.l");

pub fn races() -> Result<Vec<Race>> {
    let [rules, code, program] = ["c.l", "c.c", "c"].map(|name| format!("{FOLDER}/{name}"));
    fs::write(&rules, RULES)?;
    run(Command::new("flex").args(["-o", &code, &rules]))?;
    run(Command::new("cc").args(["-O2", "-o", &program, &code]))?;
    let race = |(megabytes, target): (usize, Option<f64>)| {
        let path = format!("{FOLDER}/{megabytes}.c");
        write_text(&path, megabytes * 1_000_000)?;
        let (ours, theirs) = (self_timed(&own_path()?, &["--scan", &path]), self_timed(&program, &[&path]));
        Ok(Race { job: format!("scanning {megabytes} MB"), ours, theirs: Some(theirs), target })
    };
    [(50, Some(1.0)), (500, None)].into_iter().map(race).collect()
}

/// Random statements, with `$` for a name and `#` for a number.
fn write_text(path: &str, size: usize) -> Result<()> {
    const LINES: [&str; 12] = [
        "static int $(const char *$, long $) {\n",
        "    for (int $ = #; $ < $; $++) {\n",
        "        $[$] = $ * # + $->$;\n",
        "    if ($ != # && $ <= $) return $;\n",
        "    /* $ is the $ of each $, unless $ */\n",
        "    $(\"the $ has %d\\n\", $);\n",
        "    while ($ >= #) $ -= $ >> #;\n",
        "    double $ = #.#e-# / ($ + #);\n",
        "    case 'x': $ |= 0x#; break; // $ $\n",
        "    struct $ *$ = $(sizeof(struct $));\n",
        "    } else {\n",
        "}\n\n",
    ];
    const NAMES: [&str; 12] =
        ["i", "n", "x", "count", "buffer", "node", "index", "next_state", "format", "result", "length2", "doubled"];
    let (mut file, mut rng, mut written) = (BufWriter::new(File::create(path)?), Rng::with_seed(2026), 0);
    while written < size {
        let mut line = String::new();
        for c in LINES[rng.usize(..LINES.len())].chars() {
            match c {
                '$' => line += NAMES[rng.usize(..NAMES.len())],
                '#' => line += &(rng.u32(..4096) >> rng.u32(..12)).to_string(),
                _ => line.push(c),
            }
        }
        file.write_all(line.as_bytes())?;
        written += line.len();
    }
    Ok(file.flush()?)
}

pub fn contend(path: &Path) -> Result<()> {
    let start = Instant::now();
    let (tokens, sum) = scan(&fs::read_to_string(path)?).map_err(|fault| anyhow!("{fault:?}"))?;
    println!("{} {tokens} tokens # {sum}", start.elapsed().as_secs_f64());
    Ok(())
}

fn scan(text: &str) -> Result<(u64, u64), notation::Fault> {
    let budget = &mut Budget::default();
    let scanner =
        Scanner::new(notation::lexer::read(RULES, Default::default(), &mut Reader::default())?.rules, budget)?;
    let (mut tokens, mut sum) = (0, 0u64);
    scanner.scan_each(text, Context::START, budget, |lexeme| {
        if let Some(rule) = lexeme.rule.filter(|&rule| scanner.rules.list[rule].action.gives_token()) {
            let value = (rule.index() + 1) * 1024 + lexeme.span.range().len();
            (tokens, sum) = (tokens + 1, sum.wrapping_mul(31).wrapping_add(value as u64));
        }
        Ok(())
    })?;
    Ok((tokens, sum))
}
