//! What the page asks of a worker, and what it gets back. Both cross as JavaScript values.

use std::ops::Range;

use lextern_practice::library::Entry;
use lextern_worksheet::export::Format;
use lextern_worksheet::files::Opened;
use lextern_worksheet::outline::ToolOutline;
use lextern_worksheet::search::Hit;
use lextern_worksheet::{Diagnostic, Example, Kind, Lang, Message, Panel, PanelId, Refusal, Request, Row, Worksheet};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::as_bytes;
use crate::queries::{Found, Query};
use crate::tools;

/// Every job carries all that it needs, so a worker that has just been replaced can answer it too.
#[derive(Serialize, Deserialize)]
pub enum Job {
    /// The file of a language. It has no answer.
    Messages(Lang, String),
    Outline(Kind),
    Worksheet(Request),
    /// A window of a large table: rows, and columns besides the first.
    Rows(Request, PanelId, Range<usize>, Range<usize>),
    /// All of a large table, for paper.
    AllRows(Request, PanelId),
    /// A panel at a step, as a file.
    Export(Request, PanelId, usize, Format),
    SaveForJflap(Request),
    /// A file's name and bytes, and the encoding that its reader has named.
    Decode(String, ByteBuf, Option<String>, Lang),
    /// The text of a file of any kind.
    Open(String),
    Import(Request),
    /// With the tool on screen.
    Search(String, Kind),
    Exercises,
    /// For the examples of a chapter of notes.
    Slides(Vec<Example>, Lang),
    Homework(Box<Query>, Lang),
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    /// The worker has started.
    Ready,
    /// How far long work has got. The answer itself is still to come.
    Progress(Message),
    Failed(Message),
    /// Of each tool that the worker holds.
    Outlines(Vec<ToolOutline>),
    Worksheet(Box<Worksheet>, #[serde(with = "as_bytes")] Vec<Panel>),
    Refused(Box<Refusal>),
    Rows(#[serde(with = "as_bytes")] Vec<Row>),
    /// With a warning for each thing that it cannot hold.
    File(String, Vec<Message>),
    /// With its encoding, unless that is Unicode.
    Decoded(String, Option<String>),
    Opened(Box<Opened>),
    /// The request in Lextern's own notation, and what was changed or left out.
    Imported(Box<Request>, Vec<Message>),
    /// With the way to a likelier tool, if there is one.
    NothingToImport(Option<Box<Diagnostic>>),
    Hits(Vec<Hit>),
    Exercises(Vec<Entry>),
    Slides(Vec<Slide>),
    Homework(Box<Found>),
}

/// What an example in notes becomes.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Slide {
    pub title: String,
    pub request: Request,
    /// Of its view.
    pub name: Message,
}

impl Job {
    pub fn worker(&self) -> &'static str {
        match self {
            Job::Outline(kind) => tools::worker(*kind),
            Job::Worksheet(request)
            | Job::Rows(request, ..)
            | Job::AllRows(request, _)
            | Job::Export(request, ..)
            | Job::SaveForJflap(request) => tools::worker(request.kind),
            Job::Decode(..) | Job::Open(_) | Job::Import(_) => tools::IMPORT,
            Job::Messages(..) | Job::Search(..) | Job::Exercises | Job::Slides(..) | Job::Homework(..) => tools::COURSE,
        }
    }

    /// Whether this one makes an earlier job pointless.
    pub fn outdates(&self, earlier: &Job) -> bool {
        match (self, earlier) {
            (Job::Worksheet(_), Job::Worksheet(_) | Job::Rows(..) | Job::AllRows(..))
            | (Job::Import(_), Job::Import(_)) => true,
            (Job::Search(..), Job::Search(..)) => true,
            (Job::Rows(_, panel, ..), Job::Rows(_, other, ..)) => panel == other,
            _ => false,
        }
    }
}
