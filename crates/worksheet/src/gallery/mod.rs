//! Worked examples. The first of each kind is what a first visit shows.

mod attributes;
mod grammar;
pub mod help;
mod lexer;
mod machines;
mod regular;

use crate::{Key, Kind, Message, Request, View};

pub struct Example {
    pub title: fn() -> Message,
    kind: Kind,
    view: View,
    source: &'static str,
    inputs: &'static [&'static str],
    other: &'static str,
    lexer: &'static str,
    options: &'static [(Key, &'static str)],
}

impl Example {
    pub fn request(&self) -> Request {
        let mut request = Request::new(self.kind, self.source);
        (request.view, request.other, request.lexer) = (self.view, self.other.into(), self.lexer.into());
        request.inputs = self.inputs.iter().map(|&input| input.into()).collect();
        request.options = self.options.iter().map(|&(key, value)| (key, value.into())).collect();
        request
    }
}

pub fn examples(kind: Kind) -> impl Iterator<Item = &'static Example> {
    [regular::EXAMPLES, lexer::EXAMPLES, grammar::EXAMPLES, attributes::EXAMPLES, machines::EXAMPLES]
        .into_iter()
        .flatten()
        .filter(move |example| example.kind == kind)
}

/// What a tool shows before anything is typed.
pub fn first(kind: Kind) -> Request {
    examples(kind).next().map_or_else(|| Request::new(kind, ""), Example::request)
}

const fn example(
    title: fn() -> Message,
    kind: Kind,
    view: View,
    source: &'static str,
    inputs: &'static [&'static str],
) -> Example {
    Example { title, kind, view, source, inputs, other: "", lexer: "", options: &[] }
}
