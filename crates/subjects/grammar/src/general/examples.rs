//! Examples of the parsers that take any grammar.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, example};

use crate::options::PARSE;
use crate::{key, say};

pub const EXAMPLES: &[Example] = &[
    Example {
        options: &[(key::PARSER, "cyk")],
        ..example(
            say::example_cyk,
            Kind::GRAMMAR,
            PARSE,
            "S → A B | B C\nA → B A | a\nB → C C | b\nC → A B | a",
            &["baaba"],
        )
    },
    Example {
        options: &[(key::PARSER, "earley")],
        ..example(say::example_earley, Kind::GRAMMAR, PARSE, "E → E + E | E * E | num", &["1 + 2 * 3"])
    },
];
