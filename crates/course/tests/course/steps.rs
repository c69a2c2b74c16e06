use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Body, Kind, Lang, PanelId, Request, Timeline, View, outline, solve};

use crate::panel;

fn request(kind: Kind, view: View, source: &str, input: &str) -> Request {
    let mut request = Request::new(kind, source);
    (request.view, request.inputs) = (view, vec![input.into()]);
    request
}

fn sentences(request: &Request) -> Vec<String> {
    solve(request).unwrap().steps.iter().map(|step| step.sentence.text(Lang::En)).collect()
}

fn exported(request: &Request, panel: PanelId, step: usize, format: Format) -> String {
    let worksheet = solve(request).unwrap();
    let timeline = Timeline::new(&worksheet.steps);
    export(
        worksheet.panel(panel).unwrap(),
        &timeline.at(&worksheet.steps, worksheet.step_index(Some(step))),
        format,
        Lang::En,
    )
    .unwrap()
}

#[test]
fn each_step_says_why_with_the_real_symbols() {
    lextern_course::install();
    for (request, sentence) in [
        (
            request(Kind::REGEX, View("nfa"), "(0+1)(01)*", ""),
            "0+1 is a union: the new state 0 branches to the NFAs for 0 and 1, and both lead to state 5.",
        ),
        (
            request(Kind::REGEX, View("dfa"), "(0+1)(01)*", ""),
            "move(B, 0) = {8}; its ε-closure {8, 9} is a new set, so it becomes state D.",
        ),
        (
            request(Kind::REGEX, View("minimal"), "(a|b)*abb", ""),
            "The states {A, C} accept the same words, so we merge them and name the result A, after the first.",
        ),
        (
            request(Kind::REGEX, View("run"), "ab", "aa"),
            "aa is rejected: the run gets stuck at character 2, since no edge from {1, 2} reads a.",
        ),
        (
            request(Kind::LEXER, View("tokens"), "token if = 'if'\ntoken id = [a-z]+", "if"),
            "The longest match is if; rule if wins over id because it comes first, so the token is <if>.",
        ),
        (
            request(Kind::GRAMMAR, View("sets"), "S -> A c\nA -> b | ε", ""),
            "We add c to FIRST(S), because it can begin the body of S → A c when A derives ε.",
        ),
        (
            request(Kind::GRAMMAR, View("ll1"), "S -> a | a b", ""),
            "a is in FIRST(a b), so S → a b goes in M[S, a], which already holds S → a: a conflict.",
        ),
        (
            request(Kind::GRAMMAR, View("parse"), "S -> a S | b", "a"),
            "a is rejected: token 2 is $, where the parser expected one of a, b.",
        ),
    ] {
        assert!(sentences(&request).contains(&sentence.into()), "{sentence} is not in {:#?}", sentences(&request));
    }
}

#[test]
fn a_panel_at_a_step_holds_only_what_has_been_found() {
    lextern_course::install();
    let request = request(Kind::REGEX, View("dfa"), "(0+1)(01)*", "");
    assert_eq!(exported(&request, panel::DFA_TABLE, 2, Format::Tsv), "State\t0\t1\n→ A\tB\t\n* B\t\t\n");
    let states = |step| exported(&request, panel::DFA, step, Format::Svg).matches("data-state").count();
    assert_eq!([1, 2, 3, 99].map(states), [1, 2, 3, 5]);
}

#[test]
fn parallel_edges_merge_into_one_short_label() {
    lextern_course::install();
    let source = "start: p\naccept: q\np -> q : a, b, c, d, x, ε\nq -> q : [^*]\nq -> p : *";
    let dot = exported(&request(Kind::AUTOMATON, View("nfa"), source, ""), panel::NFA, 1, Format::Dot);
    assert!(dot.contains("n0 -> n1 [label=\"a-d, x, ε\"]") && dot.contains("n1 -> n1 [label=\"other\"]"), "{dot}");
}

#[test]
fn a_large_automaton_shows_one_neighbourhood_and_sends_its_table_by_window() {
    lextern_course::install();
    let mut request = request(Kind::REGEX, View("minimal"), "(a|b)*a(a|b){9}", "");
    request.set("focus", "ZZ").unwrap();
    let worksheet = solve(&request).unwrap();
    let (Body::Picture(picture), Body::Table(table)) =
        (&worksheet.panel(panel::MINIMAL).unwrap().body, &worksheet.panel(panel::MINIMAL_TABLE).unwrap().body)
    else {
        panic!()
    };
    assert!(picture.diagram.nodes.len() <= 13 && picture.diagram.nodes[0].name == "ZZ");
    assert_eq!((table.row_count, table.is_whole(), table.window(1000..2000).count()), (1024, false, 24));
}

#[test]
fn every_example_solves_and_speaks_every_language() {
    lextern_course::install();
    for example in Kind::ALL.iter().flat_map(|&kind| outline::examples(kind)) {
        let worksheet = solve(&example.request()).unwrap();
        assert!(!worksheet.panels.is_empty() && worksheet.notes.is_empty(), "{}", example.request().source);
        for (step, &lang) in worksheet.steps.iter().flat_map(|step| Lang::ALL.iter().map(move |lang| (step, lang))) {
            assert!(step.sentence.text(lang).ends_with(['.', '。']), "{}", step.sentence.text(lang));
        }
    }
}
