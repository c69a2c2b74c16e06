//! Nobody is lost, however a class is packed, and the teacher has the last word.

use std::fs;
use std::path::Path;

use lextern_homework::class::reports::{self, Decimals};
use lextern_homework::class::{Decisions, mark_heap, marks};
use lextern_homework::hand_in::HandIn;
use lextern_homework::sheet::Sheet;
use serde_json::{Value, json};

use crate::grading::{SHEET, TAIL, grade_zip, hand_in, packed};
use crate::{Ran, lextern};

pub type Files = Vec<(String, Vec<u8>)>;

pub fn files(all: &[(&str, &str)]) -> Files {
    all.iter().map(|(path, text)| (path.to_string(), text.as_bytes().into())).collect()
}

fn zip_of(files: &Files) -> Vec<u8> {
    packed(&Vec::from_iter(files.iter().map(|(path, bytes)| (path.as_str(), bytes))))
}

pub fn unpack(files: &Files, folder: &Path) {
    for (path, bytes) in files {
        fs::create_dir_all(folder.join(path).parent().unwrap()).unwrap();
        fs::write(folder.join(path), bytes).unwrap();
    }
}

/// Each of `more` is a flag and the text of the file that it names.
pub fn grade_folder(sheet: &str, class: &Files, flags: &str, more: &[(&str, &str)]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_string();
    unpack(class, &folder.path().join("class"));
    more.iter().for_each(|(flag, text)| fs::write(path(&flag[2..]), text).unwrap());
    let more = more.iter().flat_map(|(flag, _)| [flag.to_string(), path(&flag[2..])]);
    let arguments = Vec::from_iter(["--class".into(), path("class")].into_iter().chain(more));
    lextern(format!("grade - {flags}").trim(), &Vec::from_iter(arguments.iter().map(String::as_str)), sheet)
}

fn rows(ran: &Ran) -> Vec<String> {
    ran.out.lines().skip(1).map(String::from).collect()
}

/// The rows of the CSV, which the page makes from what is dropped on it.
fn on_the_page(dropped: Files) -> Vec<String> {
    let (sheet, decode) =
        (Sheet::read(SHEET).unwrap(), |_: &str, bytes: &[u8]| Ok(String::from_utf8_lossy(bytes).into()));
    let class = mark_heap(&sheet, dropped, &decode, &|_, _| ()).unwrap();
    reports::csv(&sheet, &marks(&sheet, &class, &Decisions::default()), Decimals::Point)
        .lines()
        .skip(1)
        .map(String::from)
        .collect()
}

