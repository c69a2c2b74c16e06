//! `lextern grade` on a made-up class, and on its regular exercises beside a script on automata-lib.
//!
//! Each student writes one of the usual answers in an order and with names of their own, and two in five make a slip.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result};
use fastrand::Rng;

use crate::FOLDER;
use crate::race::{Contender, Lap, Race, run};

const SCRIPT: &str = "crates/bench/src/bin/peers/class.py";

/// The id, what is asked, the reference with its kind, and right answers. In those, a capital is a name to be chosen.
type Exercise = (&'static str, &'static str, [&'static str; 2], &'static [&'static str]);

const REGULAR: [Exercise; 6] = [
    (
        "abb",
        "dfa",
        ["regex", "(a|b)*abb"],
        &["accept: D\nA -> B : a\nA -> A : b\nB -> B : a\nB -> C : b\nC -> B : a\nC -> D : b\nD -> B : a\nD -> A : b"],
    ),
    (
        "even",
        "dfa",
        ["regex", "(aa|bb|(ab|ba)(aa|bb)*(ab|ba))*"],
        &["accept: A\nA -> B : a\nB -> A : a\nC -> D : a\nD -> C : a\nA -> C : b\nC -> A : b\nB -> D : b\nD -> B : b"],
    ),
    (
        "third",
        "dfa",
        ["regex", "(a|b)*a(a|b)(a|b)"],
        &[
            "accept: E, F, G, H\nA -> B : a\nA -> A : b\nB -> D : a\nB -> C : b\nC -> F : a\nC -> E : b\nD -> H : a\nD -> G : b\nE -> B : a\nE -> A : b\nF -> D : a\nF -> C : b\nG -> F : a\nG -> E : b\nH -> H : a\nH -> G : b",
        ],
    ),
    (
        "aba",
        "nfa",
        ["regex", "(a|b)*aba(a|b)*"],
        &["accept: D\nA -> A : a\nA -> A : b\nA -> B : a\nB -> C : b\nC -> D : a\nD -> D : a\nD -> D : b"],
    ),
    ("pairs", "regex", ["regex", "(b|ab*a)*"], &["(b*ab*a)*b*", "b*(ab*ab*)*", "(ab*a|b)*", "b*|(b*ab*ab*)*"]),
    ("apart", "regex", ["regex", "(b|ab)*a?"], &["a?(b|ba)*", "b*(abb*)*a?", "(ab|b)*|(ab|b)*a"]),
];

const OTHERS: [Exercise; 4] = [
    (
        "mirror",
        "grammar",
        ["grammar", "S -> a S a | b S b | ε"],
        &["A -> a A a\nA -> b A b\nA -> ε", "A -> ε\nA -> a B\nA -> b C\nB -> A a\nC -> A b"],
    ),
    (
        "equal",
        "grammar",
        ["grammar", "S -> a S b S | b S a S | ε"],
        &[
            "A -> A A\nA -> a A b\nA -> b A a\nA -> ε",
            "A -> a B\nA -> b C\nA -> ε\nB -> b A\nB -> a B B\nC -> a A\nC -> b C C",
        ],
    ),
    (
        "nested",
        "pda",
        ["grammar", "S -> a S b | ε"],
        &["accept: C\nA -> A : a, ε / x\nA -> B : ε, ε / ε\nB -> B : b, x / ε\nB -> C : ε, Z / Z"],
    ),
    (
        "ends",
        "turing",
        ["regex", "(a|b)*ab"],
        &["accept: D\nA -> A : a / a, R\nA -> A : b / b, R\nA -> B : _ / _, L\nB -> C : b / b, L\nC -> D : a / a, R"],
    ),
];

fn answer(&(_, ask, _, right): &Exercise, rng: &mut Rng) -> String {
    let mut text = right[rng.usize(..right.len())].to_string();
    let is_free =
        |c: char| if ask == "regex" || ask == "grammar" { "ab".contains(c) } else { ('A'..='H').contains(&c) };
    let (places, slips) =
        (Vec::from_iter(text.match_indices(is_free).map(|found| found.0)), [0, 0, 0, 1, 2][rng.usize(..5)]);
    // An edge's target is changed rather than its source, so that a DFA stays one.
    let targets = Vec::from_iter(places.iter().copied().filter(|&at| !text[at + 1..].starts_with(" ->")));
    for _ in 0..slips {
        let ([at, other], old) = ([&targets, &places].map(|all| all[rng.usize(..all.len())]), text.clone());
        text.replace_range(at..=at, &old[other..=other]);
    }
    let mut lines = Vec::from_iter(text.lines().map(String::from));
    rng.shuffle(&mut lines[1..]);
    let start = if ask == "regex" || ask == "grammar" { "" } else { "start: A\n" };
    let (stem, first) = (if ask == "grammar" { 'N' } else { rng.lowercase() }, rng.u8(..100));
    let name = |c: char| if ('A'..='H').contains(&c) { format!("{stem}{}", first + c as u8) } else { c.into() };
    (start.to_string() + &lines.join("\n") + "\n").chars().map(name).collect()
}

/// The paths of the sheet and of the class.
fn write(name: &str, exercises: &[Exercise], students: usize) -> Result<[String; 2]> {
    let (class, mut rng) = (format!("{FOLDER}/{name}-{students}"), Rng::with_seed(2026));
    let entry = |(id, ask, [kind, source], _): &Exercise| {
        format!("[[exercise]]\nid = {id:?}\nask = {ask:?}\nkind = {kind:?}\nsource = {source:?}\n")
    };
    fs::write(format!("{class}.toml"), format!("lextern = 1\n{}", String::from_iter(exercises.iter().map(entry))))?;
    for student in 0..students {
        fs::create_dir_all(format!("{class}/{student}"))?;
        exercises.iter().try_for_each(|exercise| {
            fs::write(format!("{class}/{student}/{}.txt", exercise.0), answer(exercise, &mut rng))
        })?;
    }
    Ok([format!("{class}.toml"), class])
}

/// A program that prints a CSV of marks, in which a right answer has 1.
fn marker(program: &str, arguments: &[&str]) -> Contender {
    let (program, arguments) = (program.to_string(), Vec::from_iter(arguments.iter().map(|word| word.to_string())));
    Box::new(move || {
        let ran = run(Command::new(&program).args(&arguments))?;
        let row = |line: &str| {
            Vec::from_iter(line.rsplit_once(',').map_or("", |split| split.0).split(',').skip(1).map(|mark| mark == "1"))
        };
        let marks = Vec::from_iter(ran.out.lines().skip(1).flat_map(row));
        let right = Vec::from_iter((0..marks.len()).filter(|&at| marks[at]));
        let answer = format!("{} of {} right # {}", right.len(), marks.len(), right.iter().sum::<usize>());
        Ok(Lap { seconds: ran.seconds, megabytes: ran.megabytes, answer })
    })
}

pub fn races() -> Result<Vec<Race>> {
    let (library, mixed) = (format!("{FOLDER}/python"), [&REGULAR[..], &OTHERS].concat());
    run(Command::new("python3").args(["-m", "pip", "install", "--quiet", "--target", &library, "automata-lib==9.2.0"]))
        .context("automata-lib could not be installed")?;
    let race = |(name, exercises, students): (&str, &[Exercise], usize)| {
        let [sheet, class] = write(name, exercises, students)?;
        let ours = marker("target/release/lextern", &["grade", &sheet, "--class", &class, "--format", "csv"]);
        let theirs = (name == "regular").then(|| marker("python3", &[SCRIPT, &library, &sheet, &class]));
        let job = format!("marking {students} students × {} {name} exercises", exercises.len());
        Ok(Race { job, ours, theirs, target: Some(0.05) })
    };
    [("mixed", &mixed[..], 500), ("mixed", &mixed, 5000), ("regular", &REGULAR, 5000)].into_iter().map(race).collect()
}
