//! Examples of the parsers that take any grammar.

use crate::declaration::{Example, example};
use crate::subjects::grammar::options::PARSE;
use crate::{Key, Kind, say};

pub static EXAMPLES: &[Example] = &[
    Example {
        options: &[(Key::Parser, "cyk")],
        ..example(
            say::example_cyk,
            Kind::Grammar,
            PARSE,
            "S → A B | B C\nA → B A | a\nB → C C | b\nC → A B | a",
            &["baaba"],
        )
    },
    Example {
        options: &[(Key::Parser, "earley")],
        ..example(say::example_earley, Kind::Grammar, PARSE, "E → E + E | E * E | num", &["1 + 2 * 3"])
    },
];
