//! Telling the kind of a text that may be in markup or in another tool's notation.

use lextern_notation as notation;
use lextern_notation::may_need_import;

use super::foreign::{self, Claim};
use super::preparation::{bared, reads};
use super::words::could_be_printed;
use super::wrapping::markdown;
use super::{Kind, Notation, prepare};
use crate::say;

/// The beginning of a text is enough.
const LONGEST: usize = 64_000;
/// Those that take the fewest texts come first.
const KINDS: [Kind; 10] = [
    Kind::PROGRAM,
    Kind::TAC,
    Kind::TURING,
    Kind::PDA,
    Kind::TRANSDUCER,
    Kind::AUTOMATON,
    Kind::ATTRIBUTES,
    Kind::GRAMMAR,
    Kind::LEXER,
    Kind::REGEX,
];

/// The kind that a text looks like.
pub fn recognize(source: &str) -> Kind {
    let typed = notation::recognize(source);
    let is_long = source.len() > LONGEST;
    let start = &source[..source.floor_char_boundary(LONGEST)];
    let start = if is_long { &start[..start.rfind('\n').unwrap_or(start.len())] } else { start };
    // Nearly any line reads as an expression, and so that shows nothing.
    let is_own = || {
        typed != Kind::REGEX
            && ![typed, Kind::AUTOMATON].iter().any(|&kind| may_need_import(kind, start))
            && reads(typed, start)
    };
    if typed.is_code() || !could_be_printed(start) || (is_long && notation::yacc::is_yacc(source)) || is_own() {
        return typed;
    }
    let code = markdown::fences(start);
    let is_claimed = |kind: Kind| {
        let claim = |&notation: &Notation| foreign::claim(notation, &bared(notation, kind, &code).ok()?.text, kind);
        foreign::ALL.iter().any(|notation| claim(notation) == Some(Claim::Certain))
    };
    let mut unread = None;
    for kind in KINDS {
        let prepared = prepare(kind, start, None);
        let text = prepared.text.as_ref().ok().map(|text| text.as_ref().map_or(start, |text| &text.text));
        let is_specified =
            matches!(prepared.notation, Notation::Antlr | Notation::Abnf | Notation::W3c | Notation::Iso);
        let is_defined = prepared.notation == Notation::Tuple && kind == Kind::GRAMMAR;
        let is_told = |text: &str| is_specified || is_defined || notation::recognize(text) == kind;
        match text {
            Some(text) if is_told(text) && reads(kind, text) => return kind,
            Some(text) if is_told(text) && kind != Kind::REGEX => unread = unread.or(Some(kind)),
            _ if kind == Kind::GRAMMAR
                && prepared.text.as_ref().is_err_and(|fault| fault.message.is(say::lost_arrows)) =>
            {
                return kind;
            }
            _ => {}
        }
        // A faulty machine or grammar in another tool's notation is not tried as an expression.
        let general = if kind == Kind::LEXER { Kind::GRAMMAR } else { kind };
        if matches!(kind, Kind::AUTOMATON | Kind::LEXER) && is_claimed(general) {
            return unread.unwrap_or(general);
        }
    }
    unread.unwrap_or(typed)
}

/// The same, unless it is only the kind that is left when all others fail.
pub fn evident_kind(source: &str) -> Option<Kind> {
    let kind = recognize(source);
    let is_expression = || {
        let prepared = prepare(kind, source, None);
        prepared.trial(kind, source).is_ok_and(|(text, _)| notation::evident_kind(text) == Some(kind))
    };
    (kind != Kind::REGEX || is_expression()).then_some(kind)
}
