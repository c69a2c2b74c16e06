//! Documents as editors and word processors leave them mean what the clean ones do.

use lextern_import::request::recognize;
use lextern_worksheet::{Kind, Lang, Request, View, outline, solve};
use serde_json::Value;
use unicode_normalization::UnicodeNormalization;

use crate::facts;

const ACCENTED: [(Kind, View, &str, &str); 7] = [
    (Kind::REGEX, View("run"), "chữ = [aăố]\ntừ = chữ+ 'ế' é*", "ốếéé"),
    (Kind::AUTOMATON, View("run"), "start: đầu\naccept: cuối\nđầu -> cuối : ố", "ố"),
    (Kind::LEXER, View("tokens"), "token nếu = 'nếu'\ntoken số = [0-9]+", "nếu1"),
    (Kind::GRAMMAR, View("parse"), "Biểu -> số + Biểu | số", "số + số"),
    (Kind::ATTRIBUTES, View("evaluate"), "Tổng -> num { Tổng.trị = num.lexval }", "4"),
    (Kind::PDA, View("run"), "start: đầu\naccept: cuối\nstack: Z\nđầu -> cuối : ố, Z / ε", "ố"),
    (Kind::TURING, View("run"), "start: đầu\naccept: cuối\nblank: _\nđầu -> cuối : ố / ế, R", "ố"),
];

fn documents() -> Vec<Request> {
    let accented = ACCENTED.map(|(kind, view, source, input)| {
        let mut request = Request::new(kind, source);
        (request.view, request.inputs) = (view, vec![input.into()]);
        request
    });
    let help = Kind::ALL
        .iter()
        .flat_map(|&kind| outline::help(kind).map(move |point| Request::new(kind, point.request().source)));
    Kind::ALL
        .iter()
        .flat_map(|&kind| outline::examples(kind))
        .map(|example| example.request())
        // The other views of a program give its lines by number.
        .map(|request| if request.kind == Kind::PROGRAM { Request::new(request.kind, request.source) } else { request })
        .chain(accented)
        .chain(help)
        .collect()
}

/// As a word processor does it: a quote opens after a space or a bracket, and otherwise closes.
fn curly(text: &str) -> String {
    let turn = |(before, c): (char, char)| match (c, before.is_whitespace() || "([{".contains(before)) {
        ('\'', true) => '‘',
        ('\'', false) => '’',
        ('"', true) => '“',
        ('"', false) => '”',
        _ => c,
    };
    " ".chars().chain(text.chars()).zip(text.chars()).map(turn).collect()
}

fn tabs(text: &str) -> String {
    let line = |line: &str| if line.contains(['\'', '"', '[']) { line.into() } else { line.replace(' ', "\t") };
    text.split_inclusive('\n').map(line).collect()
}

type Change = fn(&str) -> String;

const CHANGES: [(&str, Change); 17] = [
    ("mark", |text| format!("\u{FEFF}{text}")),
    ("CRLF", |text| text.replace('\n', "\r\n")),
    ("CR", |text| text.replace('\n', "\r")),
    ("tabs", tabs),
    ("blank lines", |text| format!("\n \n{}\n\n", text.replace('\n', "  \n\n"))),
    ("title", |text| format!("Exercise 3\n{text}")),
    ("title with a colon", |text| format!("Bài tập 2.1: ôn tập chương hai\n\n{text}")),
    ("title with brackets", |text| format!("Question 1 (10 points)\n{text}")),
    ("two titles", |text| format!("Homework 3\nSecond year - class B\n{text}")),
    ("Chinese title", |text| format!("习题三：\n{text}")),
    ("non-breaking spaces", |text| text.replace(' ', "\u{A0}")),
    ("zero-width spaces", |text| text.replace(' ', "\u{200B} \u{200B}").replace('\n', "\u{200B}\n\u{200B}")),
    ("curly quotes", curly),
    ("en dashes", |text| text.replace('-', "–")),
    ("em dashes", |text| text.replace("->", "—>")),
    ("decomposed", |text| text.nfd().collect()),
    ("all of Windows", |text| format!("\u{FEFF}{}\r\n", curly(text).replace('\n', "\r\n"))),
];

/// Without what quotes the source or points into it.
fn meaning(request: &Request) -> Result<Value, String> {
    fn strip(value: &mut Value) {
        match value {
            Value::Object(fields) => {
                fields.retain(|key, _| key != "pattern" && key != "lookalikes");
                fields.values_mut().for_each(strip)
            }
            Value::Array(items) => items.iter_mut().for_each(strip),
            _ => {}
        }
    }
    let mut json = facts(request).map_err(|refusal| refusal.error.message.text(Lang::En))?;
    strip(&mut json);
    for finding in json.get_mut("findings").and_then(Value::as_array_mut).into_iter().flatten() {
        finding["line"].take();
    }
    Ok(json)
}

