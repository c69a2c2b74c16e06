//! Examples of expressions and automata.

use super::{Example, example};
use crate::{Key, Kind, View, say};

const THREES: &str = "// A state is a remainder.\nstart: r0\naccept: r0\nr0 -> r0 : 0\nr0 -> r1 : 1\nr1 -> r0 : 1\nr1 -> r2 : 0\nr2 -> r1 : 0\nr2 -> r2 : 1\n";

const SECOND_LAST: &str = "start: p\naccept: r\np -> p : a, b\np -> q : a\nq -> r : a, b\n";

const REDUNDANT: &str = "start: A\naccept: C D E\nA -> B : 0\nA -> C : 1\nB -> A : 0\nB -> D : 1\nC -> E : 0\nC -> F : 1\nD -> E : 0\nD -> F : 1\nE -> E : 0\nE -> F : 1\nF -> F : 0, 1\n";

pub static EXAMPLES: &[Example] = &[
    Example {
        other: "(01)*(0+1)",
        ..example(say::example_alternating, Kind::Regex, View::Nfa, "(0+1)(01)*", &["10101", "100", "00"])
    },
    Example {
        options: &[(Key::Thompson, "merged")],
        ..example(say::example_abb, Kind::Regex, View::Dfa, "(a|b)*abb", &["ababb", "abba"])
    },
    example(say::example_double_letter, Kind::Regex, View::Minimal, "(a|b)*(aa|bb)(a|b)*", &["abba", "abab"]),
    example(
        say::example_identifiers,
        Kind::Regex,
        View::Run,
        "letter = [A-Za-z]\ndigit = [0-9]\nid = letter (letter | digit)*",
        &["x1", "2nd", "a-b"],
    ),
    example(
        say::example_numbers,
        Kind::Regex,
        View::Minimal,
        "digits = [0-9]⁺\nfraction = '.' digits\nexponent = E (+ | -)? digits\nnum = digits fraction? exponent?",
        &["6.02E+23", "1."],
    ),
    example(say::example_threes, Kind::Automaton, View::Nfa, THREES, &["1001", "111"]),
    example(say::example_second_last, Kind::Automaton, View::Dfa, SECOND_LAST, &["bab", "abb"]),
    example(say::example_redundant, Kind::Automaton, View::Minimal, REDUNDANT, &["0010", "011"]),
    example(say::example_tree, Kind::Regex, View::Tree, "a(b|c)*|d", &[]),
    example(say::example_postfix, Kind::Regex, View::Postfix, "(a|b)*c", &[]),
    example(say::example_refine, Kind::Regex, View::Refine, "(a|b)*(aa|bb)", &[]),
    example(say::example_followpos, Kind::Regex, View::Followpos, "(a|b)*abb", &[]),
    example(say::example_direct, Kind::Regex, View::Direct, "(a|b)*abb", &[]),
    example(say::example_splitting, Kind::Regex, View::Splitting, "(a|b)*abb", &[]),
    example(say::example_driver, Kind::Regex, View::Driver, "[a-z]([a-z]|[0-9])*", &["x1y"]),
    example(say::example_words, Kind::Regex, View::Words, "(b|ab)*a?", &[]),
    Example { other: "a*|b*", ..example(say::example_compare, Kind::Regex, View::Compare, "(a|b)*", &[]) },
    example(say::example_pump, Kind::Regex, View::Pump, "a(bc)*d", &["abcd"]),
    example(say::example_regex_to_automaton, Kind::Regex, View::ToAutomaton, "(ab)*a", &[]),
    example(
        say::example_table,
        Kind::Automaton,
        View::Nfa,
        "      0      1\n-> p  {p, q} p\n   q  -      r\n * r  -      -\n",
        &["1001"],
    ),
    example(
        say::example_closure,
        Kind::Automaton,
        View::Closure,
        "start: p\naccept: r\np -> p : a\np -> q : ε\nq -> q : b\nq -> r : ε\nr -> r : c\n",
        &["aac"],
    ),
    example(say::example_pairs, Kind::Automaton, View::Pairs, REDUNDANT, &[]),
    example(say::example_paths, Kind::Automaton, View::Paths, SECOND_LAST, &["aab"]),
    example(say::example_elimination, Kind::Automaton, View::ToRegex, THREES, &[]),
    example(say::example_arden, Kind::Automaton, View::Arden, THREES, &[]),
    example(say::example_to_grammar, Kind::Automaton, View::ToGrammar, SECOND_LAST, &[]),
    Example {
        other: "(a|b)*b",
        options: &[(Key::Op, "intersection")],
        ..example(
            say::example_product,
            Kind::Automaton,
            View::Combine,
            "start: e\naccept: e\ne -> o : a\no -> e : a\ne -> e : b\no -> o : b\n",
            &[],
        )
    },
];
