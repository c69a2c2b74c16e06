//! What the page asks of the worker, and what it gets back.

mod client;
pub mod worker;

use std::ops::Range;

pub use client::Client;
use lextern_worksheet::export::Format;
use lextern_worksheet::sheet::{PanelId, Row};
use lextern_worksheet::{Refusal, Request, Worksheet};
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
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    Worksheet(Box<Worksheet>),
    Refused(Box<Refusal>),
    Rows(Vec<Row>),
    File(String),
    /// The steps of a long run so far. The answer itself is still to come.
    Progress(usize),
    Failed,
}
