//! `lextern sheet`, and the hand-in files that answer it.

use std::fs;

use lextern_homework::hand_in::HandIn;
use lextern_homework::sheet::Sheet;
use lextern_practice::trying::solutions;
use lextern_practice::{Marker, SEALED, Verdict};
use lextern_worksheet::link;

use crate::exports::typeset;
use crate::{json, lextern, output};

/// Each reference that students must not get has the letter z or the name `Secret`.
const SHEET: &str = r#"lextern = 1
title = "50% & more"
purpose = "hand-in"
exercise = [
  { id = "r", prompt = "aⁿ_#", ask = "regex", kind = "automaton", source = "start: Secret\naccept: Secret\nSecret -> Secret : a" },
  { id = "d", prompt = "d", ask = "dfa", kind = "regex", source = "a*|z∅", max_states = 2, accept = ["aa", ""], reject = ["b"] },
  { id = "g", prompt = "g", ask = "grammar", kind = "grammar", source = "Secret -> a Secret b | ε", set = { start = "Secret" } },
  { id = "p", prompt = "p", ask = "pda", kind = "grammar", source = "Secret -> a Secret b | ε" },
  { id = "l", prompt = "l", ask = "lexer", kind = "lexer", source = "token a = [a-z]+", input = "ab" },
  { id = "f", ask = "grammar", kind = "grammar", source = "S -> S a | b", given = true, form = "no-left-recursion" },
  { id = "m", ask = "leftmost", kind = "grammar", source = "S -> a S | b", input = "ab" },
  { id = "w", ask = "words", kind = "regex", source = "a*b" },
  { id = "t", ask = "steps", view = "ll1", kind = "grammar", source = "S -> a S | b | c d" },
  { id = "u", ask = "steps", view = "slr", kind = "grammar", source = "S -> a S | b" },
  { id = "s", ask = "steps", generate = "subsets-2" },
]
"#;

/// Version 1 of the format, which every release must read.
const HAND_IN: &str = r#"lextern-hand-in = 1
student = "s1"
score = 11

[answers]
r = "a*"
D = """
start: p
p -> p : a"""

[sheet]
lextern = 1
title = "Another"

[[sheet.exercise]]
id = "d"
ask = "dfa"
kind = "regex"
source = "∅"
"#;

fn verdicts(files: &[(&str, &str)]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    for (path, text) in files {
        fs::create_dir_all(folder.path().join(path).parent().unwrap()).unwrap();
        fs::write(folder.path().join(path), text).unwrap();
    }
    let marks = json("grade -", &["--class", folder.path().to_str().unwrap()], SHEET);
    let line = |student: &serde_json::Value| {
        format!("{} {} {}", student["name"], student["answers"][0]["verdict"], student["answers"][1]["verdict"])
    };
    marks["students"].as_array().unwrap().iter().map(|student| line(student).replace('"', "")).collect()
}

fn worked(sheet: &Sheet, id: &str, student: &str, count: usize) -> String {
    let exercise = sheet.exercises.iter().find(|exercise| exercise.id == id).unwrap().for_student(student);
    let answers = solutions(&exercise.reference().unwrap()).into_iter().take(count);
    answers.fold(SEALED.into(), |work, solution| format!("{work}\n={}", solution.members.join("; ")))
}

#[test]
fn a_hand_in_link_holds_no_reference() {
    let carried = |sheet: &str| link::inflate(output("sheet -", &[], sheet).split_once("#sheet/").unwrap().1).unwrap();
    let has_secret = |text: &str| text.contains("Secret") || text.contains('z');
    assert!(has_secret(&carried(&SHEET.replace("hand-in", "practice"))));
    assert!(!has_secret(&carried(SHEET)) && !has_secret(&output("sheet - --format file", &[], SHEET)));
    // Nothing at all in it depends on the references.
    assert_eq!(
        carried(SHEET),
        carried(&SHEET.replace("Secret", "Other").replace("a*|z∅", "ε|aa").replace("[a-z]+", "ab"))
    );
    let ran = lextern("grade -", &[], carried(SHEET));
    assert!(ran.status == 1 && ran.err.contains("use the teacher’s"), "{}", ran.err);
}