#[test]
fn a_class_gets_the_same_marks_as_a_folder_as_a_zip_and_on_the_page() {
    lextern_course::install();
    let mut random = fastrand::Rng::with_seed(32);
    for _ in 0..40 {
        let (system, around) = (random.usize(..3), *random.choice(&["", "download/", "a/b/", "all.zip/"]).unwrap());
        let (mut class, mut meant, mut count) = (Files::new(), Vec::new(), 0);
        for (at, name) in [". Ba", "An", "Nguyễn Văn C", "李四"].into_iter().enumerate().take(random.usize(2..=4))
        {
            let (answer, score) = *random.choice(&[(TAIL, 1), ("S -> S a | b", 0), ("S -> (", 0)]).unwrap();
            let (file, text) = match random.usize(..3) {
                0 => ("Tail.txt".to_string(), answer.to_string()),
                1 => (
                    format!("w{at}.toml"),
                    hand_in("", "tail", "").replace(&format!("{TAIL:?}"), &format!("{answer:?}")),
                ),
                _ => ("tail (2).txt".into(), format!("\u{FEFF}{}\r\n", answer.replace('\n', "\r\n"))),
            };
            let mut own = files(&[(&format!("{}{file}", random.choice(["", "hw/", "hw/week 3/"]).unwrap()), &text)]);
            own.extend(
                (0..*random.choice(&[0, 1, 25]).unwrap()).map(|number| (format!("draft {number}.md"), vec![b'x'])),
            );
            own.extend(random.bool().then(|| ("desktop.ini".into(), vec![b'x'])));
            count += own.len() - 1;
            for depth in 0..random.usize(usize::from(system == 2)..3) {
                own = vec![(format!("packed{depth}.zip"), zip_of(&own))];
            }
            let (row, before) = match system {
                0 => (name.to_string(), format!("{name}/")),
                1 => (format!("{name}_{at}"), format!("{name}_{at}_assignsubmission_file/")),
                _ => (format!("s_{}", 410 + at), format!("s_{}_{}_", 410 + at, 9000 + at)),
            };
            class.extend(own.into_iter().map(|(path, bytes)| (format!("{before}{path}"), bytes)));
            meant.push(format!("{row},0,{score},{score}"));
        }
        class = match around {
            "all.zip/" => vec![("all.zip".into(), zip_of(&class))],
            _ => class.into_iter().map(|(path, bytes)| (format!("{around}{path}"), bytes)).collect(),
        };
        let paths = format!("{:?}", Vec::from_iter(class.iter().map(|file| &file.0)));
        let in_folder = class.iter().map(|(path, bytes)| (format!("class/{path}"), bytes.clone())).collect();
        assert_eq!(rows(&grade_folder(SHEET, &class, "--format csv", &[])), meant, "{paths}");
        assert_eq!(grade_zip(&zip_of(&class)).0, meant, "{paths}");
        assert_eq!(on_the_page(vec![("class.zip".into(), zip_of(&class))]), meant, "{paths}");
        assert_eq!(on_the_page(in_folder), meant, "{paths}");
        let json: Value = serde_json::from_str(&grade_folder(SHEET, &class, "--format json", &[]).out).unwrap();
        assert_eq!(json["unused"].as_array().unwrap().len(), count, "{paths}");
    }
}

#[test]
fn students_are_told_from_the_folders_around_them_and_in_them() {
    for (paths, students) in [
        (&["g1/a/tail.txt", "g1/b/tail.txt", "g2/c/tail.txt", "g2/d/tail.txt"][..], "a b c d"),
        (&["a/tail/tail.txt", "a/even/even.txt"], "a"),
        (&["a/hw/tail.txt", "a/old/x.txt", "b/hw/tail.txt", "b/old/x.txt"], "a b"),
        (&["desktop.ini", "x/desktop.ini", "x/a/tail.txt", "x/b/tail.txt"], "a b"),
        (
            &["team_1_41_900_tail.txt", "anon_aB3xZ_901_tail.txt", "b_LATE_42_902_20210001_tail.txt"],
            "anon_aB3xZ b_42 team_1_41",
        ),
        (&["a/hw_2026_1_tail.txt", "b/tail.txt"], "a b"),
        (&["A/a/tail.txt", "A/b/tail.txt", "A/c/tail.txt", "Late/d/tail.txt"], "A/a A/b A/c Late/d"),
        (&["a/tail.txt", "b/hw/tail.txt", "late/c/tail.txt", "late/d/tail.txt"], "a b late/c late/d"),
        (&["x/A/a/tail.txt", "x/A/b/tail.txt", "x/B/a/tail.txt", "x/B/c/tail.txt"], "A/a A/b B/a B/c"),
        (&["x/tail.txt", "x/a/tail.txt", "x/b/tail.txt"], "x/a x/b"),
    ] {
        let class = Vec::from_iter(paths.iter().map(|&path| (path, TAIL)));
        let names = grade_zip(&packed(&class)).0.into_iter().map(|row| row.split(',').next().unwrap().to_string());
        assert_eq!(Vec::from_iter(names).join(" "), students);
    }
}

#[test]
fn a_folder_with_the_hand_ins_of_several_students_is_not_one_student() {
    let [an, ba, chi] = ["An", "Ba", "Chi"].map(|name| hand_in(name, "tail", ""));
    let class = [("A/1.toml", &an), ("A/2.toml", &ba), ("late/3.toml", &chi)];
    assert_eq!(grade_zip(&packed(&class)).0, ["An,0,1,1,An", "Ba,0,1,1,Ba", "late,0,1,1,Chi"]);
}

