//! `lextern grade`.

use std::fs;

use crate::{Ran, lextern};

/// Version 1 of the format, which every release must read.
const SHEET: &str = r#"lextern = 1
title = "Week 3"

[[exercise]]
id = "even"
prompt = "Words over {a, b} with an even number of a"
ask = "dfa"
kind = "regex"
source = "(b*ab*a)*b*"
points = 2
max_states = 3

[[exercise]]
id = "tail"
ask = "grammar"
kind = "grammar"
source = "S -> S a | b"
set = { start = "S" }
form = "no-left-recursion"
"#;
const EVEN: &str = "start: e\naccept: e\ne -> o : a\no -> e : a\ne -> e : b";

fn grade(sheet: &str, format: &str, answers: &[(&str, &str)]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let (file, class) = (folder.path().join("sheet.toml"), folder.path().join("class"));
    fs::write(&file, sheet).unwrap();
    fs::create_dir(&class).unwrap();
    for (path, text) in answers {
        fs::create_dir_all(class.join(path).parent().unwrap()).unwrap();
        fs::write(class.join(path), text).unwrap();
    }
    lextern("grade", &[file.to_str().unwrap(), "--class", class.to_str().unwrap(), "--format", format], "")
}

#[test]
fn a_class_is_marked_and_a_name_stays_text() {
    let right = format!("{EVEN}\no -> o : b");
    let class = [
        ("b/Even.txt", right.as_str()),
        ("b/tail", "S -> b R\nR -> a R | ε"),
        ("=1+1/even.txt", EVEN),
        ("=1+1/tail.txt", "S -> S a | b"),
        ("c/even.txt", "start: ->"),
    ];
    let json: serde_json::Value = serde_json::from_str(&grade(SHEET, "json", &class).out).unwrap();
    let answers = json["students"].as_array().unwrap().iter().flat_map(|own| own["answers"].as_array().unwrap());
    let seen = Vec::from_iter(answers.map(|own| {
        ["verdict", "witness", "should", "broken"].map(|key| own[key].to_string()).join(" ").replace('"', "")
    }));
    let meant = [
        "wrong aba accept []",
        "wrong null null [form]",
        "correct null null []",
        "correct null null []",
        "unreadable null null []",
        "missing null null []",
    ];
    assert_eq!(seen, meant);
    assert_eq!(
        Vec::from_iter(grade(SHEET, "csv", &class).out.lines()),
        ["\u{FEFF}student,even,tail,total", "'=1+1,1.5,0,1.5", "b,2,1,3", "c,0,0,0"]
    );
}

#[test]
fn a_faulty_sheet_is_refused_with_its_place() {
    for (old, new, said) in [
        ("max_states", "max_state", "11:1"),
        ("(b*ab*a)*b*", "(b*", "even"),
        ("id = \"tail\"", "id = \"EVEN\"", "EVEN"),
        ("max_states = 3", "form = \"cnf\"", "`form` has no meaning where `dfa` is asked"),
        ("lextern = 1", "lextern = 2", "Lextern"),
    ] {
        let ran = grade(&SHEET.replace(old, new), "text", &[]);
        assert!(ran.status == 1 && ran.out.is_empty() && ran.err.contains(said), "{new}: {}", ran.err);
    }
}
