//! Other people's notations, each translated into Lextern's own.

mod dot;
mod mermaid;
mod sketch;
mod slashes;
mod specification;
mod tikz;
mod tuple;

use specification::Dialect;

use super::{Kind, Mapped, Notation};
use crate::notation::Fault;

/// How sure a notation is that a text is written in it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Claim {
    /// It counts only if the text then reads.
    Possible,
    Certain,
}

pub(super) struct Translation {
    pub text: Mapped,
    /// The token rules that a grammar comes with.
    pub lexer: Option<Mapped>,
}

impl From<Mapped> for Translation {
    fn from(text: Mapped) -> Translation {
        Translation { text, lexer: None }
    }
}

fn dialect(notation: Notation) -> Option<Dialect> {
    match notation {
        Notation::Iso => Some(Dialect::Iso),
        Notation::W3c => Some(Dialect::W3c),
        Notation::Abnf => Some(Dialect::Abnf),
        Notation::Antlr => Some(Dialect::Antlr),
        _ => None,
    }
}

/// Only a tuple is printed inside LaTeX or Markdown. The others are code, and have marks of their own.
pub(super) fn is_code(notation: Notation) -> bool {
    notation != Notation::Tuple
}

/// Whether documents of `kind` are ever written in `notation`.
pub(super) fn applies(notation: Notation, kind: Kind) -> bool {
    match notation {
        Notation::Typed | Notation::Printed => true,
        Notation::Tuple => kind.is_machine() || kind == Kind::Grammar,
        Notation::Dot | Notation::Mermaid | Notation::Tikz => kind.is_machine(),
        Notation::Antlr => matches!(kind, Kind::Grammar | Kind::Lexer),
        Notation::Abnf | Notation::W3c | Notation::Iso => kind == Kind::Grammar,
        Notation::Slashes => kind == Kind::Regex,
    }
}

pub(super) fn claim(notation: Notation, source: &str, kind: Kind) -> Option<Claim> {
    let certain = |is_claimed: bool| is_claimed.then_some(Claim::Certain);
    match notation {
        _ if !applies(notation, kind) => None,
        Notation::Tuple if kind == Kind::Grammar => tuple::grammar::claim(source),
        Notation::Tuple if kind == Kind::Transducer => tuple::transducer::claim(source),
        Notation::Tuple => tuple::machine::claim(source),
        Notation::Dot => certain(dot::start(source).is_some()),
        Notation::Mermaid => certain(mermaid::header(source).is_some()),
        Notation::Tikz => certain(tikz::is_tikz(source)),
        Notation::Slashes => slashes::claim(source),
        _ => specification::claim(source, dialect(notation)?),
    }
}

pub(super) fn translate(notation: Notation, source: &str, kind: Kind) -> Result<Translation, Fault> {
    match notation {
        Notation::Tuple if kind == Kind::Grammar => tuple::grammar::translate(source),
        Notation::Tuple if kind == Kind::Transducer => tuple::transducer::translate(source),
        Notation::Tuple => tuple::machine::translate(source, kind),
        Notation::Dot => dot::read(source)?.write(source),
        Notation::Mermaid => mermaid::read(source)?.write(source),
        Notation::Tikz => tikz::read(source)?.write(source),
        Notation::Slashes => slashes::translate(source),
        _ if let Some(dialect) = dialect(notation) => return specification::translate(source, dialect, kind),
        _ => Ok(Mapped::same(source)),
    }
    .map(Translation::from)
}