#[test]
fn a_hand_in_may_be_pasted_as_online_text_or_given_as_a_link() {
    let mut work = HandIn::blank(Sheet::read(SHEET).unwrap().for_students());
    work.set_answer("tail", TAIL);
    let pasted =
        work.text().replace('>', "&gt;").replace('"', "&quot;").replace(" = ", "&nbsp;= ").replace('\n', "<br />\n");
    let (page, link) =
        (format!("<title>Week 3: B</title><p>Here it is:</p><p>{pasted}</p><p>Thanks!</p>"), work.link());
    let linked = format!("<a href=\"http://x/{link}\">http://x/{}…</a>", &link[..40]);
    let class = [
        ("A_4_assignsubmission_onlinetext/onlinetext.html", &page),
        ("b_41_text.html", &page),
        ("c_LATE_42_link.html", &linked),
    ];
    let (rows, ran) = grade_zip(&packed(&class));
    assert_eq!((rows.join(" "), ran.err.contains("not used")), ("A_4,0,1,1 b_41,0,1,1 c_42,0,1,1".into(), false));
}

#[test]
fn a_class_in_which_nothing_is_found_is_an_error_that_lists_its_files() {
    let ran = grade_folder(SHEET, &files(&[("a/answer.txt", TAIL), ("b/tail.pdf.bak", TAIL)]), "--format csv", &[]);
    assert!(ran.status == 1 && ran.out.is_empty(), "{}", ran.out);
    assert!(
        ran.err.contains("`a/answer.txt` was not used") && ran.err.contains("No answer to this sheet"),
        "{}",
        ran.err
    );
}

#[test]
fn no_link_ends_in_a_sign_that_a_chat_would_cut_off() {
    lextern_course::install();
    let (mut work, mut padded) = (HandIn::blank(Sheet::read(SHEET).unwrap()), 0);
    for number in 0..3000 {
        work.student = number.to_string();
        let link = work.link();
        padded += usize::from(link.ends_with("-AA") || link.ends_with("_AA"));
        assert!(
            link.ends_with(char::is_alphanumeric) && HandIn::all_in(&link).next() == Some(Ok(work.clone())),
            "{link}"
        );
    }
    assert!(padded > 0);
    let request = lextern_worksheet::Request {
        inputs: vec!["a_".into()],
        ..lextern_worksheet::Request::new(lextern_worksheet::Kind::REGEX, "a")
    };
    let link = lextern_worksheet::link::plain(&request);
    assert!(
        link.ends_with("a%5F") && lextern_worksheet::link::open(&link).unwrap().request.inputs == request.inputs,
        "{link}"
    );
}

#[cfg(unix)]
#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    unpack(&files(&[("class/a/tail.txt", TAIL), ("sheet.toml", SHEET), ("pages.zip", "old")]), folder.path());
    let script = "cd \"$0\"; trap '' XFSZ; ulimit -f 0; \"$1\" grade sheet.toml --class class --feedback pages.zip";
    let ran = crate::run("sh", &["-c", script, folder.path().to_str().unwrap(), env!("CARGO_BIN_EXE_lextern")], b"");
    assert!(ran.status == 1 && ran.err.contains("Cannot write"), "{}", ran.err);
    assert_eq!(
        (fs::read(folder.path().join("pages.zip")).unwrap(), fs::read_dir(folder.path()).unwrap().count()),
        (b"old".into(), 3)
    );
}

const EXAM: &str = r#"lextern = 1
purpose = "hand-in"
exercise = [
  { id = "one", ask = "choice", choices = ["a stack", "a queue", "a tape"], right = "A" },
  { id = "all", ask = "choice", choices = ["LL(1)", "LR(0)", "SLR(1)"], right = "B, C" },
  { id = "why", ask = "text", points = 4, model = "Secret" },
]"#;

