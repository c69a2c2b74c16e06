//! What the page asks of the worker, and what it gets back.

mod client;
pub mod rehearsal;
pub mod wire;
pub mod worker;

use std::ops::Range;

pub use client::Client;
use lextern_worksheet::export::Format;
use lextern_worksheet::files::Opened;
use lextern_worksheet::practice::library::Entry;
use lextern_worksheet::search::Hit;
use lextern_worksheet::sheet::{PanelId, Row};
use lextern_worksheet::views::{self, Declaration};
use lextern_worksheet::{Key, Kind, Message, Refusal, Request, Worksheet};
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

/// A stage with more views than this would not fit in one piece, so its usual view gets a piece of its own.
const MOST_VIEWS: usize = 4;

/// The views that each piece of the engine is cut for.
fn pieces() -> Vec<(Kind, Vec<&'static Declaration>)> {
    let mut pieces = Vec::new();
    for &kind in Kind::ALL {
        for mut views in views::stages(kind) {
            let others = (views.len() > MOST_VIEWS).then(|| views.split_off(1));
            pieces.push((kind, views));
            pieces.extend(others.map(|views| (kind, views)));
        }
    }
    pieces
}

impl Job {
    /// The piece of the engine that is likely to have all that it needs.
    fn piece(&self) -> Option<usize> {
        let Job(request, _) = self;
        let is_practice = [Key::Exercise, Key::Try].into_iter().any(|key| request.option(key).is_some());
        let own = pieces()
            .iter()
            .position(|(kind, views)| *kind == request.kind && views.iter().any(|own| own.view == request.view));
        own.filter(|_| self.is_for_screen() && !is_practice)
    }

    /// Whether a newer request makes it pointless.
    fn is_for_screen(&self) -> bool {
        matches!(self.1, Query::Worksheet | Query::Rows(..))
    }
}
