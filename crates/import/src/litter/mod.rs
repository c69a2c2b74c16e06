//! Leaves out what cannot be part of the document, such as a heading or a worked answer, and says so in a note.
//!
//! A line that reads as a rule, an edge, a header or a definition is never cut. Nor is one that could be a badly written
//! rule: it stays, so that its reader refuses it.

mod expressions;
mod lex;
mod machines;
mod productions;

pub(super) use expressions::in_sentence;
use lextern_core::Span;
use lextern_notation::yacc::is_yacc;
use lextern_notation::{Fault, Note, trial};
use lextern_wording::Message;
pub(super) use productions::is_answer;

use super::mapped::Edit;
use super::{Kind, Mapped};
use crate::say;

pub(super) fn sweep(source: &str, kind: Kind) -> Result<Mapped, Fault> {
    let mut sweep = Sweep { source, edits: Vec::new(), left_out: Vec::new(), notes: Vec::new() };
    let (is_code, is_refused) = (is_yacc(source), || trial(kind, source).is_err());
    match kind {
        Kind::LEXER if is_code && is_refused() => lex::mend(&mut sweep),
        _ if is_code => {}
        Kind::REGEX | Kind::LEXER => expressions::sweep(&mut sweep),
        Kind::GRAMMAR | Kind::ATTRIBUTES => productions::sweep(&mut sweep, kind)?,
        _ if kind.is_machine() && is_refused() => machines::sweep(&mut sweep),
        _ => {}
    }
    let mut out = Mapped::edited(source, sweep.edits);
    // A Lex file that still does not read has a fault of its own, and nothing says that it was ever typeset.
    if is_code && !sweep.notes.is_empty() && trial(kind, &out.text).is_err() {
        return Ok(Mapped::same(source));
    }
    sweep.left_out.into_iter().for_each(|part| out.leave_out(source, part));
    out.notes.extend(sweep.notes);
    Ok(out)
}

/// Every part that it is given is a slice of `source`.
struct Sweep<'a> {
    source: &'a str,
    edits: Vec<Edit>,
    left_out: Vec<&'a str>,
    notes: Vec<Note>,
}

impl<'a> Sweep<'a> {
    fn replace(&mut self, part: &str, text: &str) {
        self.edits.push((Span::of(part, self.source), text.into()));
    }

    fn leave_out(&mut self, part: &'a str) {
        self.replace(part, "");
        self.left_out.push(part);
    }

    fn note(&mut self, part: &str, remark: Message) {
        self.notes.push(Note::new(Span::of(part, self.source), remark));
    }

    fn mend(&mut self, part: &str, meant: &str) {
        self.replace(part, meant);
        self.note(part, say::mended(part, meant));
    }
}
