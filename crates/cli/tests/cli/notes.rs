//! `lextern notes`

use crate::{json, lextern};

const CHAPTER: &str = "# Words\n\nThe words that end in two letters are given by this expression:\n\n$$(a \\mid b)^{*}ab$$\n\n\
    ## Brackets\n\nThe following grammar has the balanced ones.\n\n```\nS -> ( S ) S | ε\n```\n\nThat is all.\n";

#[test]
fn a_chapter_lists_its_examples_with_links_that_open() {
    let listed = json("notes -", &[], CHAPTER);
    let examples = listed["examples"].as_array().unwrap();
    let row = |example: &serde_json::Value| format!("{} {} {}", example["kind"], example["line"], example["heading"]);
    assert_eq!(Vec::from_iter(examples.iter().map(row)), [r#""regex" 5 "Words""#, r#""grammar" 11 "Brackets""#]);
    let opened = lextern_worksheet::link::open(examples[1]["link"].as_str().unwrap()).unwrap().request;
    assert!(opened.source.contains("S -> ( S ) S | ε"));
}

#[test]
fn prose_has_no_examples() {
    let prose = "A grammar has productions, and each has a head (its left side).\nWe write a | b for a choice.\n";
    assert_eq!(json("notes -", &[], prose)["examples"], serde_json::json!([]));
    assert_eq!(lextern("notes - --format link", &[], prose).status, 1);
}
