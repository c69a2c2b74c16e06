//! The options with fixed values, and what each value means.

use crate::request::setting::Setting;
use crate::{Key, say};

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
    key: Key::Evaluation,
    label: say::order_is,
    choices: &[
        ("topological", Evaluation::Topological, say::evaluation_topological),
        ("depth-first", Evaluation::DepthFirst, say::evaluation_depth_first),
        ("fixed", Evaluation::Fixed, say::evaluation_fixed),
        ("lr", Evaluation::DuringLr, say::evaluation_lr),
        ("ll", Evaluation::DuringLl, say::evaluation_ll),
    ],
};
