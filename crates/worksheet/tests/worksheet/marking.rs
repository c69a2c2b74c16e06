//! The marker, against running both documents on every short word.

use lextern_worksheet::practice::{Ask, Condition, Exercise, Form, Marker, Marking, Verdict};
use lextern_worksheet::{Kind, Lang};

use crate::{accepts, words};

fn marker(ask: Ask, kind: Kind, reference: &str) -> Marker {
    Marker::new(Exercise::new("x", ask, kind, reference)).unwrap()
}

fn said(marking: &Marking) -> String {
    Vec::from_iter(marking.remarks.iter().map(|own| own.text(Lang::En))).join(" ")
}

fn regex(random: &mut fastrand::Rng, depth: usize) -> String {
    let choice = if depth == 0 { 0 } else { random.usize(..5) };
    let mut part = || regex(random, depth - 1);
    match choice {
        0 => ["a", "b"][random.usize(..2)].into(),
        1 => format!("({}|{})", part(), part()),
        2 => format!("({})*", part()),
        _ => part() + &part(),
    }
}

fn automaton(random: &mut fastrand::Rng) -> String {
    let edge = |at: usize| format!("q{} -> q{} : {}\n", at / 2, random.usize(..3), ["a", "b"][random.usize(..2)]);
    let edges = String::from_iter((0..6).map(edge));
    format!("start: q0\naccept: q{}\n{edges}", random.usize(..3))
}

fn grammar(random: &mut fastrand::Rng) -> String {
    let mut body = |symbols: &[&str]| {
        Vec::from_iter((0..random.usize(1..4)).map(|_| symbols[random.usize(..symbols.len())])).join(" ")
    };
    let all = ["a", "b", "S", "A"];
    format!("S -> a A | {} | {}\nA -> b | {}", body(&all), body(&all[..2]), body(&all))
}

#[test]
fn each_witness_is_a_shortest_word_on_which_the_two_documents_differ() {
    let (random, words, mut seen) = (&mut fastrand::Rng::with_seed(2026), words("ab", 6), [0; 2]);
    for round in 0..240 {
        let ask = [Ask::Regex, Ask::Nfa, Ask::Grammar][round % 3];
        let mut draw = |kind: Kind| match kind {
            Kind::Regex => format!("{}|ab", regex(random, 2)),
            Kind::Automaton => automaton(random),
            _ => grammar(random),
        };
        let (own_kind, kind) = (ask.document().unwrap(), [Kind::Regex, Kind::Automaton, Kind::Grammar][round / 3 % 3]);
        let reference = draw(kind);
        let answer = if own_kind == kind && round % 2 == 0 { reference.clone() } else { draw(own_kind) };
        let marking = marker(ask, kind, &reference).mark(&answer);
        let run = |words: &[String]| (accepts(kind, &reference, words), accepts(own_kind, &answer, words));
        let (wanted, given) = run(&words);
        let first = (0..words.len()).find(|&at| wanted[at] != given[at]).map(|at| words[at].len());
        let context = format!("{reference}\n{answer}\n{marking:?}");
        seen[usize::from(marking.witness.is_some())] += 1;
        let Some((word, is_wanted)) = &marking.witness else {
            let is_regular = ![kind, own_kind].contains(&Kind::Grammar);
            assert!(first.is_none() && marking.score(2.0) == 2.0, "{context}");
            assert!(marking.verdict == Verdict::Correct || !is_regular, "{context}");
            assert!(marking.verdict == Verdict::Correct || said(&marking).contains("not a proof"), "{context}");
            continue;
        };
        let word = word.replace(' ', "");
        assert_eq!(run(std::slice::from_ref(&word)), (vec![*is_wanted], vec![!is_wanted]), "{context}");
        assert_eq!(first, Some(word.len()).filter(|&length| length <= 6), "{context}");
        assert!(marking.verdict == Verdict::Wrong && marking.score(1.0) <= 0.75, "{context}");
    }
    assert!(seen[0] > 20 && seen[1] > 100, "{seen:?}");
}

#[test]
fn everything_and_nothing_earn_nothing() {
    for reference in ["(a|b)*abb", "(a|b)(a|b)*", "ab", "b*(ab*ab*)*"] {
        for answer in ["start: p\naccept: p\np -> p : a, b", "start: p\naccept:\np -> p : a, b"] {
            let marking = marker(Ask::Dfa, Kind::Regex, reference).mark(answer);
            assert_eq!((marking.verdict, marking.score(10.0)), (Verdict::Wrong, 0.0), "{reference}: {answer}");
        }
    }
}

#[test]
fn a_fault_that_only_long_words_show_is_found_by_sampling() {
    let answer = format!("S -> a S a | b S b | a | b | ε | {} b", ["a"; 24].join(" "));
    let marking = marker(Ask::Grammar, Kind::Grammar, "S -> a S a | b S b | a | b | ε").mark(&answer);
    assert_eq!((marking.verdict, marking.witness.map(|own| own.1)), (Verdict::Wrong, Some(false)));
}

#[test]
fn one_edit_is_noticed_and_its_place_is_the_hint() {
    let marking =
        marker(Ask::Dfa, Kind::Regex, "b*(ab*ab*)*").mark("start: e\naccept: e\ne -> o : a\ne -> e : b\no -> e : a, b");
    assert_eq!(
        said(&marking),
        "ab is not in the language, but your answer takes it. No shorter word goes wrong. One small edit would mend it."
    );
    assert_eq!(marking.hint.unwrap().text(Lang::En), "Look at the edges that leave o.");
}

#[test]
fn a_broken_condition_is_named_with_its_place() {
    let with = |form| {
        Marker::new(Exercise { form: Some(form), ..Exercise::new("x", Ask::Grammar, Kind::Grammar, "S -> S a | b") })
            .unwrap()
    };
    let two = "start: p\naccept: p q\np -> q : a\nq -> q : a";
    for (marking, condition, place) in [
        (
            marker(Ask::Dfa, Kind::Regex, "a*").mark(&format!("{two}\nq -> p : a")),
            Condition::Deterministic,
            "q has two edges on a",
        ),
        (marker(Ask::Minimal, Kind::Regex, "a*").mark(two), Condition::Minimal, "p and q accept the same words"),
        (with(Form::NoLeftRecursion).mark("S -> A a | b\nA -> S"), Condition::Form, "S → A a"),
        (with(Form::Ll1).mark("S -> b | b A\nA -> a A | a"), Condition::Form, "S → b, S → b A"),
        (with(Form::Cnf).mark("S -> S a | b"), Condition::Form, "S → S a"),
    ] {
        assert_eq!((marking.verdict, &marking.broken[..]), (Verdict::Wrong, &[condition][..]), "{}", said(&marking));
        assert!(said(&marking).contains(place), "{}", said(&marking));
    }
}

#[test]
fn a_machine_that_does_not_halt_is_reported() {
    let marking = marker(Ask::Turing, Kind::Regex, "a*")
        .mark("start: s\naccept: y\ns -> y : _ / _, S\ns -> r : a / a, R\nr -> r : a, _ / a, R");
    assert_eq!((marking.verdict, marking.score(1.0)), (Verdict::Undecided, 0.0));
    assert!(said(&marking).starts_with("On a the machine had not halted"), "{}", said(&marking));
}
