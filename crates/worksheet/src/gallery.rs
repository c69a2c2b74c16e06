//! Worked examples, and the short help on each notation.

pub use crate::declaration::{Example, Point};
use crate::subjects::{EXAMPLES, HELP};
use crate::{Kind, Request};

pub fn examples(kind: Kind) -> impl Iterator<Item = &'static Example> {
    EXAMPLES.iter().copied().flatten().filter(move |example| example.kind == kind)
}

/// What a tool shows before anything is typed.
pub fn first(kind: Kind) -> Request {
    examples(kind).next().map_or_else(|| Request::new(kind, ""), Example::request)
}

pub fn help(kind: Kind) -> impl Iterator<Item = &'static Point> {
    HELP.iter().copied().flatten().filter(move |point| point.kind == kind)
}
