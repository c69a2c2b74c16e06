//! One fuzz target for every reader. `cargo xtask fuzz` names the reader in `READER` and its corpus in `CORPUS`.
//!
//! A case is a byte that picks the view, a document, and after each U+0001 an input or the second document.

#![no_main]

mod homework;

use std::sync::LazyLock;
use std::{env, fs};

use lextern_worksheet::collection::{Collection, Entry, Purpose};
use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Diagnostic, Key, Kind, Lang, Request, Timeline, View, files, key, link, outline, solve};

static READER: LazyLock<String> = LazyLock::new(|| env::var("READER").expect("READER is set"));

/// Low, so that a case is over in milliseconds and the way to each limit is tried too.
const LIMITS: [(Key, usize); 6] = [
    (key::MAX_STATES, 24),
    (Key("max-expression"), 400),
    (Key("max-grammar"), 1000),
    (Key("max-cells"), 5000),
    (key::MAX_STEPS, 50),
    (key::MAX_WORK, 100_000),
];

libfuzzer_sys::fuzz_target!(init: { lextern_course::install(); write_seeds() }, |bytes: &[u8]| {
    match bytes.split_first().map(|(view, rest)| (view, str::from_utf8(rest))) {
        Some((_, Ok(text))) if *READER == "homework" => homework::try_case(text),
        Some((&view, Ok(text))) => try_case(view.into(), text),
        _ => {}
    }
});

fn kind() -> Option<Kind> {
    match READER.as_str() {
        "lex" => Some(Kind::LEXER),
        "yacc" => Some(Kind::GRAMMAR),
        name => Kind::from_name(name),
    }
}

/// The gallery, in the form that the reader takes.
fn write_seeds() {
    let examples = Kind::ALL.iter().flat_map(|&kind| outline::examples(kind)).map(|example| example.request());
    let seeds = |request: Request| match READER.as_str() {
        "link" => {
            let entries = vec![Entry { title: "One".into(), link: link::plain(&request) }];
            let lesson = Collection { purpose: Purpose::Lesson, entries };
            vec![link::plain(&request), link::packed(&request, None), lesson.link(), lesson.text()]
        }
        "file" => files::jff(&request).map(|saved| saved.0).into_iter().chain([files::text(&request, None)]).collect(),
        name if Some(request.kind) == kind() && request.source.contains("%%") == matches!(name, "lex" | "yacc") => {
            vec![format!("{}\u{1}{}\u{1}{}", request.source, request.inputs.join("\u{1}"), request.other)]
        }
        _ => Vec::new(),
    };
    let corpus = env::var("CORPUS").expect("CORPUS is set");
    for (number, seed) in
        examples.flat_map(seeds).chain(homework::seeds().into_iter().filter(|_| *READER == "homework")).enumerate()
    {
        let case = [&[number as u8], seed.as_bytes()].concat();
        fs::write(format!("{corpus}/seed-{number}"), case).expect("the corpus is writable");
    }
}

fn try_case(view: usize, text: &str) {
    let request = match kind() {
        Some(kind) => {
            let (mut parts, views) = (
                text.split('\u{1}'),
                lextern_worksheet::outline::views(kind).map(|view| view.view).collect::<Vec<View>>(),
            );
            let mut request = Request::new(kind, parts.next().unwrap_or_default());
            (request.view, request.inputs) = (views[view % views.len()], parts.map(String::from).collect());
            request.other = request.inputs.last().cloned().unwrap_or_default();
            Some(request)
        }
        None if *READER == "file" => {
            lextern_import::files::open(text, (view % 2 == 1).then_some("literal")).ok().map(|opened| opened.request)
        }
        None => {
            drop((Collection::open(text), Collection::read(text)));
            link::open(text).ok().map(|opened| opened.request)
        }
    };
    request.into_iter().for_each(|request| check(request, is_drawn(text)));
}

/// Layout takes a hundred times as long as reading, so few cases get it.
fn is_drawn(text: &str) -> bool {
    text.len().is_multiple_of(16)
}

fn check(mut request: Request, is_drawn: bool) {
    assert_eq!(link::open(&link::plain(&request)).map(|opened| opened.request).as_ref(), Ok(&request));
    request.options.extend(LIMITS.map(|(key, bound)| (key, bound.to_string())));
    let has_place = |diagnostic: &Diagnostic| request.text(diagnostic.text).get(diagnostic.span.clone()).is_some();
    let mut json = Vec::new();
    match lextern_worksheet::write_facts(&request, false, &mut json) {
        Ok(worksheet) => assert!(worksheet.notes.iter().all(has_place)),
        Err(refusal) => return assert!(has_place(&refusal.error)),
    }
    serde_json::from_slice::<serde_json::Value>(&json).expect("the JSON is well formed");
    let Some(Ok(worksheet)) = is_drawn.then(|| solve(&request)) else { return };
    let timeline = Timeline::new(&worksheet.steps);
    let moment = timeline.at(&worksheet.steps, worksheet.steps.len() / 2);
    for panel in &worksheet.panels {
        let svg = export(panel, &moment, Format::Svg, Lang::En).expect("SVG holds any panel");
        roxmltree::Document::parse(&svg).expect("the SVG is well formed");
    }
}
