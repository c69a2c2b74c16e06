//! A worksheet: panels that hold the final result, and steps that say when each thing in them appears.

mod card;
mod marks;
mod markup;
mod panel;
mod picture;
mod table;

pub use card::Card;
pub use marks::{Layer, Mark, Moment, Phase, Sort, Thing, Timeline};
pub use markup::Markup;
pub use panel::{Body, Panel, Role};
pub use picture::{NodeText, Picture, Versions};
use serde::{Deserialize, Serialize};
pub use table::{Cell, Dress, Item, Join, Pick, Row, Table, Tone};

use crate::diagnostic::Diagnostic;
use crate::{Key, Kind, Message, PanelId, Value};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Worksheet {
    /// How each ambiguity of the text was read.
    pub readings: Vec<Control>,
    /// What was read: the symbols of a grammar, the tokens of a lexer.
    pub summary: Vec<Message>,
    pub notes: Vec<Diagnostic>,
    /// The document as Lextern would write it. It reads back with no options.
    pub own_notation: Option<String>,
    /// Whether that is more than the source set out anew: a translation, or a machine with further states.
    pub is_rewritten: bool,
    /// Whether an editor's texts look like markup, or like another tool's notation.
    pub may_need_import: bool,
    /// The options of this view.
    pub options: Vec<Control>,
    pub panels: Vec<Panel>,
    /// Never empty: the last step states the result.
    pub steps: Vec<Step>,
    /// One for each [`Text`](crate::diagnostic::Text), if an editor has asked.
    pub markup: [Markup; 3],
    pub card: Option<Card>,
    pub caption: Option<Caption>,
    /// How an examiner would ask for it, if an editor has asked.
    pub task: Option<Message>,
}

/// A line above the panels, for what must be known to read them rightly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Caption {
    pub text: Message,
    pub button: Message,
    pub pick: Pick,
}

/// Why there is no worksheet.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refusal {
    pub error: Diagnostic,
    /// The errors after it, and the texts as far as they were read, if an editor has asked.
    pub later: Vec<Diagnostic>,
    pub markup: [Markup; 3],
    pub card: Option<Card>,
    pub may_need_import: bool,
    /// A likelier way to read the source.
    pub suggestion: Option<Diagnostic>,
    /// What there is to choose from, if the source is a page of notes.
    pub examples: Vec<Example>,
    /// The readings that the request chose, since one of them may be the cause.
    pub readings: Vec<Control>,
    /// The view's options as far as it got, so that another can be chosen.
    pub options: Vec<Control>,
    /// The option that raises the limit which was passed, and that limit.
    pub raisable: Option<(Key, usize)>,
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Refusal {
        let (later, markup, card, suggestion, examples, readings, options, raisable) = Default::default();
        Refusal {
            error,
            later,
            markup,
            card,
            may_need_import: false,
            suggestion,
            examples,
            readings,
            options,
            raisable,
        }
    }
}

/// An example that was found in a page of notes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Example {
    pub kind: Kind,
    /// Its first, counted from 1.
    pub line: usize,
    /// Of its section, and then of each that this lies in.
    pub headings: Vec<String>,
    /// Bits of code or formulas in the sentences around it.
    pub quoted: Vec<String>,
    pub source: String,
}

/// An option as it stands, and what else it could be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Control {
    pub key: Key,
    pub label: Message,
    pub value: String,
    /// Each value with its label.
    pub choices: Vec<(String, Value)>,
    pub widget: Widget,
}

/// How an option's value is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Widget {
    Buttons,
    List,
    Text,
    Number,
    /// A list of choices, separated by commas, that is added to at its end.
    Chain,
    /// From the first number to the second.
    Slider(usize, usize),
}

/// One change to the panels, and why.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub sentence: Message,
    /// What appears now. A thing that no step shows is there from the start.
    pub shows: Vec<Thing>,
    /// What is over and done with from now on.
    pub retires: Vec<Thing>,
    pub lit: Vec<Thing>,
    /// What the lit things come from.
    pub causes: Vec<Thing>,
}

impl Step {
    /// Shows `things` and lights them.
    pub fn add(&mut self, things: impl IntoIterator<Item = Thing>) -> &mut Step {
        let first = self.shows.len();
        self.shows.extend(things);
        self.lit.extend(&self.shows[first..]);
        self
    }

    pub fn show(&mut self, things: impl IntoIterator<Item = Thing>) -> &mut Step {
        self.shows.extend(things);
        self
    }

    pub fn retire(&mut self, things: impl IntoIterator<Item = Thing>) -> &mut Step {
        self.retires.extend(things);
        self
    }

    pub fn light(&mut self, things: impl IntoIterator<Item = Thing>) -> &mut Step {
        self.lit.extend(things);
        self
    }

    pub fn because(&mut self, things: impl IntoIterator<Item = Thing>) -> &mut Step {
        self.causes.extend(things);
        self
    }
}

impl Example {
    /// The nearest above it, or nothing.
    pub fn heading(&self) -> &str {
        self.headings.first().map_or("", String::as_str)
    }
}

impl Worksheet {
    /// The index of the step that a request's `step` means.
    pub fn step_index(&self, step: Option<usize>) -> usize {
        if self.is_held_back() { 0 } else { step.unwrap_or(usize::MAX).min(self.steps.len()).saturating_sub(1) }
    }

    pub fn is_held_back(&self) -> bool {
        self.card.as_ref().is_some_and(|card| card.holds_back)
    }

    pub fn panel(&self, id: PanelId) -> Option<&Panel> {
        self.panels.iter().find(|panel| panel.id == id)
    }
}
