//! Examples of expressions and automata.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, Point, example, point};

use crate::convert::{arden, combine, elimination, to_automaton, to_grammar};
use crate::language::{compare, pump, words};
use crate::minimize::{pairs, rounds};
use crate::runs::{driver, paths, run};
use crate::to_dfa::{closure, direct, followpos, subsets};
use crate::to_nfa::{refine, thompson, tree};
use crate::{key, say};

const THREES: &str = "// A state is a remainder.\nstart: r0\naccept: r0\nr0 -> r0 : 0\nr0 -> r1 : 1\nr1 -> r0 : 1\nr1 -> r2 : 0\nr2 -> r1 : 0\nr2 -> r2 : 1\n";

const SECOND_LAST: &str = "start: p\naccept: r\np -> p : a, b\np -> q : a\nq -> r : a, b\n";

const REDUNDANT: &str = "start: A\naccept: C D E\nA -> B : 0\nA -> C : 1\nB -> A : 0\nB -> D : 1\nC -> E : 0\nC -> F : 1\nD -> E : 0\nD -> F : 1\nE -> E : 0\nE -> F : 1\nF -> F : 0, 1\n";

pub const EXAMPLES: &[Example] = &[
    Example {
        other: "(01)*(0+1)",
        ..example(say::example_alternating, Kind::REGEX, thompson::VIEW.view, "(0+1)(01)*", &["10101", "100", "00"])
    },
    Example {
        options: &[(key::THOMPSON, "merged")],
        ..example(say::example_abb, Kind::REGEX, subsets::VIEW.view, "(a|b)*abb", &["ababb", "abba"])
    },
    example(say::example_double_letter, Kind::REGEX, rounds::VIEW.view, "(a|b)*(aa|bb)(a|b)*", &["abba", "abab"]),
    example(
        say::example_identifiers,
        Kind::REGEX,
        run::VIEW.view,
        "letter = [A-Za-z]\ndigit = [0-9]\nid = letter (letter | digit)*",
        &["x1", "2nd", "a-b"],
    ),
    example(
        say::example_numbers,
        Kind::REGEX,
        rounds::VIEW.view,
        "digits = [0-9]⁺\nfraction = '.' digits\nexponent = E (+ | -)? digits\nnum = digits fraction? exponent?",
        &["6.02E+23", "1."],
    ),
    example(say::example_threes, Kind::AUTOMATON, thompson::GIVEN.view, THREES, &["1001", "111"]),
    example(say::example_second_last, Kind::AUTOMATON, subsets::VIEW.view, SECOND_LAST, &["bab", "abb"]),
    example(say::example_redundant, Kind::AUTOMATON, rounds::VIEW.view, REDUNDANT, &["0010", "011"]),
    example(say::example_tree, Kind::REGEX, tree::VIEW.view, "a(b|c)*|d", &[]),
    example(say::example_postfix, Kind::REGEX, thompson::POSTFIX.view, "(a|b)*c", &[]),
    example(say::example_refine, Kind::REGEX, refine::VIEW.view, "(a|b)*(aa|bb)", &[]),
    example(say::example_followpos, Kind::REGEX, followpos::VIEW.view, "(a|b)*abb", &[]),
    example(say::example_direct, Kind::REGEX, direct::VIEW.view, "(a|b)*abb", &[]),
    example(say::example_splitting, Kind::REGEX, rounds::SPLITTING.view, "(a|b)*abb", &[]),
    example(say::example_driver, Kind::REGEX, driver::VIEW.view, "[a-z]([a-z]|[0-9])*", &["x1y"]),
    example(say::example_words, Kind::REGEX, words::VIEW.view, "(b|ab)*a?", &[]),
    Example { other: "a*|b*", ..example(say::example_compare, Kind::REGEX, compare::VIEW.view, "(a|b)*", &[]) },
    example(say::example_pump, Kind::REGEX, pump::VIEW.view, "a(bc)*d", &["abcd"]),
    example(say::example_regex_to_automaton, Kind::REGEX, to_automaton::VIEW.view, "(ab)*a", &[]),
    example(
        say::example_table,
        Kind::AUTOMATON,
        thompson::GIVEN.view,
        "      0      1\n-> p  {p, q} p\n   q  -      r\n * r  -      -\n",
        &["1001"],
    ),
    example(
        say::example_closure,
        Kind::AUTOMATON,
        closure::VIEW.view,
        "start: p\naccept: r\np -> p : a\np -> q : ε\nq -> q : b\nq -> r : ε\nr -> r : c\n",
        &["aac"],
    ),
    example(say::example_pairs, Kind::AUTOMATON, pairs::VIEW.view, REDUNDANT, &[]),
    example(say::example_paths, Kind::AUTOMATON, paths::VIEW.view, SECOND_LAST, &["aab"]),
    example(say::example_elimination, Kind::AUTOMATON, elimination::VIEW.view, THREES, &[]),
    example(say::example_arden, Kind::AUTOMATON, arden::VIEW.view, THREES, &[]),
    example(say::example_to_grammar, Kind::AUTOMATON, to_grammar::VIEW.view, SECOND_LAST, &[]),
    Example {
        other: "(a|b)*b",
        options: &[(key::OP, "intersection")],
        ..example(
            say::example_product,
            Kind::AUTOMATON,
            combine::VIEW.view,
            "start: e\naccept: e\ne -> o : a\no -> e : a\ne -> e : b\no -> o : b\n",
            &[],
        )
    },
    example(
        say::example_as_sets,
        Kind::REGEX,
        super::language::as_sets::VIEW.view,
        "L = {a, b}\nD = {0, 1}\nLD ∪ D³ ∪ L(L ∪ D)*",
        &[],
    ),
    example(say::example_laws, Kind::REGEX, super::convert::simplify::VIEW.view, "(ε|aa*)(a*b*)*c|(a|b)*d|∅", &[]),
];

pub const HELP: &[Point] = &[
    point(Kind::REGEX, say::help_regex_operators, "(a|b)*abb", "aabb"),
    point(Kind::REGEX, say::help_regex_plus, "(0+1)(01)*", "001"),
    point(Kind::REGEX, say::help_regex_classes, "[0-9]+('.'[0-9]{1,2})?", "3.14"),
    point(Kind::AUTOMATON, say::help_automaton_edges, "start: A\naccept: B\nA -> A : a, b\nA -> B : b", "ab"),
    point(Kind::AUTOMATON, say::help_automaton_table, "     a  b\n->p  q  p\n*q   q  p", "ba"),
];
