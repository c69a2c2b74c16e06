//! Examples of Mealy and Moore machines.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, Point, example, point};

use super::{VIEW, compare, convert, minimal, run};
use crate::say;

const CHANGES: &str = "start: z\nz -> z : 0 / 0\nz -> o : 1 / 1\no -> o : 1 / 0\no -> z : 0 / 1\n";
const REMAINDERS: &str =
    "start: A\noutput: A 0; B 1; C 2\nA -> A : 0\nA -> B : 1\nB -> C : 0\nB -> A : 1\nC -> B : 0\nC -> C : 1\n";
const TABLE: &str = "     0    1\n→A  B/0  C/0\n B  A/0  D/1\n C  E/0  A/0\n D  B/0  E/0\n E  A/0  D/1\n";

pub const EXAMPLES: &[Example] = &[
    example(say::example_changes, Kind::TRANSDUCER, VIEW.view, CHANGES, &["0110"]),
    example(say::example_remainders, Kind::TRANSDUCER, run::VIEW.view, REMAINDERS, &["1010", "111"]),
    example(say::example_mealy_table, Kind::TRANSDUCER, minimal::VIEW.view, TABLE, &["011"]),
    example(say::example_to_mealy, Kind::TRANSDUCER, convert::TO_MEALY.view, REMAINDERS, &["1010"]),
    example(say::example_to_moore, Kind::TRANSDUCER, convert::TO_MOORE.view, CHANGES, &["0110"]),
    Example {
        other: "start: p\np -> p : 0 / 0\np -> q : 1 / 1\nq -> q : 1 / 0\nq -> q : 0 / 1\n",
        ..example(say::example_two_transducers, Kind::TRANSDUCER, compare::VIEW.view, CHANGES, &[])
    },
];

pub const HELP: &[Point] = &[
    point(Kind::TRANSDUCER, say::help_mealy, "start: p\np -> q : a / x\nq -> p : a / y", "aaa"),
    point(Kind::TRANSDUCER, say::help_moore, "start: p\noutput: p 0; q 1\np -> q : a\nq -> p : a", "aaa"),
    point(Kind::TRANSDUCER, say::help_transducer_table, "    a    b\n→p  q/0  p/1\n q  p/1  q/0", "ab"),
];