#[test]
fn a_hand_in_sheet_checks_form_and_examples_and_no_more() {
    lextern_course::install();
    let copy = Sheet::read(SHEET).unwrap().for_students();
    for (at, answer, verdict) in [
        (1, "start: p\naccept: p\np -> q : a\nq -> p : a", Verdict::Passes),
        (1, "start: p\naccept: p\np -> p : a, b", Verdict::Wrong),
        (1, "start: p\naccept: p\np -> p : a\np -> q : a", Verdict::Wrong),
        (5, "S -> c", Verdict::Passes),
        (5, "S -> S a | b", Verdict::Wrong),
        (0, "((", Verdict::Unreadable),
        (6, "S => b", Verdict::Passes),
        (6, "S => x", Verdict::Unreadable),
    ] {
        assert_eq!(Marker::check_form(&copy.exercises[at], answer).verdict, verdict, "{answer}");
    }
}

#[test]
fn marks_come_from_the_answers_and_the_teachers_sheet() {
    let (expected, link) = (["s1 correct wrong"], HandIn::read(HAND_IN).unwrap().link());
    assert_eq!(verdicts(&[("any.toml", HAND_IN)]), expected);
    assert_eq!(verdicts(&[("any.toml", &HAND_IN.replace('\n', "\r\n"))]), expected);
    assert_eq!(verdicts(&[("links.csv", &format!("when,answers\n1,\"http://x/{link}\"\n"))]), expected);
    let online = format!("<p><a href=\"http://x/{link}\">http://x/{link}</a></p>");
    assert_eq!(verdicts(&[("S_7_assignsubmission_onlinetext/onlinetext.html", &online)]), ["S_7 correct wrong"]);
    assert_eq!(verdicts(&[("a/w.toml", HAND_IN), ("a/r.txt", "a+")]), ["a unreadable wrong"]);
    let damaged = [("a/w.toml", &HAND_IN[..60]), ("a/r.txt", "a*"), ("b/w.toml", &HAND_IN.replace("in = 1", "in = 2"))];
    assert_eq!(verdicts(&damaged), ["a correct unreadable", "b unreadable unreadable"]);
}

#[test]
fn each_student_gets_a_text_of_their_own_and_is_marked_on_it() {
    lextern_course::install();
    let sheet = Sheet::read(SHEET).unwrap();
    let drawn = |student: &str| sheet.exercises[10].for_student(student).source.unwrap();
    assert_eq!(drawn("Sinh Viên 1"), drawn(" sinh  viên 1"));
    assert!(std::collections::BTreeSet::from_iter((0..20).map(|number| drawn(&format!("s{number}")))).len() > 15);
    // A seed gives the same text in every release.
    assert_eq!(
        drawn("s1"),
        "start: q0\naccept: q3\nq0 -> q0 : a\nq0 -> q1 : a\nq0 -> q2 : b\nq0 -> q3 : b\nq0 -> q3 : ε\nq2 -> q2 : a\nq3 -> q0 : b\nq3 -> q3 : b\n"
    );
    let folder = tempfile::tempdir().unwrap();
    let score = |student: &str, id: &str, work: String| {
        let mut hand_in = HandIn::blank(Sheet::default());
        (hand_in.student, hand_in.answers) = (student.into(), [(id.into(), work)].into());
        let path = folder.path().join("own.toml");
        fs::write(&path, hand_in.text()).unwrap();
        json("grade -", &[path.to_str().unwrap()], SHEET)["students"][0]["score"].as_f64().unwrap()
    };
    assert_eq!(score("s1", "s", worked(&sheet, "s", "s1", 99)), 1.0);
    assert!(score("s2", "s", worked(&sheet, "s", "s1", 99)) < 0.5);
    // One of three entries, and nothing for the empty cells or for answers that a hint gave.
    assert_eq!(score("s1", "t", worked(&sheet, "t", "s1", 1)), 0.25);
    assert_eq!(score("s1", "t", format!("1\n=x{}", "\n?".repeat(99))), 0.0);
}

