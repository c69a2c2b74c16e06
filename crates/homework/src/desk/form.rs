//! What the page and the desk say to each other. The page draws a form, and knows nothing of what it means.

use lextern_worksheet::sheet::Card;
use lextern_worksheet::{Lang, Message, Request};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub struct Visit {
    pub call: Call,
    pub lang: Lang,
    /// The page's address, without a fragment.
    pub site: String,
    /// What the browser keeps for the desk, which another tab may have changed. `None` while that lags behind the desk.
    pub stored: Option<Vec<(String, String)>>,
}

#[derive(Serialize, Deserialize)]
pub enum Call {
    /// A link to the desk was opened.
    Open(String),
    /// The name of a button or a field, and what the field holds. With no name, the form is only drawn again.
    Do(String, String),
    /// A view is to become an exercise.
    Add(Request),
    /// An exercise of a sheet is on the board, and whether it has just been worked on.
    Board(Request, bool),
    /// Each with its path.
    Files(Vec<(String, Vec<u8>)>),
    /// The same, as [`Effect::FetchSite`] asked.
    Site(Vec<(String, Vec<u8>)>),
}

#[derive(Default, Serialize, Deserialize)]
pub struct Reply {
    pub form: Vec<Piece>,
    /// Fields keep what is typed in them until this changes.
    pub revision: u32,
    /// For the exercise on the board.
    pub card: Option<Card>,
    pub effects: Vec<Effect>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Piece {
    /// With its class.
    Group(String, Vec<Piece>),
    /// A click on an element that has `data-deed` calls that.
    Html(String),
    Button {
        label: String,
        deed: String,
        class: String,
    },
    Field {
        label: String,
        deed: String,
        value: String,
        entry: Entry,
    },
    /// A link as a QR code.
    Code(String),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Entry {
    Line,
    Lines,
    /// Each value with its label.
    Choice(Vec<(String, String)>),
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Effect {
    /// `None` removes the key.
    Store(String, Option<String>),
    Go(String),
    Copy(String),
    Save(String, Vec<u8>),
    Print,
    Notice(Message),
    FetchSite,
    /// For a course system: the score of 100, a space, and the data to resume from.
    Report(String),
}
