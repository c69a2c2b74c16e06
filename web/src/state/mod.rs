//! What the components are given, and all that they can ask the page to do.

mod hall;

use std::rc::Rc;

pub use hall::{Aid, Command, Hall, Lesson};
use lextern_worksheet::collection::{Collection, Purpose};
use lextern_worksheet::link::{self, Mode};
use lextern_worksheet::{Key, Kind, Lang, Mark, Markup, Message, Pick, Remedy, Request, Timeline, View, Worksheet};
use yew::prelude::*;

use crate::browser::address;
pub use crate::browser::keys::Travel;
use crate::client::Client;
use crate::jobs::Answer;

pub enum Action {
    /// A box now holds this text.
    Write(Field, String, Change),
    /// The canvas has made one source of another.
    Draw {
        on: String,
        drawn: String,
    },
    /// The source becomes its text in Lextern's own notation.
    Rewrite,
    Remedy(Remedy),
    /// Undo or redo.
    Travel(Travel),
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
    /// A view with these options, on the user's own text of that kind.
    ShowView(Kind, View, Vec<(Key, String)>),
    /// A chapter of the term, by its first tool and its title: to its first example, or into the user's lesson.
    OpenChapter(Kind, Message),
    CopyChapter(Kind, Message),
    PractiseChapter(Message),
    /// A tool's worker has come, or has failed to.
    Outlined(Kind, Answer),
    /// The texts are to be put into Lextern's notation; and then what came of that.
    Translate,
    Translated(Rc<Request>, Answer),
    /// An example, a draft, or a result that becomes a document.
    Open(Box<Request>),
    /// A file was dropped or picked; then its text is known; and then what the worker made of that.
    ReadFile(web_sys::File),
    /// In the encoding that is named, or else the likeliest.
    Decode(RawFile, Option<&'static str>),
    OpenText(Origin),
    TextOpened(Origin, Answer),
    Save {
        for_jflap: bool,
    },
    /// The browser went to another address.
    Navigated,
    /// The page is about to be reloaded or closed.
    Leaving,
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
    /// The slide with this index becomes the view on screen.
    ReplaceSlide(usize),
    /// To the link of a lesson.
    Play(String),
    /// Keeps a lesson, and plays it.
    Import(Collection),
    Print {
        with_steps: bool,
    },
    /// The browser begins or ends printing.
    Printing(bool),
    SetLanguage(Lang),
    LanguageLoaded,
    Toast(Option<Toast>),
    Notice(Message),
    DismissNotices,
    DismissWelcome,
    /// Try it, or no more practice of any sort.
    Practise(bool),
    RecallAnswer,
    /// The view on screen joins the sheet that is being written.
    MakeExercise,
    /// To a fragment of this page, as a link would.
    Go(String),
}

/// A box of the sidebar.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Source,
    Other,
    Lexer,
    Inputs,
}

/// How a document is changed, which says whether undo takes the change together with the one before.
#[derive(Clone, Copy, PartialEq)]
pub enum Change {
    /// A repair, a drawing or the like, which is a step of its own.
    Whole,
    /// So is a text that arrives from elsewhere, and it may need importing.
    Paste,
    Keystroke {
        field: Field,
        goes_on: bool,
    },
    Option(Key),
}

impl Field {
    pub fn id(self) -> &'static str {
        ["source", "other", "lexer", "inputs"][self as usize]
    }
}

impl Change {
    pub fn continues(self, last: Change) -> bool {
        match (last, self) {
            (Change::Keystroke { field: last, .. }, Change::Keystroke { field, goes_on }) => goes_on && field == last,
            (Change::Option(last), Change::Option(key)) => key == last,
            _ => false,
        }
    }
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
    pub prints_steps: bool,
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

    /// The whole address of a lesson or a sheet, to give to others.
    pub fn link_to(&self, fragment: &str) -> String {
        address::with_fragment(fragment) + &link::in_language(Some(self.lang))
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

/// A file's name and bytes.
pub type RawFile = Rc<(String, Vec<u8>)>;

/// A text that is being opened, and where it came from.
#[derive(Clone)]
pub enum Origin {
    /// With the code page that it was read in, unless it is Unicode.
    File(String, RawFile, Option<String>),
    Pasted(String),
}
