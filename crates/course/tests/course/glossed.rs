//! What an editor is told of its text.

use lextern_worksheet::{Kind, Markup, Request, Sense, outline};

fn markup(request: &Request) -> Markup {
    let [source, ..] = crate::on_page(request).map_or_else(|refusal| refusal.markup, |worksheet| worksheet.markup);
    source
}

/// Each stretch after the first letter of its sense.
fn senses(kind: Kind, source: &str) -> String {
    let runs = markup(&Request::new(kind, source)).senses.into_iter();
    Vec::from_iter(runs.map(|(span, sense)| format!("{}:{}", &sense.name()[..1], &source[span]))).join("  ")
}

#[test]
fn each_piece_has_the_sense_that_its_reader_gave_it() {
    lextern_course::install();
    for (kind, source, expected) in [
        (Kind::REGEX, "d = [0-9] // digit\nn = d+'+'", "n:d  o:=  t:[0-9]  c:// digit  n:n  o:=  n:d  o:+  t:'+'"),
        (Kind::GRAMMAR, "S -> aSb | ε", "n:S  o:->  t:a  n:S  t:b  o:| ε"),
        (Kind::GRAMMAR, "S -> ( S ) | x", "n:S  o:->  t:(  n:S  t:)  o:|  t:x"),
        (Kind::GRAMMAR, "S -> ( 'a' S )*", "n:S  o:-> (  t:'a'  n:S  o:)*"),
        (Kind::GRAMMAR, "So\u{302}\u{301} –> b", "n:So\u{302}\u{301}  o:–>  t:b"),
        (Kind::GRAMMAR, "%%\ns : 'a' s { f(); } | ;", "o:%%  n:s  o::  t:'a'  n:s  c:{ f(); }  o:| ;"),
        (Kind::AUTOMATON, "start: p\np -> q : a, ε", "o:start:  s:p  s:p  o:->  s:q  o::  t:a  o:, ε"),
        (Kind::PDA, "start: p\np -> q : a, Z / A", "o:start:  s:p  s:p  o:->  s:q  o::  t:a  o:,  n:Z  o:/  n:A"),
        (Kind::TURING, "start: p\np -> q : a / b, R", "o:start:  s:p  s:p  o:->  s:q  o::  t:a  o:/  t:b  o:, R"),
    ] {
        assert_eq!(senses(kind, source), expected);
    }
}

#[test]
fn the_colours_of_a_grammar_agree_with_its_symbols() {
    lextern_course::install();
    for request in outline::examples(Kind::GRAMMAR).map(|example| Request::new(Kind::GRAMMAR, example.request().source))
    {
        // One that is not context-free has no sets, and so no list of its nonterminals.
        let Ok(facts) = super::facts(&request) else { continue };
        let names = facts["nonterminals"].as_array().unwrap().iter().map(|name| name.as_str().unwrap());
        let runs = markup(&request).senses.into_iter().filter(|run| run.1 == Sense::Nonterminal);
        let mut rest = String::from_iter(runs.map(|run| format!("{} ", &request.source[run.0])));
        assert!(!rest.is_empty());
        let mut names = Vec::from_iter(names);
        names.sort_by_key(|name| std::cmp::Reverse(name.len()));
        names.into_iter().for_each(|name| rest = rest.replace(name, ""));
        assert_eq!(rest.trim(), "", "{}", request.source);
    }
}

#[test]
fn every_example_has_its_places_inside_its_text() {
    lextern_course::install();
    for request in Kind::ALL.iter().flat_map(|&kind| outline::examples(kind)).map(|example| example.request()) {
        let Markup { senses, places } = markup(&request);
        assert!(senses.is_sorted_by(|one, next| one.0.end <= next.0.start) && !senses.is_empty(), "{}", request.source);
        let spans = senses.into_iter().map(|sense| sense.0).chain(places.into_iter().map(|place| place.0));
        spans.for_each(|span| assert!(request.source.get(span).is_some_and(|text| !text.is_empty())));
    }
}

#[test]
fn every_error_is_found_and_none_that_only_follows_from_another() {
    lextern_course::install();
    for (kind, source, lines) in [
        (Kind::REGEX, "x = (a\ny = x b\nz = y [b-a]", vec![1, 3]),
        (Kind::LEXER, "token a = *b\ntoken c = d\ntoken e = f)", vec![1, 3]),
        (Kind::GRAMMAR, "S -> a\nS b -> c\nT -> d\nT -> e -> f", vec![2, 4]),
        (Kind::AUTOMATON, "start: p\np -> q\nq -> p : a\nq r", vec![2, 4]),
        (Kind::PDA, "p -> q : a\nq -> q : a, Z / Z\nq -> p : b\nstart: p", vec![1, 3]),
        (Kind::TURING, "p -> q : a / b, X\nstart: p\nq -> p : a", vec![1, 3]),
    ] {
        let mut request = Request::new(kind, source);
        request.set("notation", "typed").unwrap();
        let refusal = crate::on_page(&request).unwrap_err();
        let mut found = Vec::from_iter(refusal.later.iter().chain([&refusal.error]).map(|error| error.line));
        found.sort_unstable();
        assert_eq!(found, lines, "{source}");
    }
}