#[test]
fn wrong_answers_with_one_language_are_counted_together() {
    let folder = tempfile::tempdir().unwrap();
    for (name, regex, grammar) in
        [("a", "aa*", "// by a\nS -> a S b | a b"), ("b", "a*a", "S -> a T\nT -> S b | b"), ("c", "a|aa", "")]
    {
        fs::create_dir(folder.path().join(name)).unwrap();
        fs::write(folder.path().join(name).join("r.txt"), regex).unwrap();
        fs::write(folder.path().join(name).join("g.txt"), grammar).unwrap();
    }
    let marks = json("grade -", &["--class", folder.path().to_str().unwrap()], SHEET);
    let all = marks["mistakes"].as_array().unwrap();
    assert_eq!(
        Vec::from_iter(all.iter().map(|mistake| format!("{} {}", mistake["id"], mistake["count"]))),
        ["\"r\" 2", "\"r\" 1", "\"g\" 2"]
    );
    assert!(!all[2]["answer"].as_str().unwrap().contains("by a"));
}

#[test]
fn the_teacher_is_told_of_a_reference_that_breaks_its_conditions() {
    assert_eq!(lextern("grade -", &[], SHEET).err, "");
    for (old, new, status, said) in [
        ("given = true, ", "", 0, "does not meet its own condition"),
        ("a*|z∅", "ε|aa", 0, "the minimal DFA has 3"),
        ("reject = [\"b\"]", "reject = [\"a\"]", 1, "`a` is in the language"),
        ("subsets-2", "subsets-4", 1, "no series"),
        ("view = \"ll1\"", "view = \"words\"", 1, "nothing to fill in"),
    ] {
        let ran = lextern("grade -", &[], SHEET.replace(old, new));
        assert!(ran.status == status && ran.err.contains(said), "{new}: {}", ran.err);
    }
}

#[test]
fn the_paper_has_no_answer_and_the_key_has_them() {
    let [paper, key] = ["paper", "key"].map(|format| output("sheet - --format", &[format], SHEET));
    assert!(!paper.contains("Secret") && key.contains("Secret"));
    let tables = |tex: &str| {
        tex.split("LL(1) table").nth(1).unwrap().split("\\end{tabular}").next().unwrap().matches("rightarrow").count()
    };
    assert_eq!([&paper, &key].map(|page| tables(page)), [0, 3]);
}

#[test]
#[ignore = "needs TeX Live: cargo xtask test --tex"]
fn tex_typesets_the_paper_and_the_key() {
    for (format, lang) in [("paper", "en"), ("key", "en"), ("key", "vi"), ("key", "zh")] {
        assert!(typeset(&output("sheet - --format", &[format, "--lang", lang], SHEET)).contains("50%&more"));
    }
}

#[test]
fn the_paper_gives_the_table_of_a_parse_and_no_cell_that_tells_an_answer() {
    let paper = |keys: &str| {
        output(
            "sheet - --format paper",
            &[],
            format!("lextern = 1\nexercise = [{{ id = 'q', ask = 'steps', {keys} }}]"),
        )
    };
    assert!(paper("kind = 'grammar', source = 'S -> S a | b', view = 'parse', input = 'ba'").contains("acc"));
    assert!(!paper("kind = 'grammar', source = 'S -> S a | b', view = 'slr'").contains("acc"));
    assert!(
        !paper("kind = 'grammar', source = \"S -> a B\\nB -> b | ε\", view = 'sets'")
            .split("Nullable")
            .last()
            .unwrap()
            .contains(['–', '-'])
    );
    let cells =
        paper("kind = 'automaton', source = \"start: p\\naccept: r\\np -> q : x\\nq -> r : y\", view = 'to-regex'");
    assert!(!cells.split("{tabular}").nth(1).unwrap().contains(['x', 'y']), "{cells}");
}

#[test]
fn another_version_is_refused_however_it_is_written() {
    for version in ["0x2", "0b0", "2_0"] {
        assert!(HandIn::read(&format!("lextern-hand-in = {version}")).is_err(), "{version}");
        assert!(Sheet::read(&format!("lextern = {version}")).is_err(), "{version}");
    }
    assert!(HandIn::read("lextern-hand-in = 0x1").is_ok());
}
