//! Runs each job beside its peer, at its usual size and at about ten times that.
//!
//! Every contender is a process of its own, so that its peak memory is its own. It runs in the workspace's folder.
//! Arguments that end in `.y` are the grammars for LALR(1) and LR(1); any other keeps only the jobs that it names.

mod automata;
mod class;
mod grammars;
mod race;
mod scanning;
mod tables;

use std::path::Path;
use std::{env, fs};

use anyhow::{Result, ensure};

/// Where generated inputs go.
const FOLDER: &str = "target/bench";

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments[..] {
        ["--automaton", who, goal, count] => return automata::contend(who, goal, count.parse()?),
        ["--scan", path] => return scanning::contend(Path::new(path)),
        ["--tenfold", from, to] => return Ok(fs::write(to, grammars::tenfold(&fs::read_to_string(from)?)?)?),
        _ => {}
    }
    fs::create_dir_all(FOLDER)?;
    let (paths, names): (Vec<&str>, Vec<&str>) = arguments.iter().partition(|argument| argument.ends_with(".y"));
    let is_wanted = |name: &str| names.is_empty() || names.contains(&name);
    let mut races = Vec::new();
    for (name, method, path) in [("lalr", tables::LALR, paths.first()), ("lr1", tables::LR1, paths.get(1))] {
        if is_wanted(name) {
            races.extend(tables::races(method, path.copied())?);
        }
    }
    races.extend(automata::races(is_wanted("dfa"), is_wanted("minimal"))?);
    if is_wanted("scan") {
        races.extend(scanning::races()?);
    }
    if is_wanted("class") {
        races.extend(class::races()?);
    }
    println!("\n{}", race::HEADER);
    let mut do_agree = true;
    for race in races {
        do_agree &= race.run()?;
    }
    ensure!(do_agree, "Lextern and a peer gave different answers");
    Ok(())
}
