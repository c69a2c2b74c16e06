//! Examples of pushdown automata and Turing machines.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, Point, example, point};

use crate::pushdown::convert;
use crate::{pushdown, say, turing};

const EITHER: &str = "start: s
accept: c1 f
stack: Z
s -> a1 : ε, ε / ε
a1 -> a1 : a, ε / A
a1 -> b1 : ε, ε / ε
b1 -> b1 : b, A / ε
b1 -> c1 : ε, Z / Z
c1 -> c1 : c, ε / ε
s -> a2 : ε, ε / ε
a2 -> a2 : a, ε / ε
a2 -> b2 : ε, ε / ε
b2 -> b2 : b, ε / B
b2 -> c2 : ε, ε / ε
c2 -> c2 : c, B / ε
c2 -> f : ε, Z / Z
";

const MIDDLE: &str = "start: p
accept: r
stack: Z
p -> p : 0, ε / X
p -> p : 1, ε / X
p -> q : 0, ε / ε
q -> q : 0, X / ε
q -> q : 1, X / ε
q -> r : ε, Z / Z
";

const PALINDROMES: &str = "start: p
accept: r
stack: Z
p -> p : a, ε / A
p -> p : b, ε / B
p -> q : ε, ε / ε
p -> q : a, ε / ε
p -> q : b, ε / ε
q -> q : a, A / ε
q -> q : b, B / ε
q -> r : ε, Z / Z
";

const BALANCED: &str = "start: p
by: empty stack
stack: Z
p -> p : a, Z / A
p -> p : a, A / A A
p -> q : b, A / ε
q -> q : b, A / ε
";

const THREE_ALIKE: &str = "start: q0
accept: yes
blank: _
q0 -> q1 : a / X, R
q1 -> q1 : a, Y / R
q1 -> q2 : b / Y, R
q2 -> q2 : b, Z / R
q2 -> q3 : c / Z, L
q3 -> q3 : a, b, Y, Z / L
q3 -> q0 : X / X, R
q0 -> q4 : Y / Y, R
q4 -> q4 : Y, Z / R
q4 -> yes : _ / _, S
";

const TWICE: &str = "// Each round crosses out a 1 and two 0s.
start: one
accept: yes
blank: _
one -> one : 0, x / R
one -> back1 : 1 / x, L
back1 -> back1 : !_ / L
back1 -> zero1 : _ / R
zero1 -> zero1 : 1, x / R
zero1 -> zero2 : 0 / x, R
zero2 -> zero2 : 1, x / R
zero2 -> back2 : 0 / x, L
back2 -> back2 : !_ / L
back2 -> one : _ / R
one -> check : _ / L
check -> check : x / L
check -> yes : _ / S
";

const PRODUCT: &str = "// For each 1 before *, the 1s after it go to tape 2.
start: next
accept: done
blank: _
alphabet: 1, *
next -> skip : 1 / _, R ; _ / S
skip -> skip : 1 / R ; _ / S
skip -> copy : * / R ; _ / S
copy -> copy : 1 / R ; _ / 1, R
copy -> back : _ / L ; _ / S
back -> back : !_ / L ; _ / S
back -> next : _ / R ; _ / S
next -> done : * / S ; _ / S
";

const BEAVER: &str = "// It halts after 47,176,870 steps.
start: A
accept: H
blank: 0
A -> B : 0 / 1, R
A -> C : 1 / 1, L
B -> C : 0 / 1, R
B -> B : 1 / 1, R
C -> D : 0 / 1, R
C -> E : 1 / 0, L
D -> A : 0 / 1, L
D -> D : 1 / 1, L
E -> H : 0 / 1, R
E -> A : 1 / 0, L
";

pub const EXAMPLES: &[Example] = &[
    example(
        say::example_palindromes,
        Kind::PDA,
        pushdown::run::VIEW.view,
        PALINDROMES,
        &["abba => accept", "aba => accept", "ab => reject"],
    ),
    example(say::example_either, Kind::PDA, pushdown::run::VIEW.view, EITHER, &["aabbc", "abbcc", "abbc"]),
    example(say::example_middle, Kind::PDA, pushdown::run::PATHS.view, MIDDLE, &["100"]),
    example(say::example_draw_pda, Kind::PDA, pushdown::VIEW.view, MIDDLE, &["100"]),
    example(say::example_empty_stack, Kind::PDA, convert::TO_PDA.view, BALANCED, &["aabb"]),
    example(say::example_triples, Kind::PDA, convert::TO_GRAMMAR.view, BALANCED, &["aabb"]),
    example(
        say::example_three_alike,
        Kind::TURING,
        turing::run::VIEW.view,
        THREE_ALIKE,
        &["aabbcc => accept", "aabbc => reject"],
    ),
    example(say::example_twice, Kind::TURING, turing::run::VIEW.view, TWICE, &["010 => accept", "0110 => reject"]),
    example(say::example_multiplication, Kind::TURING, turing::run::VIEW.view, PRODUCT, &["11*111"]),
    example(say::example_draw_turing, Kind::TURING, turing::VIEW.view, THREE_ALIKE, &["abc"]),
    example(say::example_beaver, Kind::TURING, turing::run::VIEW.view, BEAVER, &[""]),
    example(say::example_grammar_to_pda, Kind::GRAMMAR, convert::OF_GRAMMAR.view, "S → a S b | ε", &["aabb"]),
];

pub const HELP: &[Point] = &[
    point(Kind::PDA, say::help_pda_edges, "start: p\naccept: q\nstack: Z\np -> p : a, ε / A\np -> q : b, A / ε", "aab"),
    point(Kind::PDA, say::help_pda_empty, "start: p\nby: empty stack\nstack: Z\np -> p : a, Z / ε", "a"),
    point(
        Kind::TURING,
        say::help_turing_edges,
        "start: p\naccept: y\nblank: _\np -> p : a / b, R\np -> y : _ / _, S",
        "aa",
    ),
    point(
        Kind::TURING,
        say::help_turing_tapes,
        "start: p\naccept: y\nblank: _\np -> p : a / R ; _ / a, R\np -> y : _ / S ; _ / S",
        "aa",
    ),
];
