//! What a reader has to say about a document. Each fault and note is worded where it arises.

use lextern_core::{Limit, LimitPassed, Span};
use lextern_wording::{Message, Value, grouped};

use crate::say;

/// Why a document cannot be read, and where.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub span: Span,
    pub message: Message,
    pub hint: Option<Message>,
    pub fix: Option<Box<Fix>>,
    /// The limit that was passed, if that is the cause.
    pub limit: Option<LimitPassed>,
    pub(crate) reach: Reach,
}

/// How much of the text a fault spoils, and so what must be blanked out to find the next one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Reach {
    Sign,
    Line,
    /// It is about the whole, and may well come of what was taken out.
    Document,
}

/// Something that was read in a way that its author might not expect.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub span: Span,
    pub message: Message,
    pub fix: Option<Box<Fix>>,
}

/// What one click can do about a fault or a note.
#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub label: Message,
    pub change: Change,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    /// New text for each stretch, in the order of the text.
    Edits(Vec<(Span, String)>),
    /// An option's name, and its value.
    Option(&'static str, String),
    View(&'static str),
}

impl Fault {
    /// A fault after which no others are looked for.
    pub fn new(span: Span, message: Message) -> Fault {
        Fault { span, message, hint: None, fix: None, limit: None, reach: Reach::Document }
    }

    /// A fault that leaves the other lines readable.
    pub fn in_line(span: Span, message: Message) -> Fault {
        Fault { reach: Reach::Line, ..Fault::new(span, message) }
    }

    /// A fault that leaves the rest of its line readable too.
    pub fn in_sign(span: Span, message: Message) -> Fault {
        Fault { reach: Reach::Sign, ..Fault::new(span, message) }
    }

    pub fn of_limit(span: Span, passed: LimitPassed) -> Fault {
        let bound = grouped(passed.bound);
        let message = match passed.limit {
            Limit::Text | Limit::Source => say::limit_text(bound),
            Limit::Lexeme => say::limit_lexeme(bound),
            Limit::Symbols => say::limit_symbols(bound),
            Limit::Input => say::limit_input(bound),
            Limit::Words => say::limit_words(bound),
            Limit::Name => say::limit_name(bound),
            Limit::Nesting => say::limit_nesting(bound),
            Limit::Expression => say::limit_expression(bound),
            Limit::Grammar => say::limit_grammar(bound),
            Limit::States => say::limit_states(bound),
            Limit::Cells => say::limit_cells(bound),
            Limit::Steps | Limit::Work => say::limit_work(bound),
        };
        Fault { limit: Some(passed), ..Fault::new(span, message) }
    }

    pub fn hint(self, hint: Message) -> Fault {
        Fault { hint: Some(hint), ..self }
    }

    pub fn fix(self, label: Message, change: Change) -> Fault {
        Fault { fix: Some(Box::new(Fix { label, change })), ..self }
    }

    /// With each of its places where `origin` puts it.
    pub fn moved(mut self, origin: impl Fn(Span) -> Span) -> Fault {
        self.fix.iter_mut().for_each(|fix| fix.move_edits(&origin));
        Fault { span: origin(self.span), ..self }
    }
}

/// The faults that several readers raise.
impl Fault {
    pub fn no_expression(span: Span) -> Fault {
        Fault::new(span, say::no_expression()).hint(say::hint_expression())
    }

    pub fn no_state(span: Span) -> Fault {
        Fault::new(span, say::no_state()).hint(say::hint_edge())
    }

    pub fn no_rule(span: Span) -> Fault {
        Fault::new(span, say::no_rule()).hint(say::hint_rule())
    }

    pub fn no_production(span: Span) -> Fault {
        Fault::new(span, say::no_production()).hint(say::hint_production())
    }

    pub fn unclosed(span: Span, open: char, close: char) -> Fault {
        Fault::in_sign(span, say::unclosed(open)).hint(say::hint_close(close))
    }

    pub fn unopened(span: Span, close: char) -> Fault {
        Fault::in_sign(span, say::unopened(close)).hint(say::hint_quote(format!("'{close}'")))
    }

    pub fn backward_range(span: Span, low: char, high: char) -> Fault {
        Fault::in_sign(span, say::backward_range(low, high)).hint(say::hint_range(format!("{high}-{low}")))
    }

    pub fn bad_count(span: Span) -> Fault {
        Fault::in_sign(span, say::bad_count()).hint(say::hint_count())
    }

    pub fn bad_ellipsis(span: Span) -> Fault {
        Fault::in_line(span, say::bad_ellipsis()).hint(say::hint_ellipsis())
    }

    pub fn undefined(span: Span, name: impl Into<Value>) -> Fault {
        Fault::in_sign(span, say::undefined(name)).hint(say::hint_quote("\"{\""))
    }

    pub fn defined_twice(span: Span, name: impl Into<Value>) -> Fault {
        Fault::in_line(span, say::defined_twice(name)).hint(say::hint_defined_twice())
    }

    pub fn circular(span: Span, names: Vec<String>) -> Fault {
        Fault::in_line(span, say::circular(names.join(" → "))).hint(say::hint_circular())
    }

    pub fn not_context_free(span: Span, head: String) -> Fault {
        let fault = Fault::in_line(span, say::not_context_free(head)).hint(say::hint_unrestricted());
        fault.fix(say::remedy_hierarchy(), Change::View("hierarchy"))
    }
}

impl From<LimitPassed> for Fault {
    fn from(passed: LimitPassed) -> Fault {
        Fault::of_limit(Span::default(), passed)
    }
}

impl Note {
    pub fn new(span: Span, message: Message) -> Note {
        Note { span, message, fix: None }
    }

    /// Says that `text` is no part of the example.
    pub fn left_out(span: Span, text: &str) -> Note {
        Note::new(span, say::left_out(Vec::from_iter(text.split_whitespace()).join(" ")))
    }

    /// Offers to write `meant` in the place of what the note is about.
    pub(crate) fn or_write(self, meant: &str) -> Note {
        let label = if meant.is_empty() { say::remedy_delete() } else { say::remedy_write(meant.trim()) };
        let change = Change::Edits(vec![(self.span, meant.into())]);
        self.fix(label, change)
    }

    pub fn fix(self, label: Message, change: Change) -> Note {
        Note { fix: Some(Box::new(Fix { label, change })), ..self }
    }

    /// With each of its places where `origin` puts it.
    pub fn moved(mut self, origin: impl Fn(Span) -> Span) -> Note {
        self.fix.iter_mut().for_each(|fix| fix.move_edits(&origin));
        Note { span: origin(self.span), ..self }
    }
}

impl Fix {
    fn move_edits(&mut self, origin: impl Fn(Span) -> Span) {
        let Change::Edits(edits) = &mut self.change else { return };
        for (span, _) in edits {
            // An insertion has no bytes to trace, so it follows the one before it.
            let after = origin(Span::new(span.end.saturating_sub(1), span.end)).end;
            *span = if span.start == span.end { Span::new(after, after) } else { origin(*span) };
        }
    }
}
