//! A conversion's document is read back as a user would open it, and must have the language that brute force expects.

use std::collections::BTreeSet;

use lextern_core::regular::run::{Outcome, run};
use lextern_core::{Budget, NoTrace};
use lextern_notation::{Reader, automaton};
use lextern_worksheet::{Kind, Lang, Request, View, canvas, solve};
use proptest::prelude::*;

type Document = (Kind, String);

/// Signs that mean something in some notation.
const ALPHABETS: [[char; 2]; 6] = [['a', 'b'], ['0', '1'], ['+', '|'], ['e', 'A'], ['$', '\''], [' ', 'ε']];

fn convert((kind, source): &Document, view: View, options: &[(&str, &str)], other: &str) -> Document {
    let mut request = Request::new(*kind, source);
    (request.view, request.other) = (view, other.into());
    options.iter().for_each(|(key, value)| request.set(key, value).unwrap());
    let worksheet =
        solve(&request).unwrap_or_else(|refusal| panic!("{source}: {}", refusal.error.message.text(Lang::En)));
    let is_result = |name: &str| matches!(name, "document" | "result");
    worksheet.panels.into_iter().find(|panel| is_result(panel.id.name())).unwrap().document.unwrap()
}

fn all_words(alphabet: [char; 2]) -> BTreeSet<String> {
    (0..=4)
        .flat_map(|length| (0..1 << length).map(move |bits| (0..length).map(|at| alphabet[bits >> at & 1]).collect()))
        .collect()
}

fn language(document: &Document, alphabet: [char; 2]) -> BTreeSet<String> {
    let source = if document.0 == Kind::AUTOMATON {
        document.1.clone()
    } else {
        convert(document, View("to-automaton"), &[], "").1
    };
    let nfa = automaton::read(&source, None, &mut Reader::default()).unwrap().nfa;
    all_words(alphabet)
        .into_iter()
        .filter(|word| run(&nfa, word, &mut Budget::default(), &mut NoTrace).unwrap().outcome == Outcome::Accepted)
        .collect()
}

fn nfa(alphabet: [char; 2]) -> impl Strategy<Value = Document> {
    let edge =
        (0..4u8, 0..4u8, prop::sample::select(vec![0, 0, 1, 1, 2])).prop_map(move |(from, to, on): (u8, u8, usize)| {
            format!(
                "{from} -> {to} : {}\n",
                alphabet.get(on).map_or("ε".into(), |&c| format!("'\\u{{{:X}}}'", u32::from(c)))
            )
        });
    (prop::collection::vec(edge, 1..9), "( [0-3]){0,3}")
        .prop_map(|(edges, accepting)| (Kind::AUTOMATON, format!("start: 0\naccept:{accepting}\n{}", edges.concat())))
}

fn two_nfas() -> impl Strategy<Value = ([char; 2], Document, Document)> {
    prop::sample::select(&ALPHABETS[..]).prop_flat_map(|alphabet| (Just(alphabet), nfa(alphabet), nfa(alphabet)))
}

proptest! {
    #![proptest_config(crate::seeded(80))]

    #[test]
    fn conversions_keep_the_language((alphabet, given, _) in two_nfas(), order in "([0-3] ){0,3}") {
    lextern_course::install();
        let conversions = [(View("to-regex"), ("order", &*order)), (View("arden"), ("order", &*order)), (View("to-grammar"), ("linear", "right")), (View("to-grammar"), ("linear", "left"))];
        for (view, option) in conversions {
            let converted = convert(&given, view, &[option], "");
            prop_assert_eq!(language(&converted, alphabet), language(&given, alphabet), "{}", converted.1);
        }
    }

    #[test]
    fn operations_give_the_words_of_their_definitions((alphabet, first, second) in two_nfas()) {
    lextern_course::install();
        let (a, b, all) = (language(&first, alphabet), language(&second, alphabet), all_words(alphabet));
        let concat = |a: &BTreeSet<String>, b: &BTreeSet<String>| &a.iter().flat_map(|x| b.iter().map(move |y| format!("{x}{y}"))).collect::<BTreeSet<_>>() & &all;
        let star = (0..4).fold(BTreeSet::from([String::new()]), |words, _| &words | &concat(&words, &a));
        let reversed = a.iter().map(|word| word.chars().rev().collect()).collect();
        let operations = [("complement", &all - &a), ("union", &a | &b), ("intersection", &a & &b), ("difference", &a - &b), ("concat", concat(&a, &b)), ("star", star), ("reverse", reversed)];
        for (op, expected) in operations {
            let made = convert(&first, View("combine"), &[("op", op), ("alphabet", &String::from_iter(alphabet))], &second.1);
            prop_assert_eq!(language(&made, alphabet), expected, "{}", op);
        }
    }
}

#[test]
fn expressions_come_out_as_a_person_would_write_them() {
    lextern_course::install();
    let threes = (
        Kind::AUTOMATON,
        "start: 0\naccept: 0\n0 -> 0 : 0\n0 -> 1 : 1\n1 -> 2 : 0\n1 -> 0 : 1\n2 -> 1 : 0\n2 -> 2 : 1".into(),
    );
    for view in [View("to-regex"), View("arden")] {
        assert_eq!(convert(&threes, view, &[], "").1, "(0|1(01*0)*1)*");
        for source in ["a*b*", "[a-z][0-9a-z]*", "a⁺b?", "(a|b)*"] {
            assert_eq!(convert(&(Kind::REGEX, source.into()), view, &[], "").1, source);
        }
    }
    assert_ne!(convert(&threes, View("to-regex"), &[("order", "0 1 2")], "").1, "(0|1(01*0)*1)*");
}

#[test]
fn a_grammar_that_is_not_regular_is_told_which_production_is_to_blame() {
    lextern_course::install();
    for (source, blamed) in [("S -> aS | aSb | b", "aSb"), ("S -> aA\nA -> Sb | c", "Sb"), ("S -> AA\nA -> a", "AA")] {
        let mut request = Request::new(Kind::GRAMMAR, source);
        request.view = View("to-automaton");
        assert_eq!(&source[solve(&request).unwrap_err().error.span], blamed);
    }
}

#[test]
fn a_fault_in_the_second_document_is_placed_there() {
    lextern_course::install();
    let mut request = Request::new(Kind::REGEX, "a");
    (request.view, request.other) = (View("compare"), "ab(c".into());
    let error = solve(&request).unwrap_err().error;
    assert_eq!((error.text, error.column), (lextern_worksheet::Text::Other, 3));
}

#[test]
fn drawing_on_a_table_keeps_its_reading_and_its_comments() {
    lextern_course::install();
    let mut request = Request::new(Kind::AUTOMATON, "// square\n    0 1\n->0 1 1\n*1  - -");
    request.set("columns", "states").unwrap();
    let text = canvas::source(&request, &lextern_worksheet::solve(&request).unwrap());
    assert_eq!(text, "// square\nstart: 0\naccept: 1\n0 -> 0 : 1\n0 -> 1 : 1\n");
}
