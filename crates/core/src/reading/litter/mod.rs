//! Leaves out what a copy brought along with the example, and mends slips that have one likely meaning.
//!
//! Each such change has a note. A line that could be a badly written rule stays, so that its reader refuses it.

mod expressions;
mod lex;
mod machines;
mod productions;

pub(super) use expressions::in_sentence;
pub(super) use productions::is_answer;

use super::mapped::Edit;
use super::words::{bare, han_count, is_sentence, words};
use super::{Kind, Mapped};
use crate::Span;
use crate::notation::yacc::is_yacc;
use crate::notation::{Fault, Note, Remark};
use crate::text::is_han;

pub(super) fn sweep(source: &str, kind: Kind) -> Result<Mapped, Fault> {
    let mut sweep = Sweep { source, edits: Vec::new(), left_out: Vec::new(), notes: Vec::new() };
    match kind {
        Kind::Lexer if is_yacc(source) => lex::mend(&mut sweep),
        _ if is_yacc(source) => {}
        Kind::Regex | Kind::Lexer => expressions::sweep(&mut sweep),
        Kind::Grammar | Kind::Attributes => productions::sweep(&mut sweep, kind)?,
        Kind::Automaton | Kind::Pda | Kind::Turing | Kind::Transducer => machines::sweep(&mut sweep),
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

/// A remark in brackets or after `#`, or the number of an equation, at the end of a line. None of its words `is_symbol`.
fn trailing_remark<'a>(body: &'a str, is_symbol: &dyn Fn(&str) -> bool) -> Option<&'a str> {
    let body = body.trim_end();
    let at = if body.ends_with([')', '）']) { body.rfind(['(', '（'])? } else { body.rfind(" # ")? + 1 };
    let (own, remark) = body.split_at(at);
    let inside = remark.trim_matches(['(', ')', '（', '）', '#']);
    let is_far = own.ends_with("  ") || own.ends_with('\t');
    let is_tight = remark.starts_with('#') || inside.trim() == inside;
    let is_label =
        inside.contains('.') && inside.chars().all(|c| c.is_ascii_digit() || c == '.') || inside.contains(['≥', '≤']);
    let is_long = |word: &str| word.chars().count() > 3 || !word.is_ascii();
    let is_worded = inside.chars().all(|c| c.is_alphabetic() || c == ' ')
        && words(inside).any(|word| is_long(word) && word != "ε")
        && !words(inside).filter(|word| word.len() > 1).any(is_symbol);
    let is_compact = words(own)
        .all(|word| word.chars().count() < 3 || word.contains(char::is_uppercase) && word.chars().count() < 5);
    let is_apart = is_far
        || words(inside).count() > 1
        || !inside.is_ascii()
        || (is_compact && !own.contains('(') && !own.trim_end().ends_with("id"));
    let is_after_body =
        own.trim_end().ends_with(|c| c != '|') && (own.ends_with([' ', '\t']) || remark.starts_with('（'));
    (is_after_body && is_tight && ((is_label && own.ends_with(' ')) || (is_worded && is_apart))).then_some(remark)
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