/// Version 1 of the format, which every release must read.
const DECISIONS: &str = r#"lextern-decisions = 1

[[mark]]
exercise = "why"
answer = "It counts.\nIt must."
score = 1.5
out_of = 2
comment = "Say <what> it counts."

[[mark]]
exercise = "why"
student = "c"
score = 0.5
"#;

#[test]
fn an_exam_has_choices_and_text_and_the_teacher_marks_once_for_all() {
    let answers = [("a", "A", "b, c"), ("b", "(a) a stack", "A B C"), ("c", "b.", "CB"), ("d", "bad", "B")];
    let class = answers.into_iter().flat_map(|(name, one, all)| {
        let why = if name == "d" {
            "No idea."
        } else if name == "b" {
            "It counts. \r\nIt must.\r\n"
        } else {
            "It counts.\nIt must."
        };
        [("one", one), ("all", all), ("why", why)].map(|(id, text)| (format!("{name}/{id}.txt"), text.into()))
    });
    let class = Files::from_iter(class);
    let before = grade_folder(EXAM, &class, "--format csv", &[]);
    assert_eq!(rows(&before), ["a,1,1,0,2", "b,1,0,0,1", "c,0,1,0,1", "d,0,0,0,0"]);
    assert!(
        before.err.contains("to be marked by you: `a`, `b`, `c`.") && before.err.contains("unreadable: `d`"),
        "{}",
        before.err
    );
    let after = grade_folder(EXAM, &class, "--format csv --lang vi", &[("--decisions", DECISIONS)]);
    assert_eq!(rows(&after), ["a;1;1;3;5", "b;1;0;3;4", "c;0;1;0,5;1,5", "d;0;0;0;0"]);
    let json: Value =
        serde_json::from_str(&grade_folder(EXAM, &class, "--format json", &[("--decisions", DECISIONS)]).out).unwrap();
    assert_eq!(json["students"][1]["answers"][2]["comment"], json!("Say <what> it counts."));
    for (old, new, said) in [
        ("= 1\n", "= 2\n", "Lextern"),
        ("0.5", "5", "from 0 to"),
        ("\"why\"", "\"how\"", "no such exercise"),
        ("score", "scor", "6:1"),
    ] {
        let ran = grade_folder(EXAM, &class, "", &[("--decisions", &DECISIONS.replacen(old, new, 1))]);
        assert!(ran.status == 1 && ran.err.contains(said), "{new}: {}", ran.err);
    }
    let copy = crate::output("sheet - --format file", &[], EXAM);
    assert!(
        copy.contains("a queue")
            && copy.matches("several").count() == 1
            && !copy.contains("right")
            && !copy.contains("Secret"),
        "{copy}"
    );
}

#[test]
fn the_teacher_chooses_between_two_hand_ins_by_one_student() {
    let (right, wrong) = (hand_in("s1", "tail", ""), hand_in("s1", "tail", "").replace("b R", "R"));
    for (folder, name, undecided) in [("a/", "a", &["a,0,0,0,s1"][..]), ("", "s1", &["s1,0,1,1", "s1,0,0,0"])] {
        let class =
            files(&[(&format!("{folder}1.toml"), &right), (&format!("{folder}2.toml"), &wrong), ("z/tail.txt", TAIL)]);
        let before = grade_folder(SHEET, &class, "--format csv", &[]);
        assert_eq!(rows(&before).split_last().unwrap().1, undecided);
        let digest = before.err.split_once("1.toml` [").unwrap().1.split(']').next().unwrap();
        let decisions = format!("lextern-decisions = 1\n[[choice]]\nstudent = {name:?}\ndigests = [{digest:?}]");
        let after = grade_folder(SHEET, &class, "--format csv", &[("--decisions", &decisions)]);
        assert!(
            rows(&after).len() == 2
                && rows(&after)[0].starts_with(&format!("{name},0,1,1"))
                && !after.err.contains(".toml"),
            "{}{}",
            after.out,
            after.err
        );
    }
}
