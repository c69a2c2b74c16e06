//! What the page asks of the worker, and what it gets back.

mod client;
pub mod wire;
pub mod worker;

use std::ops::Range;

pub use client::Client;
use lextern_worksheet::export::Format;
use lextern_worksheet::files::Opened;
use lextern_worksheet::practice::library::Entry;
use lextern_worksheet::search::Hit;
use lextern_worksheet::sheet::{PanelId, Row};
use lextern_worksheet::{Message, Refusal, Request, Worksheet};
use serde::{Deserialize, Serialize};

/// Every job carries its request, so a worker that has just been replaced can answer it too.
#[derive(Serialize, Deserialize)]
pub struct Job(pub Request, pub Query);

#[derive(Serialize, Deserialize)]
pub enum Query {
    Worksheet,
    /// A window of a large table: rows, and columns besides the first.
    Rows(PanelId, Range<usize>, Range<usize>),
    /// A panel at a step, as a file.
    Export(PanelId, usize, Format),
    /// The source, as a file of any kind.
    Open,
    SaveForJflap,
    /// What the view shows.
    About,
    Search(String),
    Exercises,
    /// A visit to the desk. It is packed, so that the page's module holds no code to read one.
    Desk(Vec<u8>),
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    Worksheet(Box<Worksheet>),
    Refused(Box<Refusal>),
    Rows(Vec<Row>),
    /// With a warning for each thing that it cannot hold.
    File(String, Vec<Message>),
    Opened(Box<Opened>),
    About(Message),
    Hits(Vec<Hit>),
    Exercises(Vec<Entry>),
    Desk(Vec<u8>),
    /// How far long work has got. The answer itself is still to come.
    Progress(Message),
    Failed(Message),
}

impl Job {
    /// Whether the page's own module can answer it.
    fn is_basic(&self) -> bool {
        cfg!(feature = "whole") || (self.is_for_screen() && lextern_worksheet::is_basic(&self.0))
    }

    /// Whether a newer request makes it pointless.
    fn is_for_screen(&self) -> bool {
        matches!(self.1, Query::Worksheet | Query::Rows(..))
    }
}