#[test]
fn every_example_survives_every_change() {
    lextern_course::install();
    let mut faults = Vec::new();
    for clean in documents() {
        let expected = meaning(&clean);
        assert!(expected.is_ok(), "{}: {expected:?}", clean.source);
        for (name, change) in CHANGES {
            let mut changed = clean.clone();
            changed.source = change(&clean.source);
            let found = meaning(&changed);
            if found != expected || recognize(&changed.source) != recognize(&clean.source) {
                let (start, kind) = (String::from_iter(clean.source.chars().take(40)), recognize(&changed.source));
                faults.push(format!(
                    "{name}: {:?} {start:?} as {kind:?}: {:?}",
                    clean.kind,
                    found.map(|found| Ok(found) == expected)
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_word_is_composed_and_a_scanned_text_is_not() {
    lextern_course::install();
    let mut request = Request::new(Kind::REGEX, "ố");
    (request.view, request.inputs) = (View("run"), vec!["ố".nfd().collect()]);
    assert_eq!(facts(&request).unwrap()["results"][0]["verdict"], "accept");

    let text = "o\u{302}\u{301}\u{A0}“\u{200B}–\r";
    let mut request = Request::new(Kind::LEXER, "token any = [^x]+");
    request.inputs = vec![text.into()];
    assert_eq!(facts(&request).unwrap()["tokens"][0]["lexeme"], text);
}

#[test]
fn an_error_points_into_the_text_as_typed() {
    lextern_course::install();
    let source: String = "ốế)a".nfd().collect();
    let error = solve(&Request::new(Kind::REGEX, source.as_str())).unwrap_err().error;
    assert_eq!((&source[error.span], error.column), (")", 3));
}

#[test]
fn a_quoted_dash_is_a_choice_that_is_shown() {
    lextern_course::install();
    let mut request = Request::new(Kind::LEXER, "token dash = '–'");
    request.inputs = vec!["-–".into()];
    for (reading, lexeme) in [("plain", "-"), ("typed", "–")] {
        let found = facts(&request).unwrap();
        assert_eq!([&found["read_as"]["lookalikes"], &found["tokens"][0]["lexeme"]], [reading, lexeme]);
        request.set("lookalikes", "typed").unwrap();
    }
}

#[test]
fn a_header_or_a_mistake_is_no_title() {
    lextern_course::install();
    for table in ["State a b\np q p\nq q p", "From p q\np b a\nq a b", "Exercise 1\nFrom p q\np b a\nq a b"] {
        let found = facts(&Request::new(Kind::AUTOMATON, table)).unwrap();
        assert_eq!(found["states"], serde_json::json!(["p", "q"]), "{table}");
        assert_eq!(found["transitions"].as_array().unwrap().len(), 4, "{table}");
    }
    for (kind, source) in [
        (Kind::REGEX, "abb\naab"),
        (Kind::TURING, "Blank symbol: 0\nstart: p\naccept: q\np -> q : 0/0,R"),
        (Kind::PDA, "Initial stack symbol: X\nstart: p\naccept: q\np -> q : a, X / X"),
        (Kind::AUTOMATON, "接收态：q\nstart: p\np -> q : a"),
        (Kind::AUTOMATON, "Last states: p, q\n  a b\n->p q p\nq q p"),
        (Kind::LEXER, "keyword: if\nid = [a-z]+"),
        (Kind::GRAMMAR, "left PLUS\n%%\ne: e PLUS e | 'a' ;"),
        (Kind::GRAMMAR, "S => A B\nA -> a\nB -> b"),
        (Kind::LEXER, "token id letter\ntoken a = a"),
        (Kind::AUTOMATON, "acept: q\nstart: p\np -> q : a"),
    ] {
        assert!(solve(&Request::new(kind, source)).is_err(), "{source}");
    }
}

#[test]
fn two_dashes_are_a_terminal() {
    lextern_course::install();
    let terminals = |source: &str| facts(&Request::new(Kind::GRAMMAR, source)).unwrap()["terminals"].clone();
    assert_eq!(terminals("E -> E + T -- op\n  | T\nT -> id"), serde_json::json!(["+", "--", "op", "id"]));
    assert_eq!(terminals("expr -> expr -- expr | -- name | expr -- | id"), serde_json::json!(["--", "name", "id"]));
}

#[test]
fn definitions_are_token_rules_if_several_stand_alone() {
    lextern_course::install();
    assert_eq!(recognize("if = 'if'\nid = [a-z]+\nnum = [0-9]+"), Kind::LEXER);
    assert_eq!(recognize("letter = [a-z]\ndigit = [0-9]\nid = letter (letter | digit)*"), Kind::REGEX);
}
