//! Reading a text of any kind, only to learn whether it reads.

use lextern_core::Budget;

use crate::{Fault, Kind, Note, Reader, attributes, automaton, grammar, lexer, pda, regex, tac, transducer, turing};

/// A reader with a small budget, since several kinds may be tried in turn.
pub(crate) fn brief_reader() -> Reader {
    Reader::new(Budget::default().part(2_000_000))
}

/// The notes that reading `source` with no options gives.
pub fn trial(kind: Kind, source: &str) -> Result<Vec<Note>, Fault> {
    let reader = &mut brief_reader();
    Ok(match kind {
        Kind::REGEX => regex::read(source, Default::default(), reader)?.notes,
        Kind::LEXER => lexer::read(source, Default::default(), reader)?.notes,
        Kind::GRAMMAR => match grammar::read_any(source, &Default::default(), reader)? {
            grammar::Any::ContextFree(document) => document.notes,
            grammar::Any::Unrestricted(document) => document.notes,
        },
        Kind::ATTRIBUTES => attributes::read(source, &Default::default(), reader)?.grammar.notes,
        Kind::AUTOMATON => automaton::read(source, None, reader)?.notes,
        Kind::TRANSDUCER => transducer::read(source, reader)?.notes,
        Kind::PDA => pda::read(source, None, None, reader)?.notes,
        Kind::TURING => turing::read(source, reader)?.notes,
        Kind::TAC => tac::read(source, reader)?.notes,
        Kind::PROGRAM => crate::program::read(source, reader).map(|_| Vec::new())?,
        _ => Vec::new(),
    })
}
