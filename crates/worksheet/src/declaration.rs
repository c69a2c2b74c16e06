//! What a subject says of each of its views and examples. Everything else learns of them from this.

pub use crate::request::setting::Number;
use crate::request::setting::Parameter;
use crate::sheet::{Outcome, Sheet};
use crate::{Key, Kind, Message, Request, View};

pub type Fill = fn(&mut Sheet) -> Outcome;
pub type Parameters = &'static [&'static dyn Parameter];

#[derive(Clone, Copy)]
pub struct Declaration {
    pub view: View,
    pub kinds: &'static [Kind],
    /// Views of one stage do the same job in different ways.
    pub stage: fn() -> Message,
    /// What tells it from the others of its stage.
    pub title: fn() -> Message,
    pub(crate) guide: Guide,
    /// Those beyond the readings of its kinds.
    pub options: Parameters,
    /// Whether it runs or parses the inputs.
    pub takes_input: bool,
    /// Whether it reads the second document.
    pub takes_other: fn(&Request) -> bool,
    /// Whether it asks for token rules, even where there are none yet.
    pub invites_lexer: bool,
    /// Whether it is shown when a request names no view. Otherwise the first of the kind is.
    pub is_usual: bool,
    /// Whether its diagram can be drawn on.
    pub is_canvas: bool,
    pub(crate) fill: Fill,
}

/// What helps a student to find a view and to read it.
#[derive(Clone, Copy)]
pub struct Guide {
    /// What it shows, and the rule that it applies.
    pub about: fn() -> Message,
    /// What else it is called, with commas between.
    pub names: fn() -> Message,
}

/// A view with no options and no input.
pub(crate) const fn declare(
    name: &'static &'static str,
    kinds: &'static [Kind],
    [stage, title, about, names]: [fn() -> Message; 4],
    fill: Fill,
) -> Declaration {
    Declaration {
        view: View(name),
        kinds,
        stage,
        title,
        guide: Guide { about, names },
        options: &[],
        takes_input: false,
        takes_other: |_| false,
        invites_lexer: false,
        is_usual: false,
        is_canvas: false,
        fill,
    }
}

/// A worked example of the gallery.
pub struct Example {
    pub title: fn() -> Message,
    pub(crate) kind: Kind,
    pub(crate) view: View,
    pub(crate) source: &'static str,
    pub(crate) inputs: &'static [&'static str],
    pub(crate) other: &'static str,
    pub(crate) lexer: &'static str,
    pub(crate) options: &'static [(Key, &'static str)],
}

impl Example {
    pub fn request(&self) -> Request {
        let mut request = Request::for_view(self.kind, self.view, self.source);
        (request.other, request.lexer) = (self.other.into(), self.lexer.into());
        request.inputs = self.inputs.iter().map(|&input| input.into()).collect();
        request.options.extend(self.options.iter().map(|&(key, value)| (key, value.into())));
        request
    }
}

pub(crate) const fn example(
    title: fn() -> Message,
    kind: Kind,
    view: View,
    source: &'static str,
    inputs: &'static [&'static str],
) -> Example {
    Example { title, kind, view, source, inputs, other: "", lexer: "", options: &[] }
}

/// A point of the short help on a notation, with a text to try.
pub struct Point {
    pub kind: Kind,
    pub text: fn() -> Message,
    pub source: &'static str,
    pub input: &'static str,
}

pub(crate) const fn point(kind: Kind, text: fn() -> Message, source: &'static str, input: &'static str) -> Point {
    Point { kind, text, source, input }
}
