//! What happens to an arriving text: nothing if it is Lextern's own, and otherwise one translation.

use lextern_core::Span;
use lextern_notation::yacc::is_yacc;
use lextern_notation::{Fault, Note, may_need_import, trial};

use super::foreign::{self, Claim, Translation};
use super::words::{could_be_printed, with_line_feeds};
use super::wrapping::{self, latex, markdown};
use super::{Kind, Mapped, Notation, litter};
use crate::say;

pub struct Prepared {
    pub notation: Notation,
    /// `None` if the text is taken as typed.
    pub text: Result<Option<Mapped>, Fault>,
    /// The token rules that a grammar came with.
    pub lexer: Option<Mapped>,
}

type Attempt = (Notation, Result<Translation, Fault>);

/// `wanted` is the notation that a link or an option names.
pub fn prepare(kind: Kind, source: &str, wanted: Option<Notation>) -> Prepared {
    let source = &with_line_feeds(source);
    let is_foreign = || may_need_import(kind, source) || !reads(kind, source);
    let attempt = match wanted.filter(|&notation| foreign::applies(notation, kind)) {
        _ if !could_be_printed(source) => None,
        // Every line of code counts, so only what stands around its fences is taken off.
        _ if kind.is_code() => may_need_import(kind, source).then(|| {
            let mut text = markdown::fenced_alone(source);
            text.notes.insert(0, Note::new(Span::default(), say::markup_taken_off()));
            (Notation::Printed, Ok(text.into()))
        }),
        None if is_foreign() => claimed(kind, source).or_else(|| printed(kind, source)),
        Some(Notation::Printed) if is_foreign() => printed(kind, source),
        None | Some(Notation::Typed | Notation::Printed) => None,
        Some(notation) => Some((notation, translated(notation, kind, source))),
    };
    match attempt {
        None => Prepared { notation: Notation::Typed, text: Ok(None), lexer: None },
        Some((notation, Ok(made))) => Prepared { notation, text: Ok(Some(made.text)), lexer: made.lexer },
        Some((notation, Err(fault))) => Prepared { notation, text: Err(fault), lexer: None },
    }
}

/// The real reading may have a higher limit, so passing one is no refusal.
pub(super) fn reads(kind: Kind, text: &str) -> bool {
    trial(kind, text).err().is_none_or(|fault| fault.limit.is_some())
}

/// The translation from the first notation whose marks the text has, and in which it reads.
fn claimed(kind: Kind, source: &str) -> Option<Attempt> {
    let (code, mut refusal) = (markdown::fences(source), None);
    for notation in foreign::ALL.into_iter().filter(|&notation| foreign::applies(notation, kind)) {
        let Ok(text) = bared(notation, kind, &code) else { continue };
        let Some(claim) = foreign::claim(notation, &text.text, kind) else { continue };
        let translation = translated(notation, kind, source);
        let is_refused_by_name =
            |fault: &Fault| fault.message.is(say::no_counterpart) || fault.message.is(say::exception);
        match &translation {
            Ok(made) if reads(kind, &made.text.text) => return Some((notation, translation)),
            _ if claim == Claim::Certain || translation.as_ref().is_err_and(is_refused_by_name) => {
                refusal = refusal.or(Some((notation, translation)))
            }
            _ => {}
        }
    }
    refusal
}

/// Only a tuple is printed inside LaTeX or Markdown. The others are code, and have marks of their own.
pub(super) fn bared(notation: Notation, kind: Kind, code: &Mapped) -> Result<Mapped, Fault> {
    let is_code = !matches!(notation, Notation::Tuple | Notation::Printed) || is_yacc(&code.text);
    if is_code { Ok(code.clone()) } else { wrapping::unwrap(code, kind) }
}

fn translated(notation: Notation, kind: Kind, source: &str) -> Result<Translation, Fault> {
    let code = markdown::fences(source);
    let text = bared(notation, kind, &code)?;
    let made = foreign::translate(notation, &text.text, kind).map_err(|fault| text.restored(fault))?;
    let (lexer, mut text) = (made.lexer.map(|lexer| text.followed_by(lexer)), text.followed_by(made.text));
    if notation == Notation::Tuple {
        text = finished(text, kind, &code)?;
    }
    text.notes.insert(0, Note::new(Span::default(), foreign::origin(notation)));
    Ok(Translation { text, lexer })
}

/// The text without the page around it, if there is one.
fn printed(kind: Kind, source: &str) -> Option<Attempt> {
    let code = markdown::fences(source);
    let translation = || {
        let page = bared(Notation::Printed, kind, &code)?;
        let mut text = page.then(|text| litter::sweep(text, kind))?;
        if page.text != source {
            text.notes.insert(0, Note::new(Span::default(), say::markup_taken_off()));
        } else if text.text == source || are_titles(&text.notes, kind, source) {
            return Ok(None);
        }
        finished(text, kind, &code).map(Some)
    };
    translation().transpose().map(|text| (Notation::Printed, text.map(Translation::from)))
}

/// Whether the reader itself passes over each line that `notes` are about.
fn are_titles(notes: &[Note], kind: Kind, source: &str) -> bool {
    let is_skipped = |note: &Note| note.message.is(say::title_skipped) || note.message.is(say::line_skipped);
    let end = trial(kind, source).into_iter().flatten().filter(is_skipped).map(|note| note.span.end).max();
    end.is_some_and(|end| notes.iter().all(|note| note.span.start < end))
}

/// An unknown command is looked for last, since the line that has it may have been left out.
fn finished(text: Mapped, kind: Kind, code: &Mapped) -> Result<Mapped, Fault> {
    if is_yacc(&text.text) {
        return Ok(text);
    }
    let is_latex = latex::is_latex(&code.text, kind);
    if is_latex {
        latex::refuse_unknown(&text.text, kind).map_err(|fault| text.restored(fault))?;
    }
    // Wide gaps part the columns of a table, and a semantic rule from its production.
    let closes_gaps = is_latex && !kind.has_tables() && kind != Kind::ATTRIBUTES;
    Ok(text.followed_by(wrapping::tidy(&text.text, closes_gaps)))
}

impl Prepared {
    /// The text that the reader gets, with what reading it gives.
    pub fn trial<'a>(&'a self, kind: Kind, source: &'a str) -> Result<(&'a str, Vec<Note>), Fault> {
        let text = self.text.as_ref().map_err(Fault::clone)?.as_ref();
        let readable = text.map_or(source, |text| &text.text);
        let notes =
            text.iter().flat_map(|text| text.notes.clone()).map(|note| Note::new(Span::default(), note.message));
        Ok((readable, notes.chain(trial(kind, readable)?).collect()))
    }
}
