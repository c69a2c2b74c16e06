//! Each command in the manual's guides is run by a shell, as a reader would run it.

#![cfg(unix)]

use std::fs;
use std::path::Path;

use crate::run;

#[test]
fn every_command_of_the_guides_runs_and_gives_something() {
    let (docs, folder) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs"), tempfile::tempdir().unwrap());
    std::os::unix::fs::symlink(docs.join("week3"), folder.path().join("week3")).unwrap();
    std::os::unix::fs::symlink(env!("CARGO_BIN_EXE_lextern"), folder.path().join("lextern")).unwrap();
    for guide in ["student", "lecturer", "assistant"] {
        let text = fs::read_to_string(docs.join(format!("guide-{guide}.md"))).unwrap();
        let commands =
            Vec::from_iter(text.split("```sh\n").skip(1).flat_map(|rest| rest.split("```").next().unwrap().lines()));
        assert!(!commands.is_empty());
        for line in commands {
            let ran = run("sh", &["-c", &format!("cd \"$0\" && ./{line}"), folder.path().to_str().unwrap()], b"");
            assert_eq!((ran.status, ran.err.as_str()), (0, ""), "{line}");
            let written =
                line.split_once(" > ").map(|redirect| fs::read_to_string(folder.path().join(redirect.1)).unwrap());
            assert!(written.unwrap_or(ran.out).len() > 20, "{line}");
        }
    }
}

#[test]
fn the_students_link_in_the_guide_is_that_of_its_sheet() {
    let sheet = lextern_homework::sheet::Sheet::read(include_str!("../../../../docs/week3/sheet.toml")).unwrap();
    let linked = lextern_homework::hand_in::HandIn::all_in(include_str!("../../../../docs/guide-assistant.md")).next();
    assert_eq!(linked.unwrap().unwrap().sheet, sheet.for_students());
}
