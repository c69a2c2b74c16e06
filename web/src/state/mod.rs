//! What the components are given, and all that they can ask the page to do.

mod hall;

use std::rc::Rc;

pub use hall::{Aid, Command, Hall};
use lextern_homework::desk::Call;
use lextern_worksheet::collection::{Collection, Purpose};
use lextern_worksheet::encoding::Reading;
use lextern_worksheet::link::Mode;
use lextern_worksheet::sheet::{Mark, Markup, Pick, Timeline};
use lextern_worksheet::wording::Remedy;
use lextern_worksheet::{Key, Kind, Lang, Message, Request, View, Worksheet};
use yew::prelude::*;

use crate::analysis::{Answer, Client};
pub use crate::browser::keys::Travel;

pub enum Action {
    /// The source was typed in.
    Type(String),
    /// The canvas rewrote the source.
    Draw(String),
    /// The source becomes its text in Lextern's own notation.
    Rewrite,
    Remedy(Remedy),
    /// Undo or redo.
    Travel(Travel),
    SetInputs(Vec<String>),
    SetOther(String),
    SetLexer(String),
    /// A row was clicked.
    Pick(Pick),
    /// `None` goes back to the default, or to inferring.
    SetOption(Key, Option<String>),
    /// Something on the board was clicked, and is to be found in the source.
    Locate(Option<Rc<Mark>>),
    /// The caret or the pointer is on something in the source.
    Cite(Option<Rc<Mark>>),
    SetView(View),
    SetStep(Option<usize>),
    /// Counts from the request's step, which may be ahead of the one on screen when keys come fast.
    StepBy(isize),
    SwitchTool(Kind),
    /// An example, a draft, or a result that becomes a document.
    Open(Box<Request>),
    /// A file was dropped or picked; then its text is known; and then what the worker made of that.
    ReadFile(web_sys::File),
    OpenText(Origin),
    TextOpened(Origin, Answer),
    Save {
        for_jflap: bool,
    },
    /// The browser went to another address.
    Navigated,
    Answered(Rc<Request>, Answer),
    /// Gives up long work, and takes it up again.
    Stop,
    Retry,
    /// Copies a link, or for an embed the HTML around one.
    Share(Mode),
    Copy(String),
    Hall(Command),
    /// Adds the view on screen to the lesson or the kept documents.
    Keep(Purpose),
    Play(Collection),
    /// Keeps a lesson, and plays it.
    Import(Collection),
    Print {
        with_steps: bool,
    },
    Printed,
    SetLanguage(Lang),
    Toast(Option<Toast>),
    Notice(Message),
    DismissNotices,
    DismissWelcome,
    /// Try it, or no more practice of any sort.
    Practise(bool),
    RecallAnswer,
    /// The view on screen joins the sheet that is being written.
    MakeExercise,
    Desk(Call),
    DeskAnswered(Answer),
    /// To a fragment of this page, as a link would.
    Go(String),
}

/// A short message at the edge of the screen.
pub struct Toast {
    pub message: Message,
    /// Something for the user to copy. The toast then stays until it is dismissed.
    pub link: Option<String>,
}

/// What every component may use.
#[derive(Clone, PartialEq)]
pub struct Page {
    pub lang: Lang,
    pub mode: Mode,
    /// Whether a step past either end leads to another stage or slide.
    pub goes_on: bool,
    /// Whether large tables are drawn at length, for paper.
    pub is_printing: bool,
    pub act: Callback<Action>,
    pub client: Client,
}

impl Page {
    /// A handler that ignores its event.
    pub fn on<E>(&self, action: impl Fn() -> Action + 'static) -> Callback<E> {
        self.act.reform(move |_| action())
    }

    pub fn text(&self, message: Message) -> String {
        message.text(self.lang)
    }

    pub fn toast(&self, message: Message) {
        self.act.emit(Action::Toast(Some(Toast { message, link: None })));
    }
}

/// A worksheet, with the request that it answers.
pub struct Solved {
    pub request: Rc<Request>,
    pub worksheet: Worksheet,
    pub timeline: Timeline,
}

/// Each is made once and shared, so being the same one is all that a component needs to know.
impl PartialEq for Solved {
    fn eq(&self, other: &Solved) -> bool {
        std::ptr::eq(self, other)
    }
}

/// A text as it was last read.
#[derive(Default)]
pub struct Marked {
    pub text: String,
    pub markup: Markup,
}

impl PartialEq for Marked {
    fn eq(&self, other: &Marked) -> bool {
        std::ptr::eq(self, other) || (self.text.is_empty() && other.text.is_empty())
    }
}

/// Where a text that is being opened came from.
#[derive(Clone)]
pub enum Origin {
    /// A file's name, every way to read it, and the index of the one in use.
    File(String, Rc<[Reading]>, usize),
    Pasted(String),
}
