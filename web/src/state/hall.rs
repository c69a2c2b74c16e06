//! The state of a presentation, and what changes it.

use lextern_worksheet::Message;

#[derive(Clone, Copy, PartialEq)]
pub enum Aid {
    AskFirst,
    Spotlight,
    Blank,
    QrCode,
    Keys,
}

#[derive(Clone, Copy)]
pub enum Command {
    Begin,
    Travel(crate::browser::keys::Travel),
    /// Takes away what covers the board, or else stops presenting.
    Escape,
    Leave,
    Toggle(Aid),
    Resize(i32),
    /// The browser has stopped filling the screen.
    Shrunk,
    /// The player takes these keys, unless there is none: the steps when editing, and when presenting.
    Pass([Option<isize>; 2]),
}

#[derive(Default)]
pub struct Hall {
    pub aids: Vec<Aid>,
    pub size: i32,
    /// Whether the page filled the screen until a cover was taken away.
    pub has_shrunk: bool,
    /// Whether the step on screen is still a question.
    pub is_asking: bool,
    /// The steps that keys have asked for while there was nothing yet to step through.
    pub pending_steps: Vec<isize>,
    pub lesson: Option<Lesson>,
}

/// One that plays.
pub struct Lesson {
    /// Its link, without any keys.
    pub address: String,
    /// The title and the link of each.
    pub slides: Vec<(Message, String)>,
    pub index: usize,
}

impl Hall {
    pub fn uncover(&mut self) -> bool {
        self.aids.extract_if(.., |aid| aid.covers()).count() > 0
    }
}
