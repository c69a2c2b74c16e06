//! The exercises that are worked step by step on a fixed text, from easy to hard. Links and progress hold their ids.

use lextern_practice::library::Problem;
use lextern_worksheet::subject::{Example, Words, example};
use lextern_worksheet::{Kind, View};

use super::designs::{BOTTOM_UP, TOP_DOWN};
use crate::{key, say};

const SUMS: &str = "E → E + T | T\nT → ( E ) | a";
const ASSIGNMENTS: &str = "S → V = E | E\nE → V\nV → x | * E";

const fn of(title: Words, view: &'static str, source: &'static str, inputs: &'static [&'static str]) -> Example {
    example(title, Kind::GRAMMAR, View(view), source, inputs)
}

#[rustfmt::skip]
pub const PROBLEMS: &[Problem] = &[
    TOP_DOWN.problem("lists-predictive", 2, of(say::exercise_predictive, "parse", "S → ( S R ) | a\nR → , S R | ε", &["( a , a )"])),
    BOTTOM_UP.problem("handle-phrases", 1, of(say::example_phrases, "phrases", SUMS, &["T + ( E + a )"])),
    BOTTOM_UP.problem("brackets-items", 1, Example { options: &[(key::SHOW, "automaton")], ..of(say::example_lr0, "lr0", "A → ( A ) | a", &[]) }),
    BOTTOM_UP.problem("sums-shift-reduce", 1, Example { options: &[(key::PARSER, "slr")], ..of(say::example_shift_reduce, "parse", SUMS, &["a + ( a )"]) }),
    BOTTOM_UP.problem("else-slr", 2, of(say::example_dangling_else, "slr", "S → i S | i S e S | a", &[])),
    BOTTOM_UP.problem("sums-operator", 2, of(say::example_operator_table, "operator", SUMS, &[])),
    BOTTOM_UP.problem("pairs-items", 2, Example { options: &[(key::SHOW, "automaton")], ..of(say::example_lr1, "lr1", "S → A a | b A c\nA → d", &[]) }),
    BOTTOM_UP.problem("pointers-lalr", 3, of(say::example_classes, "lalr", ASSIGNMENTS, &[])),
    BOTTOM_UP.problem("crossed-lr1", 3, of(say::exercise_not_lalr, "lr1", "S → a A d | b B d | a B e | b A e\nA → c\nB → c", &[])),
];
