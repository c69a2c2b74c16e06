//! `lextern grade`.

use std::fs;
use std::io::{Cursor, Write};

use crate::{Ran, lextern};

/// Version 1 of the format, which every release must read.
pub const SHEET: &str = r#"lextern = 1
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
    let answers =
        json["students"].as_array().unwrap().iter().flat_map(|student| student["answers"].as_array().unwrap());
    let seen = Vec::from_iter(answers.map(|answer| {
        ["verdict", "witness", "should", "broken"].map(|key| answer[key].to_string()).join(" ").replace('"', "")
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

pub fn packed(files: &[(&str, impl AsRef<[u8]>)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, text) in files {
        archive.start_file(*path, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_ref()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// The lines of the CSV after its header, and what else was said.
pub fn grade_zip(bytes: &[u8]) -> (Vec<String>, Ran) {
    let folder = tempfile::tempdir().unwrap();
    let (sheet, class) = (folder.path().join("sheet.toml"), folder.path().join("class.zip"));
    fs::write(&sheet, SHEET).unwrap();
    fs::write(&class, bytes).unwrap();
    let ran = lextern("grade", &[sheet.to_str().unwrap(), "--class", class.to_str().unwrap(), "--format", "csv"], "");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    (ran.out.lines().skip(1).map(String::from).collect(), ran)
}

pub const TAIL: &str = "S -> b R\nR -> a R | ε";

#[test]
fn a_zip_is_read_as_people_and_course_systems_pack_it() {
    for (paths, students) in [
        (["s1/tail.txt", "s2/work/Tail.txt"], ["s1", "s2"]),
        (["week 3/Nhóm 1/tail.txt", "week 3/第二组/tail.txt"], ["Nhóm 1", "第二组"]),
        ([".\\s1\\tail.txt", "./s2/tail"], ["s1", "s2"]),
        (["S 1_17_assignsubmission_file/tail.txt", "S 2_18_assignsubmission_file_/tail.txt"], ["S 1_17", "S 2_18"]),
        (["S 1_17_assignsubmission_file_tail.txt", "S 1_18_assignsubmission_file_tail.txt"], ["S 1_17", "S 1_18"]),
        (["all/sone_41_900_tail.txt", "all/stwo_LATE_42_901_tail.txt"], ["sone_41", "stwo_42"]),
    ] {
        let (lines, ran) = grade_zip(&packed(&[(paths[0], TAIL), ("__MACOSX/x/._tail.txt", "x"), (paths[1], TAIL)]));
        assert_eq!(lines, students.map(|name| format!("{name},0,1,1")), "{}", ran.err);
    }
    assert_eq!(grade_zip(&packed(&[("s1/tail.txt", TAIL)])).0, ["s1,0,1,1"]);
    let (lines, ran) = grade_zip(&packed(&[("s1/tail.txt", TAIL), ("tail.txt", TAIL)]));
    assert!(lines == ["s1,0,1,1"] && ran.err.contains("no student’s folder"), "{}", ran.err);
}

#[test]
fn a_huge_or_damaged_answer_costs_only_its_own_marks_but_a_damaged_class_is_an_error() {
    let (right, huge) = (format!("{EVEN}\no -> o : b"), format!("{TAIL}{}", " ".repeat(3_000_000)));
    let mut damaged = packed(&[("s1/tail.txt", TAIL), ("s1/even.txt", &*right)]);
    // Into the data of the first file, after its header and its name.
    damaged[30 + "s1/tail.txt".len() + 4] ^= 0x55;
    let class = [
        ("s1/all.zip", &damaged[..]),
        ("s2/tail.txt", huge.as_bytes()),
        ("s2/even.txt", right.as_bytes()),
        ("s3.zip", b"PK"),
    ];
    assert_eq!(grade_zip(&packed(&class)).0, ["s1,2,0,2", "s2,2,0,2", "s3,0,0,0"]);
    for bytes in [&damaged[..], &damaged[..damaged.len() / 2]] {
        let (lines, ran) = grade_zip(bytes);
        assert!(ran.status == 1 && lines.is_empty() && ran.err.contains("`class.zip` is damaged"), "{}", ran.err);
    }
}

#[test]
fn gradescope_gets_a_test_for_each_exercise_of_one_student() {
    let json: serde_json::Value =
        serde_json::from_str(&grade(SHEET, "gradescope", &[("s1/even.txt", EVEN)]).out).unwrap();
    let (first, tests) = (&json["tests"][0], json["tests"].as_array().unwrap());
    assert_eq!((json["score"].as_f64(), first["max_score"].as_f64(), tests.len()), (Some(1.5), Some(2.0), 2));
    assert!(first["name"] == "even" && first["output"].as_str().unwrap().contains("aba"), "{first}");
    let hidden =
        grade(&SHEET.replacen("title", "purpose = 'hand-in'\ntitle", 1), "gradescope", &[("s1/even.txt", EVEN)]).out;
    assert_eq!((first["visibility"].as_str(), hidden.matches("\"after_published\"").count()), (Some("visible"), 3));
    assert_eq!(grade(SHEET, "gradescope", &[("s1/even.txt", EVEN), ("s2/even.txt", EVEN)]).status, 2);
}

#[test]
fn an_answer_is_found_under_the_name_that_a_program_gave_it() {
    let (archive, screenshot) =
        (packed(&[("work/tail.txt", TAIL), ("work/notes.txt", "x")]), b"\x89PNG\r\n\x1a\n\0\0\0\0");
    let (lines, ran) = grade_zip(&packed(&[
        ("a/tail.txt.txt", TAIL.as_bytes()),
        ("b/Tail (2).txt", TAIL.as_bytes()),
        ("c_late_4_90_tail-1.txt", TAIL.as_bytes()),
        ("d/tail.png", screenshot),
        ("d/tail.txt", TAIL.as_bytes()),
        ("e/all.zip", &archive),
        ("f/tail2.txt", TAIL.as_bytes()),
    ]));
    assert_eq!(lines, ["a,0,1,1", "b,0,1,1", "c_4,0,1,1", "d,0,1,1", "e,0,1,1", "f,0,0,0"]);
    for unused in ["d/tail.png", "e/all.zip/work/notes.txt", "f/tail2.txt"] {
        assert!(ran.err.contains(&format!("`{unused}` was not used.")), "{}", ran.err);
    }
}

pub fn hand_in(student: &str, id: &str, sheet: &str) -> String {
    format!("lextern-hand-in = 1\nstudent = {student:?}\nanswers = {{ {id} = {TAIL:?} }}\n{sheet}")
}

#[test]
fn hand_ins_are_never_merged_and_those_for_another_sheet_are_named() {
    let older = "[sheet]\nlextern = 1\nexercise = [{ id = 'tail', ask = 'grammar', prompt = 'Another' }]";
    let (lines, ran) = grade_zip(&packed(&[
        ("hw_2026_1_x.toml", hand_in("s1", "tail", &older.replace("Another", ""))),
        ("hw_2026_2_y.toml", hand_in("s2", "tail", older)),
        ("one.toml", hand_in("s3", "q9", "")),
        ("two.toml", hand_in("s1", "tail", "")),
    ]));
    assert_eq!(lines, ["s1,0,1,1", "s1,0,1,1", "s2,0,1,1", "s3,0,0,0"]);
    assert!(
        ran.err.contains("check their marks: `s2`, `s3`.") && ran.err.contains("more than one row for `s1`"),
        "{}",
        ran.err
    );
}

#[test]
fn gradescope_gets_a_result_for_a_damaged_hand_in() {
    let file = tempfile::Builder::new().suffix(".toml").tempfile().unwrap();
    fs::write(&file, &hand_in("s1", "tail", "")[..40]).unwrap();
    let json = crate::json("grade -", &[file.path().to_str().unwrap()], SHEET);
    assert_eq!(json["students"], serde_json::json!([]));
    let ran = lextern("grade - --format gradescope", &[file.path().to_str().unwrap()], SHEET);
    assert!(ran.status == 0 && ran.out.contains("\"score\":0") && ran.out.contains("Cannot read"), "{}", ran.out);
}

#[test]
fn a_mealy_or_moore_machine_is_marked_by_its_outputs() {
    let sheet = "lextern = 1\n[[exercise]]\nid = 'm'\nask = 'mealy'\nkind = 'transducer'\nmax_states = 2\n\
        source = \"start: p\\np -> q : a / 1\\nq -> p : a / 0\"";
    let answers = [
        ("a/m.txt", "S a\nx y/1\ny x/0"),
        ("b/m.txt", "start: p\np -> q : a / 1\nq -> q : a / 0"),
        ("c/m.txt", "start: p\noutput: p 0; q 1\np -> q : a\nq -> p : a"),
        ("d/m.txt", "start: p\np -> q : a / 1\nq -> r : a / 0\nr -> q : a / 1"),
    ];
    let json: serde_json::Value = serde_json::from_str(&grade(sheet, "json", &answers).out).unwrap();
    let seen = json["students"].as_array().unwrap().iter().map(|answer| {
        ["verdict", "witness", "broken"].map(|key| answer["answers"][0][key].to_string()).join(" ").replace('"', "")
    });
    assert_eq!(
        Vec::from_iter(seen),
        ["correct null []", "wrong aaa []", "wrong null [form]", "wrong null [max_states]"]
    );
}
