//! What the page has stored or shared opens whole. `stored-1.json` holds what it wrote, and is never changed.
//!
//! The browser tests open the same file's drafts.

use lextern_worksheet::collection::Collection;
use lextern_worksheet::{Key, Kind, Request, link, solve};
use serde_json::{Value, json};

fn stored() -> Value {
    serde_json::from_str(include_str!("stored-1.json")).unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

#[track_caller]
fn assert_is(request: &Request, work: &Value, has_step: bool) {
    let option = |key: &str| request.option(Key(lextern_worksheet::intern(key)));
    let found = json!({
        "kind": request.kind.name(), "src": request.source, "view": request.view.name(), "input": request.inputs,
        "other": request.other, "lexer": request.lexer,
        "step": if has_step { json!(request.step) } else { work["step"].clone() },
        "options": Value::from_iter(work["options"].as_object().unwrap().keys().map(|key| (key, option(key)))),
    });
    assert_eq!(&found, work);
    assert!(solve(request).is_ok(), "{work}");
}

#[test]
fn links_and_saved_files_of_each_kind_open() {
    lextern_course::install();
    let stored = stored();
    let cases = stored["cases"].as_array().unwrap();
    // Transducers came after the release that wrote these.
    assert!(
        Kind::ALL
            .iter()
            .filter(|&&kind| ![Kind::TRANSDUCER, Kind::TAC, Kind::PROGRAM].contains(&kind))
            .all(|kind| cases.iter().any(|case| case["work"]["kind"] == kind.name()))
    );
    for case in cases {
        for form in ["plain", "packed"] {
            let opened = link::open(text(&case[form])).unwrap();
            assert_eq!(opened.ignored, []);
            assert_is(&opened.request, &case["work"], true);
        }
        assert_is(&lextern_import::files::open(text(&case["file"]), None).unwrap().request, &case["work"], false);
    }
}

#[test]
fn lessons_and_kept_documents_open() {
    lextern_course::install();
    let stored = stored();
    let read = |key: &str| Collection::read(text(&stored[key]));
    for collection in [read("lesson"), read("documents"), Collection::open(text(&stored["lesson_link"]))] {
        let (entries, cases) = (collection.unwrap().unwrap().entries, stored["cases"].as_array().unwrap());
        assert_eq!(entries.len(), cases.len());
        for (entry, case) in entries.iter().zip(cases) {
            assert_eq!(entry.title, text(&case["title"]));
            assert_is(&link::open(&entry.link).unwrap().request, &case["work"], true);
        }
    }
}
