//! Worked examples, and the short help on each notation.

pub use crate::declaration::{Example, Point};
use crate::subjects::{CHAPTERS, EXAMPLES, HELP};
use crate::{Kind, Message, Request};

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

impl Point {
    pub fn request(&self) -> Request {
        Request { inputs: vec![self.input.into()], ..Request::new(self.kind, self.source) }
    }
}

/// The chapters of a course, each with the example that it opens with.
pub fn chapters() -> impl Iterator<Item = (Message, Request)> {
    CHAPTERS.iter().map(|(title, example)| (title(), example.request()))
}
