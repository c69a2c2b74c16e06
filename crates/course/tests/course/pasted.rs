//! Texts as notes, specifications and other tools print them mean what their authors meant.

use lextern_import::lesson as chapter;
use lextern_import::request::recognize;
use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Kind, Lang, PanelId, Remedy, Request, Timeline, View, Worksheet, link, outline, solve};
use serde_json::json;

use crate::{facts, key, panel};

pub struct Case {
    pub kind: Kind,
    is_evident: bool,
    pub source: &'static str,
    expected: Vec<(&'static str, &'static str)>,
}

pub fn cases() -> impl Iterator<Item = Case> {
    include_str!("pasted.txt").split("\n=== ").skip(1).map(|case| {
        let mut parts = case.split("\n--- ").map(|part| part.split_once('\n').unwrap_or((part, "")));
        let (title, source) = parts.next().unwrap();
        let kind = Kind::from_name(title.trim_end_matches(" ?")).unwrap();
        Case { kind, is_evident: !title.ends_with('?'), source, expected: parts.collect() }
    })
}

fn read(kind: Kind, source: &str) -> Result<Worksheet, String> {
    solve(&Request::new(kind, source)).map_err(|refusal| refusal.error.message.text(Lang::En))
}

/// What two texts of one document have in common.
pub fn model(kind: Kind, source: &str) -> Result<String, String> {
    if kind != Kind::LEXER {
        return read(kind, source).map(|worksheet| worksheet.own_notation.unwrap());
    }
    let mut request = Request::new(kind, source);
    request.view = View("minimal");
    let mut json = facts(&request).map_err(|refusal| refusal.error.message.text(Lang::En))?;
    json["read_as"].take();
    Ok(json.to_string())
}

fn has_language(kind: Kind, source: &str, other: &str, other_kind: Kind) -> Result<(), String> {
    let mut request = Request::new(kind, source);
    (request.view, request.other) = (View("compare"), other.into());
    request.set("other-kind", other_kind.name()).unwrap();
    let json = facts(&request).map_err(|refusal| refusal.error.message.text(Lang::En))?;
    if json["equal"] == true { Ok(()) } else { Err(format!("differs on {}", json["witness"])) }
}

fn check(case: &Case, (what, text): (&str, &str)) -> Result<(), String> {
    let mut request = Request::new(case.kind, case.source);
    match what {
        "same" => {
            let found = model(case.kind, case.source)?;
            if found == model(case.kind, text)? { Ok(()) } else { Err(found) }
        }
        "language" => has_language(case.kind, case.source, text, Kind::REGEX),
        "error" => {
            let error = solve(&request).err().ok_or("it was read")?.error;
            let (place, words) = text.trim_end_matches('\n').split_once('\n').unwrap();
            let found = (&case.source[error.span], error.message.text(Lang::En));
            if found.0 == place && found.1.contains(words) { Ok(()) } else { Err(format!("{found:?}")) }
        }
        _ => {
            request.view = if case.kind == Kind::GRAMMAR { View("parse") } else { View("run") };
            request.inputs = text.lines().map(String::from).collect();
            request.set("parser", "earley").unwrap();
            let json = facts(&request).map_err(|refusal| refusal.error.message.text(Lang::En))?;
            let wanted = if what == "words" { "accept" } else { "reject" };
            let results = json["results"].as_array().unwrap();
            assert!(!results.is_empty());
            results
                .iter()
                .find(|result| result["verdict"] != wanted)
                .map_or(Ok(()), |wrong| Err(wrong["input"].to_string()))
        }
    }
}

