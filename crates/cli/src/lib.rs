//! Lextern as a library. Kinds, views and options have the names that the command line gives them.
//!
//! ```
//! let json = lextern::Document::new("regex", "(a|b)*abb")?.view("run")?.input("aabb").json()?;
//! assert!(json.contains(r#""verdict":"accept""#));
//!
//! let error = lextern::Document::new("regex", "a(b")?.json().unwrap_err();
//! assert_eq!(error.place(), Some((1, 2)));
//! # Ok::<(), lextern::Error>(())
//! ```
//!
//! What is here keeps working in later releases. The crates that it is built from have no public items.

#![warn(missing_docs)]

use std::{fmt, io};

use lextern_worksheet::{Diagnostic, Lang, Message, Request, Worksheet, link, outline, write_facts};

/// A source with its inputs, its options and a view of it.
#[derive(Clone, Debug)]
pub struct Document(Request);

/// Why there is no result. It displays in English.
#[derive(Clone, Debug)]
pub struct Error {
    message: String,
    place: Option<(usize, usize)>,
}

impl Document {
    /// A source of a kind such as `regex` or `grammar`, in its usual view.
    pub fn new(kind: &str, source: &str) -> Result<Document, Error> {
        lextern_course::install();
        Ok(Document(Request::new(outline::kind_named(kind).map_err(said)?, source)))
    }

    /// The text of any file that Lextern opens. The kind comes from the content.
    pub fn open(text: &str) -> Result<Document, Error> {
        lextern_course::install();
        Ok(Document(lextern_import::files::open(text, None).map_err(|error| placed(*error))?.request))
    }

    /// A plain or a packed link.
    pub fn from_link(link: &str) -> Result<Document, Error> {
        lextern_course::install();
        Ok(Document(link::open(link).map_err(said)?.request))
    }

    /// Chooses the construction, such as `dfa` or `lalr`.
    pub fn view(mut self, name: &str) -> Result<Document, Error> {
        self.0.set_view(name).map_err(said)?;
        Ok(self)
    }

    /// Sets an option, as `--set` does.
    pub fn set(mut self, key: &str, value: &str) -> Result<Document, Error> {
        self.0.set(key, value).map_err(said)?;
        Ok(self)
    }

    /// Adds a word to run or parse, or the text to scan.
    pub fn input(mut self, text: &str) -> Document {
        self.0.inputs.push(text.into());
        self
    }

    /// Gives the second document of a comparison or an operation.
    pub fn other(mut self, source: &str) -> Document {
        self.0.other = source.into();
        self
    }

    /// Attaches token rules to a grammar or a definition.
    pub fn lexer(mut self, rules: &str) -> Document {
        self.0.lexer = rules.into();
        self
    }

    /// The result, as `--format json` prints it.
    pub fn json(&self) -> Result<String, Error> {
        let mut json = Vec::new();
        self.write(&mut json)?;
        Ok(String::from_utf8_lossy(&json).into())
    }

    /// The packed link, from its `#` on.
    ///
    /// ```
    /// # use lextern::Document;
    /// let document = Document::open("S -> a S | b")?.view("compare")?.other("a*b");
    /// assert_eq!(Document::from_link(&document.link()?)?.json()?, document.json()?);
    /// # Ok::<(), lextern::Error>(())
    /// ```
    pub fn link(&self) -> Result<String, Error> {
        Ok(link::packed(&self.0, Some(&self.write(&mut io::sink())?)))
    }

    fn write(&self, out: &mut dyn io::Write) -> Result<Worksheet, Error> {
        write_facts(&self.0, false, out).map_err(|refusal| placed(refusal.error))
    }
}

fn said(message: Message) -> Error {
    Error { message: message.text(Lang::En), place: None }
}

fn placed(error: Diagnostic) -> Error {
    Error { place: Some((error.line, error.column)), ..said(error.message) }
}

impl Error {
    /// The line and the column, counted from 1, if the cause is in a text.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.place
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.place.iter().try_for_each(|(line, column)| write!(formatter, "{line}:{column}: "))?;
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
