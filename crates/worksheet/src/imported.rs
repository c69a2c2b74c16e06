//! Texts that came in markup or in another tool's notation. The program that holds `import` installs it here.
//!
//! The page has a text translated once, when it arrives. Anywhere else it is translated as it is read, and notes and
//! errors point back into it.

use std::borrow::Cow;
use std::sync::OnceLock;

use crate::files::Opened;
use crate::{Control, Diagnostic, Kind, Refusal, Request, Span, Text};

pub struct Importer {
    pub translate: fn(&Request) -> Result<Imported, Box<Refusal>>,
    /// Opens the text of any file. It takes the value of the option `labels`.
    pub open: fn(&str, Option<&str>) -> Result<Opened, Box<Diagnostic>>,
}

pub static IMPORTER: OnceLock<Importer> = OnceLock::new();

#[derive(Default)]
pub struct Imported {
    pub translations: Vec<Translation>,
    /// The notation that the source was in, unless it was plainly Lextern's.
    pub notation: Option<Control>,
    pub other_kind: Option<Kind>,
    /// The kind that the source looks like.
    pub looks_like: Option<Kind>,
    /// What was changed or left out.
    pub notes: Vec<Diagnostic>,
}

pub struct Translation {
    pub text: Text,
    /// It differs for token rules that came inside the source.
    pub from: Text,
    pub translated: String,
    pub origin: Box<dyn Fn(Span) -> Span>,
}

impl Imported {
    /// `request` with the texts that readers get.
    pub fn request<'a>(&self, request: &'a Request) -> Cow<'a, Request> {
        let mut request = Cow::Borrowed(request);
        for Translation { text, translated, .. } in &self.translations {
            let Request { source, other, lexer, .. } = request.to_mut();
            [source, other, lexer][*text as usize].clone_from(translated);
        }
        request
    }

    /// The text that a reader's `text` was made from, and where each of its places is there.
    pub fn way_back(&self, text: Text) -> (Text, impl Fn(Span) -> Span) {
        (self.origin(text, Span::default()).0, move |span| self.origin(text, span).1)
    }

    /// The text that a place in a reader's `text` is in, and the place there.
    pub fn origin(&self, text: Text, span: Span) -> (Text, Span) {
        let translation = self.translations.iter().find(|translation| translation.text == text);
        translation.map_or((text, span), |translation| (translation.from, (translation.origin)(span)))
    }
}
