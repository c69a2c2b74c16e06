//! Leaves out what a copy brought along with the example, and mends slips that have one likely meaning.
//!
//! Each such change has a note. A line that could be a badly written rule stays, so that its reader refuses it.

mod expressions;
mod lex;
mod machines;
mod productions;

use super::mapped::Edit;
use super::words::{bare, han_count, is_sentence};
use super::{Kind, Mapped};
use crate::Span;
use crate::notation::text::is_han;
use crate::notation::yacc::is_yacc;
use crate::notation::{Fault, Note, Remark};

pub(super) use productions::is_answer;

pub(super) fn sweep(source: &str, kind: Kind) -> Result<Mapped, Fault> {
    let mut sweep = Sweep { source, edits: Vec::new(), left_out: Vec::new(), notes: Vec::new() };
    match kind {
        Kind::Lexer if is_yacc(source) => lex::mend(&mut sweep),
        _ if is_yacc(source) => {}
        Kind::Regex | Kind::Lexer => expressions::sweep(&mut sweep),
        Kind::Grammar | Kind::Attributes => productions::sweep(&mut sweep, kind)?,
        Kind::Automaton | Kind::Pda | Kind::Turing => machines::sweep(&mut sweep),
    }
    let mut out = Mapped::edited(source, sweep.edits);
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

    fn note(&mut self, part: &str, remark: Remark) {
        self.notes.push(remark.at(Span::of(part, self.source)));
    }

    fn drop_as(&mut self, part: &str, remark: Remark) {
        self.replace(part, "");
        self.note(part.trim(), remark);
    }

    fn mend(&mut self, part: &str, meant: &str) {
        self.replace(part, meant);
        self.note(part, Remark::Mended { typed: part.into(), meant: meant.into() });
    }
}

/// The sentence that follows a formula on its line.
fn trailing_prose(body: &str) -> Option<&str> {
    let mut previous = ' ';
    let starts = bare(body).filter(|&(at, c)| {
        let is_set_off = match c {
            ',' | '.' | ';' => body[at..].chars().nth(1).is_some_and(|next| next == ' ' || is_han(next)),
            '(' => previous == ' ',
            ' ' => ["  ", "\t", " where ", " với ", " trong đó "].iter().any(|gap| body[at..].starts_with(gap)),
            '。' => true,
            _ => is_han(c) && !is_han(previous) && previous != '<',
        };
        previous = c;
        is_set_off && !body[..at].trim().is_empty() && !body[..at].trim_end().ends_with('|')
    });
    let opens_as_prose = |rest: &str| {
        let rest = rest.trim_start_matches([',', '.', ';', '(', ' ', '\t', '，', '（', '；']);
        rest.starts_with(is_han) || rest.chars().take_while(|c| c.is_alphabetic()).count() > 1
    };
    let is_prose = |rest: &&str| {
        let is_chinese = rest.starts_with(['，', '（']) && han_count(rest) > 1;
        rest.trim() == "。" || (!rest.contains(['|', '<']) && opens_as_prose(rest) && (is_sentence(rest) || is_chinese))
    };
    starts.take(50).map(|(at, _)| &body[at..]).find(is_prose)
}
