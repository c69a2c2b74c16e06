//! Other people's notations, each translated into Lextern's own.

mod dot;
mod mermaid;
mod sketch;
mod slashes;
mod specification;
mod tikz;
mod tuple;

use lextern_notation::Fault;
use lextern_wording::Message;
use specification::Dialect;

use super::{Kind, Mapped, Notation};
use crate::say;

/// In the order in which they are asked whether a text is theirs.
pub(super) const ALL: [Notation; 9] = [
    Notation::Dot,
    Notation::Mermaid,
    Notation::Tikz,
    Notation::Tuple,
    Notation::Antlr,
    Notation::Abnf,
    Notation::W3c,
    Notation::Iso,
    Notation::Slashes,
];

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

/// Says what a text was translated from.
pub(super) fn origin(notation: Notation) -> Message {
    say::translated_from(match notation {
        Notation::Dot => "DOT",
        Notation::Mermaid => "Mermaid",
        Notation::Tikz => "TikZ",
        Notation::Antlr => "ANTLR",
        Notation::Abnf => "ABNF",
        Notation::W3c => "W3C EBNF",
        Notation::Iso => "ISO EBNF",
        Notation::Slashes => "/…/",
        Notation::Tuple | Notation::Typed | Notation::Printed => return say::definition_written_out(),
    })
}

/// Whether documents of `kind` are ever written in `notation`.
pub(super) fn applies(notation: Notation, kind: Kind) -> bool {
    match notation {
        Notation::Typed | Notation::Printed => true,
        Notation::Tuple => kind.is_machine() || kind == Kind::GRAMMAR,
        Notation::Dot | Notation::Mermaid | Notation::Tikz => kind.is_machine(),
        Notation::Antlr => matches!(kind, Kind::GRAMMAR | Kind::LEXER),
        Notation::Abnf | Notation::W3c | Notation::Iso => kind == Kind::GRAMMAR,
        Notation::Slashes => kind == Kind::REGEX,
    }
}

pub(super) fn claim(notation: Notation, source: &str, kind: Kind) -> Option<Claim> {
    let certain = |is_claimed: bool| is_claimed.then_some(Claim::Certain);
    match notation {
        _ if !applies(notation, kind) => None,
        Notation::Tuple if kind == Kind::GRAMMAR => tuple::grammar::claim(source),
        Notation::Tuple if kind == Kind::TRANSDUCER => tuple::transducer::claim(source),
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
        Notation::Tuple if kind == Kind::GRAMMAR => tuple::grammar::translate(source),
        Notation::Tuple if kind == Kind::TRANSDUCER => tuple::transducer::translate(source),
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
