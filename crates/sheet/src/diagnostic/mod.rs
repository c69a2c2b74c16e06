//! An error or a remark at its place in a text, and what one click can do about it.

mod wording;

use lextern_core::notation::{Cause, Fault, Note, Remark};
use lextern_core::{Locator, Span};
use serde::{Deserialize, Serialize};
pub use wording::{Wording, grouped, remark};

use crate::{Key, Kind, Message, View, say};

/// An error or a remark about a document.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Diagnostic {
    /// In bytes of the source. Empty at 0 for what concerns the whole document.
    pub span: std::ops::Range<usize>,
    pub line: usize,
    pub column: usize,
    pub message: Message,
    pub hint: Option<Message>,
    pub text: Text,
    /// What one click can do about it, and the words for that.
    pub remedy: Option<(Message, Remedy)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Remedy {
    /// `None` takes the option away.
    Option(Key, Option<String>),
    Tool(Kind),
    View(View),
    Source(String),
}

/// One of the texts of a request.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Text {
    Source,
    /// The second document of a comparison or an operation.
    Other,
    /// The lexer that is attached to a grammar.
    Lexer,
}

impl Diagnostic {
    pub fn new(source: &str, span: Span, (message, hint): (Message, Option<Message>)) -> Diagnostic {
        let position = Locator::new(source).locate(span.start);
        Diagnostic {
            span: span.range(),
            line: position.line,
            column: position.column,
            message: message.with_empty_names_shown(),
            hint,
            text: Text::Source,
            remedy: None,
        }
    }

    /// Its message, after its place if it has one.
    pub fn placed(&self) -> Message {
        let message = self.message.clone();
        if self.span.end == 0 { message } else { say::error_at(self.line, self.column, message) }
    }

    /// A mended text would replace the source, so it is not offered for any other.
    pub fn about(self, text: Text) -> Diagnostic {
        let remedy = self.remedy.filter(|own| text == Text::Source || !matches!(own.1, Remedy::Source(_)));
        Diagnostic { text, remedy, ..self }
    }

    pub fn of_fault(source: &str, fault: Fault) -> Diagnostic {
        Wording::WHOLE.of_fault(source, fault)
    }

    pub fn of_note(source: &str, note: Note) -> Diagnostic {
        let set = |label: Message, key: Key, value: &str| Some((label, Remedy::Option(key, Some(value.into()))));
        let remedy = match &note.remark {
            Remark::LooksLikeMark { character, mark: 'ε' } => {
                set(say::remedy_symbol('ε'), Key::Empty, &character.to_string())
            }
            Remark::DotMatchesAll => set(say::remedy_symbol("'.'"), Key::Dot, "literal"),
            Remark::NumberedOccurrence { name, head } => {
                let is_whole = |&(at, _): &(usize, &str)| {
                    !source[..at].ends_with(char::is_alphanumeric)
                        && !source[at + name.len()..].starts_with(char::is_alphanumeric)
                };
                let places = Vec::from_iter(
                    source.match_indices(name.as_str()).filter(is_whole).map(|(at, _)| Span::new(at, at + name.len())),
                );
                Some((say::remedy_symbol(head.as_str()), Remedy::Source(replaced(source, &places, |_| head.clone()))))
            }
            _ => None,
        };
        Diagnostic { remedy, ..Diagnostic::new(source, note.span, (remark(note.remark), None)) }
    }
}

impl Wording {
    pub fn of_fault(self, source: &str, fault: Fault) -> Diagnostic {
        let remedy = match &fault.cause {
            Cause::LostArrows { gaps } => {
                let mended = replaced(source, gaps, |head| format!("{} → ", head.trim_end()));
                Some((say::remedy_arrows(), Remedy::Source(mended)))
            }
            Cause::NotContextFree { .. } => Some((say::remedy_hierarchy(), Remedy::View(View::HIERARCHY))),
            _ => None,
        };
        Diagnostic { remedy, ..Diagnostic::new(source, fault.span, self.0(fault.cause)) }
    }
}

/// `places` are in order.
fn replaced(source: &str, places: &[Span], new: impl Fn(&str) -> String) -> String {
    let (mut text, mut at) = (String::new(), 0);
    for place in places {
        text.extend([&source[at.min(place.start)..place.start], &new(&source[place.range()])]);
        at = place.end;
    }
    text + &source[at..]
}
