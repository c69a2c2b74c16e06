//! An error or a remark at its place in a text, and what one click can do about it.

use lextern_core::{Locator, Span};
use lextern_notation::{Change, Fault, Fix, Note};
use serde::{Deserialize, Serialize};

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
        let remedy = self.remedy.filter(|remedy| text == Text::Source || !matches!(remedy.1, Remedy::Source(_)));
        Diagnostic { text, remedy, ..self }
    }

    pub fn of_fault(source: &str, fault: Fault) -> Diagnostic {
        let raising = fault.limit.and_then(|passed| Key::raising(passed.limit));
        let hint = raising.map(|key| say::hint_limit(format!("--set {}=N", key.name()))).or(fault.hint);
        let remedy = fault.fix.map(|fix| remedy(source, *fix));
        Diagnostic { remedy, ..Diagnostic::new(source, fault.span, (fault.message, hint)) }
    }

    pub fn of_note(source: &str, note: Note) -> Diagnostic {
        let remedy = note.fix.map(|fix| remedy(source, *fix));
        Diagnostic { remedy, ..Diagnostic::new(source, note.span, (note.message, None)) }
    }
}

fn remedy(source: &str, Fix { label, change }: Fix) -> (Message, Remedy) {
    let remedy = match change {
        Change::Edits(edits) => Remedy::Source(edited(source, &edits)),
        Change::Option(name, value) => Remedy::Option(Key(name), Some(value)),
        Change::View(name) => Remedy::View(View(name)),
    };
    (label, remedy)
}

fn edited(source: &str, edits: &[(Span, String)]) -> String {
    let (mut text, mut at) = (String::new(), 0);
    for (span, new) in edits {
        // Places that were traced back through a translation may overlap, and then the first is taken.
        let Some(kept) = source.get(at..span.start) else { continue };
        text.extend([kept, new]);
        at = span.end;
    }
    text + source.get(at..).unwrap_or_default()
}
