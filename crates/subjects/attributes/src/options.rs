//! The options with fixed values, and what each value means.

use lextern_grammar::options::{CLOSING, EBNF, HEADS, SYMBOLS};
use lextern_worksheet::prelude::Number;
use lextern_worksheet::subject::Parameters;
use lextern_worksheet::{Setting, Widget};

use crate::{key, say};

/// An order in which attributes are computed.
#[derive(Clone, Copy, PartialEq)]
pub enum Evaluation {
    Topological,
    DepthFirst,
    Fixed,
    DuringLr,
    DuringLl,
}

pub const EVALUATION: Setting<Evaluation> = Setting {
    key: key::EVALUATION,
    label: say::order_is,
    widget: Widget::List,
    choices: &[
        ("topological", Evaluation::Topological, say::evaluation_topological),
        ("depth-first", Evaluation::DepthFirst, say::evaluation_depth_first),
        ("fixed", Evaluation::Fixed, say::evaluation_fixed),
        ("lr", Evaluation::DuringLr, say::evaluation_lr),
        ("ll", Evaluation::DuringLl, say::evaluation_ll),
    ],
};

/// Whether an ambiguous grammar that declares no precedence has the usual one.
pub const PRECEDENCE: Setting<bool> = Setting {
    key: key::PRECEDENCE,
    label: say::precedence_is,
    widget: Widget::Buttons,
    choices: &[("usual", true, say::precedence_usual), ("none", false, say::precedence_none)],
};

pub const READINGS: Parameters =
    &[&SYMBOLS, &EBNF, &CLOSING, &HEADS, &key::EMPTY, &Number(key::PART), &key::START, &PRECEDENCE];
