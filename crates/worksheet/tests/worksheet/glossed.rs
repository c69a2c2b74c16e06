//! What an editor is told of its text.

use lextern_worksheet::sheet::{Markup, Sense};
use lextern_worksheet::{Kind, Request, gallery, solve_reporting};

fn markup(request: &Request) -> Markup {
    let [source, ..] = solve_reporting(request, |_| ()).map_or_else(|refusal| refusal.markup, |own| own.markup);
    source
}

/// Each stretch after the first letter of its sense.
fn senses(kind: Kind, source: &str) -> String {
    let runs = markup(&Request::new(kind, source)).senses.into_iter();
    Vec::from_iter(runs.map(|(span, sense)| format!("{}:{}", &sense.name()[..1], &source[span]))).join("  ")
}

#[test]
fn each_piece_has_the_sense_that_its_reader_gave_it() {
    for (kind, source, expected) in [
        (Kind::Regex, "d = [0-9] // digit\nn = d+'+'", "n:d  o:=  t:[0-9]  c:// digit  n:n  o:=  n:d  o:+  t:'+'"),
        (Kind::Grammar, "S -> aSb | ε", "n:S  o:->  t:a  n:S  t:b  o:| ε"),
        (Kind::Grammar, "S -> ( S ) | x", "n:S  o:->  t:(  n:S  t:)  o:|  t:x"),
        (Kind::Grammar, "S -> ( 'a' S )*", "n:S  o:-> (  t:'a'  n:S  o:)*"),
        (Kind::Grammar, "$S \\to a$", "i:$  n:S  o:\\to  t:a  i:$"),
        (Kind::Grammar, "So\u{302}\u{301} –> b", "n:So\u{302}\u{301}  o:–>  t:b"),
        (Kind::Grammar, "%%\ns : 'a' s { f(); } | ;", "o:%%  n:s  o::  t:'a'  n:s  c:{ f(); }  o:| ;"),
        (Kind::Automaton, "start: p\np -> q : a, ε", "o:start:  s:p  s:p  o:->  s:q  o::  t:a  o:, ε"),
        (Kind::Pda, "start: p\np -> q : a, Z / A", "o:start:  s:p  s:p  o:->  s:q  o::  t:a  o:,  n:Z  o:/  n:A"),
        (Kind::Turing, "start: p\np -> q : a / b, R", "o:start:  s:p  s:p  o:->  s:q  o::  t:a  o:/  t:b  o:, R"),
    ] {
        assert_eq!(senses(kind, source), expected);
    }
}

#[test]
fn the_colours_of_a_grammar_agree_with_its_symbols() {
    for request in gallery::examples(Kind::Grammar).map(|example| Request::new(Kind::Grammar, example.request().source))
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
    for request in Kind::ALL.iter().flat_map(|&kind| gallery::examples(kind)).map(|example| example.request()) {
        let Markup { senses, places } = markup(&request);
        assert!(senses.is_sorted_by(|one, next| one.0.end <= next.0.start) && !senses.is_empty(), "{}", request.source);
        let spans = senses.into_iter().map(|own| own.0).chain(places.into_iter().map(|own| own.0));
        spans.for_each(|span| assert!(request.source.get(span).is_some_and(|text| !text.is_empty())));
    }
}

#[test]
fn every_error_is_found_and_none_that_only_follows_from_another() {
    for (kind, source, lines) in [
        (Kind::Regex, "x = (a\ny = x b\nz = y [b-a]", vec![1, 3]),
        (Kind::Lexer, "token a = *b\ntoken c = d\ntoken e = f)", vec![1, 3]),
        (Kind::Grammar, "S -> a\nS b -> c\nT -> d\nT -> e -> f", vec![2, 4]),
        (Kind::Automaton, "start: p\np -> q\nq -> p : a\nq r", vec![2, 4]),
        (Kind::Pda, "p -> q : a\nq -> q : a, Z / Z\nq -> p : b\nstart: p", vec![1, 3]),
        (Kind::Turing, "p -> q : a / b, X\nstart: p\nq -> p : a", vec![1, 3]),
    ] {
        let mut request = Request::new(kind, source);
        request.set("notation", "typed").unwrap();
        let refusal = solve_reporting(&request, |_| ()).unwrap_err();
        let mut found = Vec::from_iter(refusal.later.iter().chain([&refusal.error]).map(|error| error.line));
        found.sort_unstable();
        assert_eq!(found, lines, "{source}");
    }
}
