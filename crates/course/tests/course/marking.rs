//! The marker, against running both documents on every short word.

use lextern_practice::{Ask, Condition, Exercise, Form, Marker, Verdict};
use lextern_worksheet::{Kind, Lang};

use crate::{accepts, marker, marker_of, said, words};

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
    lextern_course::install();
    let (random, words, mut seen) = (&mut fastrand::Rng::with_seed(2026), words("ab", 6), [0; 2]);
    for round in 0..240 {
        let ask = [Ask::Regex, Ask::Nfa, Ask::Grammar][round % 3];
        let mut draw = |kind: Kind| match kind {
            Kind::REGEX => format!("{}|ab", regex(random, 2)),
            Kind::AUTOMATON => automaton(random),
            _ => grammar(random),
        };
        let (own_kind, kind) = (ask.document().unwrap(), [Kind::REGEX, Kind::AUTOMATON, Kind::GRAMMAR][round / 3 % 3]);
        let reference = draw(kind);
        let answer = if own_kind == kind && round % 2 == 0 { reference.clone() } else { draw(own_kind) };
        let marking = marker(ask, kind, &reference).mark(&answer);
        let run = |words: &[String]| (accepts(kind, &reference, words), accepts(own_kind, &answer, words));
        let (wanted, given) = run(&words);
        let first = (0..words.len()).find(|&at| wanted[at] != given[at]).map(|at| words[at].len());
        let context = format!("{reference}\n{answer}\n{marking:?}");
        seen[usize::from(marking.witness.is_some())] += 1;
        let Some((word, is_wanted)) = &marking.witness else {
            let is_regular = ![kind, own_kind].contains(&Kind::GRAMMAR);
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
    lextern_course::install();
    for reference in ["(a|b)*abb", "(a|b)(a|b)*", "ab", "b*(ab*ab*)*"] {
        for answer in ["start: p\naccept: p\np -> p : a, b", "start: p\naccept:\np -> p : a, b"] {
            let marking = marker(Ask::Dfa, Kind::REGEX, reference).mark(answer);
            assert_eq!((marking.verdict, marking.score(10.0)), (Verdict::Wrong, 0.0), "{reference}: {answer}");
        }
    }
}

#[test]
fn a_fault_that_only_long_words_show_is_found_by_sampling() {
    lextern_course::install();
    let answer = format!("S -> a S a | b S b | a | b | ε | {} b", ["a"; 24].join(" "));
    let marking = marker(Ask::Grammar, Kind::GRAMMAR, "S -> a S a | b S b | a | b | ε").mark(&answer);
    assert_eq!((marking.verdict, marking.witness.map(|witness| witness.1)), (Verdict::Wrong, Some(false)));
}

#[test]
fn one_edit_is_noticed_and_its_place_is_the_hint() {
    lextern_course::install();
    let marking =
        marker(Ask::Dfa, Kind::REGEX, "b*(ab*ab*)*").mark("start: e\naccept: e\ne -> o : a\ne -> e : b\no -> e : a, b");
    assert_eq!(
        said(&marking),
        "ab is not in the language, but your answer takes it. No shorter word goes wrong. Its run ends in e, which accepts. One small edit would mend it."
    );
    assert_eq!(marking.hint.unwrap().text(Lang::En), "Look at the edges that leave o.");
}

#[test]
fn a_broken_condition_is_named_with_its_place() {
    lextern_course::install();
    let with = |form| {
        Marker::new(Exercise { forms: vec![form], ..Exercise::new("x", Ask::Grammar, Kind::GRAMMAR, "S -> S a | b") })
            .unwrap()
    };
    let two = "start: p\naccept: p q\np -> q : a\nq -> q : a";
    for (marking, condition, place) in [
        (
            marker(Ask::Dfa, Kind::REGEX, "a*").mark(&format!("{two}\nq -> p : a")),
            Condition::Deterministic,
            "q has two edges on a",
        ),
        (marker(Ask::Minimal, Kind::REGEX, "a*").mark(two), Condition::Minimal, "p and q accept the same words"),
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
    lextern_course::install();
    let marker = marker(Ask::Turing, Kind::REGEX, "a*");
    let start = "start: s\naccept: y\ns -> y : _ / _, S\ns -> r : a / a, R\n";
    let sweeps =
        marker.mark(&format!("{start}r -> r : a / a, R\nr -> l : _ / a, L\nl -> l : a / a, L\nl -> r : _ / a, R"));
    assert_eq!((sweeps.verdict, sweeps.score(1.0)), (Verdict::Undecided, 0.0));
    assert!(said(&sweeps).starts_with("On a the machine had not halted"), "{}", said(&sweeps));
    let runs_off = marker.mark(&format!("{start}r -> r : a, _ / a, R"));
    assert!(runs_off.verdict == Verdict::Wrong && said(&runs_off).contains("never halts"), "{}", said(&runs_off));
}

const ANBN: &str = "start: p\naccept: h\np -> q : a / x, R\np -> t : y / y, R\nq -> q : a, y / R\nq -> s : b / y, L\n\
    s -> s : a, y / L\ns -> p : x / x, R\nt -> t : y / y, R\nt -> h : _ / _, S";

#[test]
fn a_machines_alphabet_has_its_signs_and_not_its_markers() {
    let shifting = "start: p\naccept: h\nblank: _\np -> a : A / _, R\np -> b : B / _, R\na -> a : A / A, R\na -> b : B / A, R\n\
        b -> a : A / B, R\nb -> b : B / B, R\nb -> h : # / B, R";
    let counting = "start: p\naccept: h\np -> p : 1 / 0, R\np -> h : 0 / 1, R";
    for (reference, alphabet) in [(ANBN, "{a, b}"), (shifting, "{#, A, B}"), (counting, "{0, 1}")] {
        assert_eq!(marker(Ask::Turing, Kind::TURING, reference).alphabet().unwrap().text(Lang::En), alphabet);
    }
    let set = [("alphabet".into(), "abc".into())].into();
    let wider = marker_of(Exercise { set, ..Exercise::new("x", Ask::Turing, Kind::TURING, ANBN) });
    assert_eq!(wider.mark(&format!("{ANBN}\np -> h : c / c, S")).witness, Some(("c".into(), false)));
}

#[test]
fn a_machine_for_the_first_few_words_is_found_out() {
    let path = |n: usize| {
        let word = "a".repeat(n) + &"b".repeat(n);
        let state = |at: usize| if at <= n { format!("a{at}") } else { format!("n{n}b{at}") };
        let edges = word
            .chars()
            .enumerate()
            .skip(n - 1)
            .map(|(at, c)| format!("{} -> {} : {c} / R\n", state(at), state(at + 1)));
        String::from_iter(edges) + &format!("{} -> h : _ / S\n", state(2 * n))
    };
    let answer = format!("start: a0\naccept: h\n{}", String::from_iter((1..=9).map(path)));
    for (kind, reference) in [(Kind::TURING, ANBN), (Kind::GRAMMAR, "S -> a S b | a b")] {
        assert_eq!(
            marker(Ask::Turing, kind, reference).mark(&answer).witness.map(|word| word.1),
            Some(true),
            "{reference}"
        );
    }
}

#[test]
fn a_slow_reference_gives_its_answers_the_moves_that_they_need() {
    // It counts in binary, with its input as the digits.
    let counter = "start: p\naccept: h\np -> p : a, X / R\np -> c : _ / _, L\nc -> c : X / a, L\nc -> p : a / X, R\nc -> h : _ / S";
    let exercise = Exercise { accept: vec!["a".repeat(15)], ..Exercise::new("x", Ask::Turing, Kind::TURING, counter) };
    let marking = marker_of(exercise).mark(&counter.replace('X', "Y"));
    assert_eq!(marking.verdict, Verdict::Passes, "{}", said(&marking));
}

#[test]
fn each_production_is_tried_at_each_place() {
    let reference =
        "S -> while E do S | id := E | begin S ; S ; S end\nE -> T X\nX -> + T X | ε\nT -> T * F | F\nF -> ( E ) | id";
    for answer in ["while F do", "while T do"].map(|part| reference.replace("while E do", part)) {
        assert_eq!(marker(Ask::Grammar, Kind::GRAMMAR, reference).mark(&answer).verdict, Verdict::Wrong, "{answer}");
        assert_eq!(marker(Ask::Grammar, Kind::GRAMMAR, &answer).mark(reference).verdict, Verdict::Wrong, "{answer}");
    }
}

#[test]
fn the_examples_are_run_however_far_out_they_are() {
    let far = "a".repeat(70) + &"b".repeat(70);
    let levels = String::from_iter((0..69).map(|level| format!("S{level} -> a S{} b | ε\n", level + 1)));
    let exercise =
        Exercise { accept: vec![far.clone()], ..Exercise::new("x", Ask::Grammar, Kind::GRAMMAR, "S -> a S b | ε") };
    let marking = marker_of(exercise).mark(&format!("{levels}S69 -> ε"));
    assert_eq!(
        (marking.verdict, marking.witness.map(|witness| witness.0.replace(' ', ""))),
        (Verdict::Wrong, Some(far))
    );
}

#[test]
fn operations_need_leave() {
    let exercise = Exercise::new("x", Ask::Regex, Kind::REGEX, "b*(a|ab)*");
    for answer in ["~(Σ*abbΣ*)", "¬((a|b)*abb(a|b)*)", "(a|b)* ∩ b*(a|ab)*"] {
        let marking = marker_of(exercise.clone()).mark(answer);
        assert_eq!((marking.score(1.0), marking.broken), (0.0, vec![Condition::Form]), "{answer}");
        assert_eq!(marker_of(Exercise { operations: true, ..exercise.clone() }).mark(answer).verdict, Verdict::Correct);
    }
}

#[test]
fn ambiguity_is_searched_and_called_so() {
    let reference = "S -> if b then S | if b then S else S | while b do S | begin S ; S end | id := id + id";
    let matched = "S -> M | U\nM -> if b then M else M | while b do M | begin S ; S end | id := id + id\n\
        U -> if b then S | if b then M else U | while b do U";
    let marker = marker_of(Exercise {
        forms: vec![Form::Unambiguous],
        ..Exercise::new("x", Ask::Grammar, Kind::GRAMMAR, reference)
    });
    let [back, right] = [reference, matched].map(|answer| marker.mark(answer));
    assert!(back.score(1.0) == 0.0 && said(&back).contains("has two parse trees"), "{}", said(&back));
    assert!(
        right.verdict == Verdict::Passes
            && said(&right).ends_with("two parse trees was found. That is a search, not a proof.")
    );
}

#[test]
fn token_rules_are_proved_with_their_start_conditions_and_searched_with_their_look_ahead() {
    let marker = marker(Ask::Lexer, Kind::LEXER, "skip comment = '{' [^}]* '}'?\ntoken id = [a-z]+");
    let states = "%x C\n%%\n\"{\" BEGIN(C);\n<C>\"}\" BEGIN(INITIAL);\n<C>.|\\n ;\n[a-z]+ return ID;\n%%";
    assert_eq!(marker.mark(states).verdict, Verdict::Correct);
    assert_eq!(marker.mark(&states.replace(".|\\n", ".")).witness.unwrap().0, "{\n");

    let ahead = "%%\nif/\"(\" return IF;\n[a-z]+ return ID;\n\"(\" return OPEN;\n%%";
    let marker = crate::marker(Ask::Lexer, Kind::LEXER, ahead);
    assert_eq!(
        [ahead, &ahead.replace("/\"(\"", "")].map(|answer| marker.mark(answer).verdict),
        [Verdict::Passes, Verdict::Wrong]
    );
}