#[test]
fn each_text_is_read_as_meant_and_tells_its_kind() {
    lextern_course::install();
    let mut faults = Vec::new();
    for case in cases() {
        let kind = recognize(case.source);
        let mistaken = (case.is_evident && kind != case.kind).then(|| format!("taken for {kind:?}"));
        let wrong = case.expected.iter().filter_map(|&expected| check(&case, expected).err()).chain(mistaken);
        faults.extend(wrong.map(|why| format!("{}\n  ⇒ {why}", case.source)));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn the_own_notation_reads_back_as_typed() {
    lextern_course::install();
    for case in cases().filter(|case| case.kind != Kind::LEXER) {
        let Ok(typed) = model(case.kind, case.source) else { continue };
        let again = read(case.kind, &typed).unwrap();
        assert_eq!(again.own_notation.as_ref(), Some(&typed), "{}", case.source);
        assert!(again.readings.iter().all(|reading| reading.key != key::NOTATION), "{typed}");
    }
}

#[test]
fn no_notation_takes_the_gallery_or_the_help() {
    lextern_course::install();
    for &kind in Kind::ALL {
        let help = outline::help(kind).map(|point| Request::new(kind, point.request().source));
        for request in outline::examples(kind).map(|example| example.request()).chain(help) {
            let worksheet = solve(&request).unwrap();
            assert!(worksheet.readings.iter().all(|reading| reading.key != key::NOTATION), "{}", request.source);
            assert!(!lextern_notation::may_need_import(kind, &request.source), "{}", request.source);
            let offers = worksheet.notes.iter().filter(|note| matches!(note.remedy, Some((_, Remedy::Tool(_)))));
            assert_eq!(offers.count(), 0, "{}", request.source);
        }
    }
}

#[test]
fn diagram_code_and_tuples_that_are_exported_read_back() {
    lextern_course::install();
    let wide = Request::new(Kind::REGEX, "[acegikmoqsuwyACEGIKMOQSUWY]* ([^x] | ',' | ' ' | 'ε') [!-/]");
    let machines = [Kind::REGEX, Kind::AUTOMATON, Kind::PDA, Kind::TURING].into_iter().flat_map(outline::examples);
    let mut faults = Vec::new();
    for mut request in machines.map(|example| example.request()).chain([wide]) {
        let is_finite = matches!(request.kind, Kind::REGEX | Kind::AUTOMATON);
        let (kind, picture) =
            if is_finite { (Kind::AUTOMATON, panel::MINIMAL) } else { (request.kind, panel::DIAGRAM) };
        assert!(is_finite || !request.inputs.is_empty());
        request.view = if is_finite { View("minimal") } else { View("diagram") };
        request.options.retain(|key, _| key.is_reading());
        request.set("form", "tuple").unwrap();
        let worksheet = solve(&request).unwrap();
        let timeline = Timeline::new(&worksheet.steps);
        let moment = timeline.at(&worksheet.steps, worksheet.steps.len() - 1);
        let file =
            |id: PanelId, format: Format| export(worksheet.panel(id).unwrap(), &moment, format, Lang::En).unwrap();
        let tuple = |format: Format| {
            if is_finite {
                file(panel::MINIMAL_TABLE, format)
            } else {
                file(panel::TUPLE, format) + "\n" + &file(panel::TABLE, format)
            }
        };
        let tables = [Format::Markdown, Format::Tsv].map(tuple);
        for text in [file(picture, Format::Dot), file(picture, Format::Tikz)].into_iter().chain(tables) {
            let same = match is_finite {
                true => has_language(request.kind, &request.source, &text, kind),
                false => {
                    let runs = |source: &str| {
                        let mut run = Request::new(kind, source);
                        (run.view, run.inputs) = (View("run"), request.inputs.clone());
                        facts(&run)
                            .map(|json| json["results"].clone())
                            .map_err(|refusal| refusal.error.message.text(Lang::En))
                    };
                    runs(&text)
                        .and_then(|found| if found == runs(&request.source)? { Ok(()) } else { Err(found.to_string()) })
                }
            };
            faults.extend(
                same.err()
                    .or((recognize(&text) != kind).then(|| "another kind".into()))
                    .map(|why| format!("{text}\n  ⇒ {why}")),
            );
        }
    }
    assert!(faults.is_empty(), "{}", faults[..faults.len().min(4)].join("\n\n"));
}

#[test]
fn places_in_diagram_code_are_kept() {
    lextern_course::install();
    let dot = "digraph { s [shape=point]; s -> p; p [pos=\"0,0\"]; q [pos=\"200,-90\"]; p -> q [label=a] }";
    assert!(model(Kind::AUTOMATON, dot).unwrap().ends_with("at: p 0 0; q 200 90\n"));
    let tikz = r"\node[state, initial] (p) {p}; \node[state, below of=p] (q) {q}; \path (p) edge node {a} (q);";
    assert!(model(Kind::AUTOMATON, tikz).unwrap().ends_with("at: p 0 0; q 0 120\n"));
}

fn notes(request: &Request) -> Vec<(String, String)> {
    let notes = solve(request).unwrap().notes.into_iter();
    notes.map(|note| (request.source[note.span].into(), note.message.text(Lang::En))).collect()
}

#[test]
fn each_piece_that_is_left_out_is_shown_at_its_place() {
    lextern_course::install();
    let source = "Consider this grammar: $S \\to aS$\n$S \\to b$\n31\nFIRST(S) = {a, b}";
    let places = Vec::from_iter(notes(&Request::new(Kind::GRAMMAR, source)).into_iter().map(|note| note.0));
    assert_eq!(places, ["", "Consider this grammar:", "31", "FIRST(S) = {a, b}"]);
}

#[test]
fn the_signs_of_a_wrong_reading_are_named_at_their_place() {
    lextern_course::install();
    for (kind, source, place, words) in [
        (Kind::GRAMMAR, "S -> a \\wobble S | b", "\\wobble", "part of the language"),
        (Kind::GRAMMAR, "S -> a S | b }", "}", "part of the language"),
        (Kind::GRAMMAR, "S -> a S", "a S", "derives no word"),
        (Kind::REGEX, "(a|b)* = ab", "=", "part of the language"),
        (Kind::AUTOMATON, "start: p\naccept: q|r\np -> q|r : a", "q|r", "name of one state"),
    ] {
        let found = notes(&Request::new(kind, source));
        assert!(found.iter().any(|note| note.0 == place && note.1.contains(words)), "{source}: {found:?}");
    }
}

fn remedy(request: &Request) -> Remedy {
    let diagnostics = solve(request).map_or_else(
        |refusal| Vec::from_iter(refusal.suggestion.into_iter().chain([refusal.error])),
        |worksheet| worksheet.notes,
    );
    diagnostics.into_iter().find_map(|diagnostic| diagnostic.remedy).unwrap_or_else(|| panic!("{}", request.source)).1
}

#[test]
fn one_click_leads_to_the_likelier_reading() {
    lextern_course::install();
    assert_eq!(remedy(&Request::new(Kind::GRAMMAR, "P  xPy | Q\nQ\n")), Remedy::Source("P → xPy | Q\nQ → \n".into()));
    for (tool, source, meant) in [
        (Kind::REGEX, "$S \\to aSb \\mid \\varepsilon$", Kind::GRAMMAR),
        (Kind::REGEX, "S -> aA\nA -> b", Kind::GRAMMAR),
        (Kind::GRAMMAR, "start: p\naccept: q\np -> q : a", Kind::AUTOMATON),
        (Kind::GRAMMAR, "(a|b)*abb", Kind::REGEX),
        (Kind::GRAMMAR, "N -> d { N.v = d.lexval }", Kind::ATTRIBUTES),
        (Kind::AUTOMATON, "start: p\naccept: q\np -> q : a, Z / Z", Kind::PDA),
        (Kind::LEXER, "%token A\n%%\ns : A s | ;", Kind::GRAMMAR),
    ] {
        assert_eq!(remedy(&Request::new(tool, source)), Remedy::Tool(meant), "{source}");
    }
    assert_eq!(remedy(&Request::new(Kind::REGEX, "a(b|∈)")), Remedy::Source("a(b|ε)".into()));
}

#[test]
fn an_option_that_cannot_apply_has_a_note() {
    lextern_course::install();
    for (kind, source, key, value) in [
        (Kind::REGEX, "ab", "empty", "$"),
        (Kind::REGEX, "ab", "parser", "ll1"),
        (Kind::GRAMMAR, "S -> a", "notation", "dot"),
    ] {
        let mut request = Request::new(kind, source);
        request.set(key, value).unwrap();
        assert!(notes(&request).iter().any(|note| note.1.contains(&format!("{key}={value} does not apply"))), "{key}");
    }
    assert!(
        Request::new(Kind::REGEX, "a").set("emtpy", "$").unwrap_err().text(Lang::En).ends_with("Did you mean empty?")
    );
}

#[test]
fn a_packed_link_pins_the_notation() {
    lextern_course::install();
    let request = Request::new(Kind::REGEX, "$a^*$");
    let opened = link::open(&link::packed(&request, Some(&solve(&request).unwrap()))).unwrap().request;
    assert_eq!(facts(&opened).unwrap()["read_as"], json!({ "notation": "printed" }));
    assert_eq!(opened.pinned[&key::NOTATION], "printed");
}

pub const CHAPTER: &str = r"# Scanning

A lexer groups characters into words. We write $r^*$ for repetition, and $\alpha|\beta = \beta|\alpha$ is a law.
The phases run in turn: source -> tokens -> tree.

## An **expression**

The words that end in y are $(x|y)^*y$, as the diagram shows.

```mermaid
graph LR
p((1))-->|y|q(((2)))
q-->|x|p
```

```c
state = next[state][*p++];
```

```mermaid
graph TB
a[scanner]-->|token stream|b[parser]
```

| Phase | Output |
|---|---|
| scanner | tokens |
| parser | tree |

\section{Parsing}

A production $A \to \alpha$ is used when the next token is in its set.
If X -> ε is a production, then we add ε to the set.

P -> xPy | Q

Q -> z | ε

FIRST(P) = {x, z, ε}
The move function has the type $move(s, a) = t$.
";

#[test]
fn a_chapter_lists_its_examples_and_nothing_else() {
    lextern_course::install();
    let examples = chapter::examples(CHAPTER);
    let listed = Vec::from_iter(examples.iter().map(|example| (example.kind, example.line, example.heading())));
    assert_eq!(
        listed,
        [(Kind::REGEX, 8, "An expression"), (Kind::AUTOMATON, 10, "An expression"), (Kind::GRAMMAR, 35, "Parsing")]
    );
    assert_eq!(model(Kind::GRAMMAR, &examples[2].source), model(Kind::GRAMMAR, "P -> x P y | Q\nQ -> z | ε"));
    for &kind in Kind::ALL {
        assert_eq!(solve(&Request::new(kind, CHAPTER)).unwrap_err().examples, examples, "{kind:?}");
    }
}
