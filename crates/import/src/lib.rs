//! From a text as it arrives to one in Lextern's own notation.
//!
//! A text is [`prepare`]d: it is translated from a [`foreign`] notation, or else its
//! [`wrapping`] is taken off and the [`litter`] around it left out. A [`chapter`] is first cut into its examples.
//!
//! This crate is a part of `lextern`, and has no public items of its own: anything here may change.

#![doc(hidden)]

pub mod chapter;
pub mod encoding;
pub mod files;
mod foreign;
mod kind;
pub mod lesson;
mod litter;
mod mapped;
mod preparation;
pub mod request;
mod words;
mod wrapping;

/// One function for each message of this crate and of the readers.
pub mod say {
    use lextern_wording::{Message, Value};
    pub use lextern_worksheet::say::*;

    include!(concat!(env!("OUT_DIR"), "/say.rs"));
}

pub use kind::{evident_kind, recognize};
pub use lextern_notation::Kind;
pub use mapped::Mapped;
pub use preparation::{Prepared, prepare};

/// A way to take a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// Lextern's own, character for character.
    Typed,
    Tuple,
    Dot,
    Mermaid,
    Tikz,
    Antlr,
    Abnf,
    W3c,
    Iso,
    Slashes,
    /// Lextern's own, once what belongs to the page is gone.
    Printed,
}

/// Has texts imported as they are read, from now on.
pub fn install() {
    use lextern_worksheet::imported::{IMPORTER, Importer};
    IMPORTER.get_or_init(|| Importer { translate: request::translate, open: files::open });
}
