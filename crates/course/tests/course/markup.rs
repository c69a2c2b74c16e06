//! A name that looks like markup, or that a terminal would obey, stays text in every view and export.

use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Kind, Lang, Request, Timeline, solve};

use crate::facts;

/// `@` is the name.
const DOCUMENTS: [(Kind, &str, &str); 8] = [
    (Kind::REGEX, "'@' | a", "@"),
    (Kind::AUTOMATON, "start: '@'\naccept: q\n'@' -> q : a\nlabel: q '@'", "a"),
    (Kind::LEXER, "token '@' = '@'\ntoken rest = [^<]+", "@ b"),
    (Kind::LEXER, "%%\n\"@\" return '<';\n.+ return REST;", "@"),
    (Kind::GRAMMAR, "S -> '@' S | b", "@ b"),
    (Kind::ATTRIBUTES, "S -> '@' { S.v = '@'; print('@') }", "@"),
    (Kind::PDA, "start: '@'\naccept: q\nstack: Z\n'@' -> q : a, Z / Z", "a"),
    (Kind::TURING, "start: '@'\naccept: q\n'@' -> q : a / b, R", "a"),
];

/// Every export of every view, and its sentences.
fn outputs(name: &str) -> Vec<(String, Option<Format>, String)> {
    let mut outputs = Vec::new();
    for (kind, source, input) in DOCUMENTS {
        let mut request = Request::new(kind, source.replace('@', name));
        (request.inputs, request.other) = (vec![input.replace('@', name)], "a".into());
        assert!(facts(&request).is_ok(), "{source}");
        for view in lextern_worksheet::outline::views(kind).map(|view| view.view) {
            request.view = view;
            let (Ok(worksheet), place) = (solve(&request), format!("{kind:?} {view:?}")) else { continue };
            let timeline = Timeline::new(&worksheet.steps);
            let moment = timeline.at(&worksheet.steps, worksheet.step_index(None));
            outputs.extend(worksheet.steps.iter().map(|step| (place.clone(), None, step.sentence.text(Lang::En))));
            for (panel, &format) in
                worksheet.panels.iter().flat_map(|panel| Format::ALL.iter().map(move |format| (panel, format)))
            {
                let place = format!("{place} {:?} {format:?}", panel.id);
                outputs.extend(export(panel, &moment, format, Lang::En).map(|text| (place, Some(format), text)));
            }
        }
    }
    outputs
}

#[test]
fn markup_is_escaped_where_it_would_be_obeyed() {
    lextern_course::install();
    let outputs = outputs("<img onerror=x>");
    assert!(outputs.iter().filter(|output| output.2.contains("onerror")).count() > 200);
    for (place, format, text) in outputs {
        if matches!(format, Some(Format::Svg | Format::Html | Format::Markdown)) {
            assert!(!text.replace("\\<", "").contains("<img"), "{place}: {text}");
        }
    }
}

#[test]
fn no_control_character_is_written_raw() {
    lextern_course::install();
    let is_raw = |text: &str| text.contains(|c: char| c.is_control() && !"\n\r\t".contains(c));
    let raw = Vec::from_iter(
        outputs("x\x1b[2J\x07\u{9B}").into_iter().filter(|output| is_raw(&output.2)).map(|output| output.0),
    );
    assert!(raw.is_empty(), "{raw:#?}");
}
