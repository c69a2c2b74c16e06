//! Writes the pieces of a form in one language, and names what each of them does.

use lextern_worksheet::practice::{Marking, Verdict};
use lextern_worksheet::sheet::Tone;
use lextern_worksheet::{Lang, Message};

use super::form::{Entry, Piece};
use crate::html;

named! {
    /// What a button does, or what a field sets.
    Verb {
        Tab = "tab",
        Title = "title",
        Purpose = "purpose",
        Id = "id",
        Prompt = "prompt",
        Ask = "ask",
        View = "view",
        Source = "source",
        Input = "input",
        Given = "given",
        Points = "points",
        MaxStates = "max-states",
        Form = "form",
        Accept = "accept",
        Reject = "reject",
        Generate = "generate",
        Move = "move",
        Remove = "remove",
        Restore = "restore",
        ShowReference = "show-reference",
        Switch = "switch",
        NewSheet = "new-sheet",
        DeleteSheet = "delete-sheet",
        Preview = "preview",
        CopySheet = "copy-sheet",
        ShowCode = "show-code",
        SaveSheet = "save-sheet",
        SaveBlank = "save-blank",
        Scorm = "scorm",
        Edition = "edition",
        PaperFor = "paper-for",
        Print = "print",
        Latex = "latex",
        Links = "links",
        Pick = "pick",
        ShowAnswer = "show-answer",
        Project = "project",
        Csv = "csv",
        Feedback = "feedback",
        Clear = "clear",
        Student = "student",
        Rename = "rename",
        CarryOver = "carry-over",
        Answer = "answer",
        Check = "check",
        Board = "board",
        Home = "home",
        SaveWork = "save-work",
        CopyWork = "copy-work",
        StartAgain = "start-again",
        Resume = "resume",
    }
}

/// A verb, the index of an exercise, and that of a student.
#[derive(Clone, Copy, PartialEq)]
pub struct Deed(pub Verb, pub usize, pub usize);

impl Verb {
    pub fn at(self, index: usize) -> Deed {
        Deed(self, index, 0)
    }
}

impl From<Verb> for Deed {
    fn from(verb: Verb) -> Deed {
        verb.at(0)
    }
}

impl Deed {
    pub fn name(self) -> String {
        format!("{} {} {}", self.0.name(), self.1, self.2)
    }

    pub fn named(name: &str) -> Option<Deed> {
        let [verb, at, of] = Vec::from_iter(name.split(' '))[..] else { return None };
        Some(Deed(Verb::from_name(verb)?, at.parse().ok()?, of.parse().ok()?))
    }
}

pub fn group(class: &str, pieces: impl IntoIterator<Item = Piece>) -> Piece {
    Piece::Group(class.into(), pieces.into_iter().collect())
}

/// Holds the place of a piece that is not there now, so that the fields after it keep the focus.
pub fn or_gap(piece: Option<Piece>) -> Piece {
    piece.unwrap_or(Piece::Html(String::new()))
}

pub fn tone(marking: &Marking) -> Tone {
    match marking.verdict {
        Verdict::Correct | Verdict::Passes => Tone::Good,
        Verdict::Wrong | Verdict::Unreadable => Tone::Bad,
        Verdict::Undecided | Verdict::Missing => Tone::Quiet,
    }
}

pub fn class_of(tone: &Tone) -> &'static str {
    match tone {
        Tone::Good => "good",
        Tone::Bad => "bad",
        _ => "quiet",
    }
}

#[derive(Clone, Copy)]
pub struct Pen(pub Lang);

impl Pen {
    pub fn words(self, opening: &str, message: Message) -> Piece {
        Piece::Html(html::tag(opening, html::words(&message, self.0)))
    }

    pub fn note(self, message: Message) -> Piece {
        self.words(r#"p class="quiet""#, message)
    }

    pub fn remarks(self, remarks: impl IntoIterator<Item = (Message, Tone)>) -> Piece {
        let line = |(message, tone): (Message, Tone)| {
            html::tag(&format!(r#"p class="{}""#, class_of(&tone)), html::words(&message, self.0))
        };
        group("remarks", [Piece::Html(remarks.into_iter().map(line).collect())])
    }

    pub fn styled(self, class: &str, label: Message, deed: impl Into<Deed>) -> Piece {
        Piece::Button { label: label.text(self.0), deed: deed.into().name(), class: class.into() }
    }

    pub fn button(self, label: Message, deed: impl Into<Deed>) -> Piece {
        self.styled("button", label, deed)
    }

    /// A button that chooses files. `attribute` is that of its `<input>`.
    pub fn picker(self, label: Message, attribute: &str) -> Piece {
        let input = format!(r#"<input type="file" {attribute}>"#);
        Piece::Html(html::tag(r#"label class="button""#, html::words(&label, self.0) + &input))
    }

    pub fn field(self, label: Message, deed: impl Into<Deed>, value: impl ToString, entry: Entry) -> Piece {
        Piece::Field { label: label.text(self.0), deed: deed.into().name(), value: value.to_string(), entry }
    }

    pub fn line(self, label: Message, deed: impl Into<Deed>, value: impl ToString) -> Piece {
        self.field(label, deed, value, Entry::Line)
    }

    pub fn choice<Name: ToString>(
        self,
        label: Message,
        deed: impl Into<Deed>,
        value: &str,
        choices: impl IntoIterator<Item = (Name, Message)>,
    ) -> Piece {
        self.field(
            label,
            deed,
            value,
            Entry::Choice(choices.into_iter().map(|own| (own.0.to_string(), own.1.text(self.0))).collect()),
        )
    }
}
