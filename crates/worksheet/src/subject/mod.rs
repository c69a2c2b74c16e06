//! What a subject says of its tools, views and examples. Everything else learns of them from this.

mod outlines;

use std::sync::OnceLock;

use lextern_notation::Fault;
use lextern_notation::jflap::write::Saved;

use crate::outline::{Labels, Other};
pub use crate::request::setting::{Parameters, Words};
use crate::{Builder, Key, Kind, Message, Outcome, Request, View, outline, say};

pub type Fill = fn(&mut Builder) -> Outcome;

/// All that a subject shows.
pub struct Views {
    pub tools: &'static [Tool],
    /// In the order of the menus. Some may be for the tool of an earlier subject.
    pub views: &'static [Declaration],
    /// The first of each kind is what a first visit shows.
    pub examples: &'static [&'static [Example]],
    pub chapters: &'static [Chapter],
    pub help: &'static [&'static [Point]],
}

/// A part of the term that Lextern comes with.
pub struct Chapter {
    pub title: Words,
    /// Its lesson. Each is an example of the gallery, by its title. One that comes several times names its view.
    pub slides: &'static [(Words, Option<&'static str>)],
    /// Its practice sheet, by the ids in the list of exercises.
    pub sheet: &'static [&'static str],
}

/// A tab of the page, and a command.
#[derive(Clone, Copy)]
pub struct Tool {
    pub kind: Kind,
    /// Its key is `kind-` and the kind's name.
    pub title: Words,
    /// Of the box for the source, and of that for a second document.
    pub source_label: Words,
    pub other_label: Words,
    /// The options that say how its text is read.
    pub readings: Parameters,
    /// Whether the input is one text of many lines, where otherwise each line is an input.
    pub scans_text: bool,
    pub has_long_lines: bool,
    /// Whether a slide keeps its text in sight, above the panels.
    pub is_stated: bool,
    /// For a machine that can be drawn: what its edges carry, and how that is asked for.
    pub canvas: Option<(Labels, Words)>,
    pub jflap: Option<Jflap>,
}

pub type Jflap = fn(&mut Builder) -> Result<Saved, Fault>;

pub const fn tool(kind: Kind, title: Words, source_label: Words) -> Tool {
    let other_label = say::source_other;
    Tool {
        kind,
        title,
        source_label,
        other_label,
        readings: &[],
        scans_text: false,
        has_long_lines: false,
        is_stated: false,
        canvas: None,
        jflap: None,
    }
}

#[derive(Clone, Copy)]
pub struct Declaration {
    pub view: View,
    pub kinds: &'static [Kind],
    /// Views of one stage do the same job in different ways.
    pub stage: Words,
    /// What tells it from the others of its stage.
    pub title: Words,
    /// What it shows, and the rule that it applies.
    pub about: Words,
    /// What else it is called, with commas between.
    pub names: Words,
    /// Those beyond the readings of its kinds.
    pub options: Parameters,
    /// Values of those that are known by names of their own, with commas between the names.
    pub variants: &'static [(Key, &'static str, Words)],
    /// Whether it runs or parses the inputs.
    pub takes_input: bool,
    pub other: Other<&'static [&'static str]>,
    /// Whether it asks for token rules, even where there are none yet.
    pub invites_lexer: bool,
    /// Whether it is shown when a request names no view. Otherwise the first of the kind is.
    pub is_usual: bool,
    /// Whether it goes first in a stage that another subject has begun.
    pub leads_stage: bool,
    /// Whether its diagram can be drawn on.
    pub is_canvas: bool,
    pub fill: Fill,
}

/// A view with no options and no input.
pub const fn declare(
    name: &'static str,
    kinds: &'static [Kind],
    [stage, title, about, names]: [Words; 4],
    fill: Fill,
) -> Declaration {
    Declaration {
        view: View(name),
        kinds,
        stage,
        title,
        about,
        names,
        options: &[],
        variants: &[],
        takes_input: false,
        other: Other::Never,
        invites_lexer: false,
        is_usual: false,
        leads_stage: false,
        is_canvas: false,
        fill,
    }
}

/// A worked example of the gallery.
pub struct Example {
    pub title: fn() -> Message,
    pub kind: Kind,
    pub view: View,
    pub source: &'static str,
    pub inputs: &'static [&'static str],
    pub other: &'static str,
    pub lexer: &'static str,
    pub options: &'static [(Key, &'static str)],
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

pub const fn example(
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

pub const fn point(kind: Kind, text: fn() -> Message, source: &'static str, input: &'static str) -> Point {
    Point { kind, text, source, input }
}

impl Point {
    pub fn request(&self) -> Request {
        Request { inputs: vec![self.input.into()], ..Request::new(self.kind, self.source) }
    }
}

static INSTALLED: OnceLock<Vec<&Views>> = OnceLock::new();

/// Says which subjects this program holds. It is done once, before any request is made.
pub fn install(subjects: Vec<&'static Views>) {
    let subjects = INSTALLED.get_or_init(|| subjects);
    outline::announce(tools().map(|tool| tool.kind).collect());
    tools().for_each(|tool| outline::add(outline::ToolOutline::of(tool, subjects)));
}

fn tools() -> impl Iterator<Item = &'static Tool> {
    INSTALLED.get().into_iter().flatten().flat_map(|subject| subject.tools)
}

pub fn chapters() -> impl Iterator<Item = &'static Chapter> {
    INSTALLED.get().into_iter().flatten().flat_map(|subject| subject.chapters)
}

pub fn tool_of(kind: Kind) -> Option<&'static Tool> {
    tools().find(|tool| tool.kind == kind)
}

pub fn declarations(kind: Kind) -> impl Iterator<Item = &'static Declaration> {
    let all = INSTALLED.get().into_iter().flatten().flat_map(|subject| subject.views);
    all.filter(move |declaration| declaration.kinds.contains(&kind))
}

/// Runs the view that the request names.
pub fn fill(builder: &mut Builder) -> Outcome {
    let (kind, view) = (builder.request.kind, builder.request.declaration().view);
    let unknown = || Fault::new(Default::default(), outline::unknown_kind(kind.name()));
    (declarations(kind).find(|declaration| declaration.view == view).ok_or_else(unknown)?.fill)(builder)
}
