//! From a text as it was pasted to one that a reader of [`notation`](crate::notation) takes.
//!
//! Its [`wrapping`] is taken off and its [`litter`] left out, or it is translated from a [`foreign`] notation. Each way
//! gives a [`Mapped`] text, and [`rank`] chooses among them by the [`signs`] of a wrong reading.

pub mod chapter;
mod foreign;
mod glance;
mod kind;
mod litter;
mod mapped;
mod rank;
pub mod signs;
#[cfg(test)]
mod tests;
mod words;
mod wrapping;

pub use glance::is_plainly_own;
pub use kind::{evident_kind, recognize};
pub use mapped::Mapped;
pub use rank::{Prepared, prepare};

pub use crate::notation::Kind;

/// A way to take a text. Of two that do equally well the earlier wins, so a new one cannot take an old one's texts.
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
