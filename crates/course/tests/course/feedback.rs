//! A wrong answer is told the cause, and one that is nearly right earns part marks.

use lextern_practice::Ask;
use lextern_worksheet::Kind;

use crate::{marker, said};

#[test]
fn the_cause_is_named() {
    let lexer = "skip ws = ' '\ntoken while = 'while'\ntoken id = [a-z]+\ntoken op(LT) = '<'";
    let sums = "E -> E + id | id";
    for (ask, kind, reference, answer, cause) in [
        (
            Ask::Grammar,
            Kind::GRAMMAR,
            "A -> A a | b",
            "A -> b A'\nA' -> a A'",
            "A' can never end, so it needs a body ε.",
        ),
        (Ask::Grammar, Kind::GRAMMAR, sums, "E -> id R", "R has no production"),
        (Ask::Grammar, Kind::GRAMMAR, sums, "E -> id\nR -> + id R | ε", "R is never reached"),
        (Ask::Grammar, Kind::GRAMMAR, sums, "E -> id | + id | id + E", "No word of the language begins with +."),
        (Ask::Regex, Kind::REGEX, "(a|b)*", "a*b*", "No word of your answer begins with ba."),
        (Ask::Regex, Kind::REGEX, "(a|b)*", "(a|b|c)*", "c is not a symbol of this language."),
        (Ask::Dfa, Kind::REGEX, "ab*", "start: p\naccept: q\np -> q : a", "stuck in q, where no edge reads b."),
        (Ask::Turing, Kind::REGEX, "a*", "start: p\naccept: h\np -> h : _ / S", "stops in p, which has no move on a."),
        (
            Ask::Lexer,
            Kind::LEXER,
            lexer,
            "skip ws = ' '\ntoken id = [a-z]+\ntoken while = 'while'\ntoken op(LT) = '<'",
            "id stands before while, so while never wins.",
        ),
        (
            Ask::Lexer,
            Kind::LEXER,
            lexer,
            &lexer.replace("(LT)", ""),
            "The token op is right, but its attribute is not.",
        ),
        (Ask::Lexer, Kind::LEXER, lexer, &lexer.replace("skip", "token"), "should be skipped."),
        (
            Ask::Lexer,
            Kind::LEXER,
            lexer,
            &lexer.replace("token while = 'while'\n", ""),
            "No rule gives the token while.",
        ),
    ] {
        let told = said(&marker(ask, kind, reference).mark(answer));
        assert!(told.contains(cause), "{answer}\n{told}");
    }
}

#[test]
fn a_grammar_that_one_edit_mends_earns_three_quarters() {
    let sums = marker(Ask::Grammar, Kind::GRAMMAR, "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id");
    let right = "E -> T X\nX -> + T X | ε\nT -> F Y\nY -> * F Y | ε\nF -> ( E ) | id";
    for (from, to) in [("X | ε", "X"), ("( E )", "( T )"), ("* F Y", "* F"), ("| id", "| id | ε"), ("( E )", "( E")] {
        let marking = sums.mark(&right.replace(from, to));
        assert!(marking.score(1.0) == 0.75 && marking.hint.is_some(), "{to}: {}", said(&marking));
    }
    assert_eq!(sums.mark(&right.replace(" | ε", "")).score(1.0), 0.0);
    assert_eq!(marker(Ask::Grammar, Kind::REGEX, "(a|b)*a").mark("S -> a S | b S | ε").score(1.0), 0.0);
}
