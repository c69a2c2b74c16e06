//! The tokens of a text that is too long to hold.
//!
//! The text is read more than once: first to meet any limit before a byte is written, and then for each list.

use std::cell::RefCell;
use std::io::Write;

use lextern_core::lexical::{Batch, Window};
use lextern_core::{Budget, Position};
use lextern_worksheet::export::csv_piece;
use lextern_worksheet::{Body, Destination, Facts, Refusal, Request, Worksheet, work};
use serde::ser::{Serialize, SerializeSeq, Serializer};

use super::scan::{MOST_REPAIRED, Scan};
use super::{json, panels, reading, tables};
use crate::prelude::*;

/// A text that can be read again and again. A failure ends it early, which is for its owner to notice.
pub trait LongText {
    fn rewind(&mut self);

    /// Appends the next piece to `text`, and says whether more may come.
    fn read(&mut self, text: &mut String) -> bool;
}

#[derive(Clone, Copy, PartialEq)]
pub enum Streamed {
    Json,
    Csv,
}

/// Whether [`write`] gives what the request asks for.
pub fn can_stream(request: &Request) -> bool {
    request.kind == Kind::LEXER && request.view == tables::TOKENS.view && request.step.is_none()
}

/// Writes the token table for the request's inputs and then `text`.
fn write(builder: &mut Builder, text: &mut dyn LongText, format: Streamed, out: &mut dyn Write) -> Outcome {
    let request = builder.request;
    let lexer = reading::read(builder)?;
    let scan = Rc::new(Scan::empty(builder, lexer)?);
    let front = request.inputs.iter().map(|input| format!("{input}\n")).collect();
    let mut passes = Passes { scan, front, text, budget: builder.budget.clone() };
    let (mut error_count, mut repairs) = (0, Vec::new());
    passes.each_batch(|scan| {
        if format == Streamed::Json {
            let found = scan.repairs(MOST_REPAIRED.saturating_sub(error_count), &mut builder.budget);
            repairs.extend(json::repairs(scan, &found));
        }
        error_count += scan.errors.len();
        true
    })?;
    if format == Streamed::Csv {
        let (lang, mut is_first) = (request.lang.unwrap_or_default(), true);
        return Ok(passes.each_batch(|scan| {
            let Body::Table(table) = panels::tokens(scan).body else { return false };
            out.write_all(csv_piece(&table, std::mem::take(&mut is_first), lang).as_bytes()).is_ok()
        })?);
    }
    let warnings = json::warnings(&passes.scan.scanner.rules, &passes.scan.findings);
    let passes = RefCell::new(passes);
    let facts = Facts::default().with("tokens", List::Tokens(&passes));
    let facts =
        if error_count > 0 { facts.with("errors", List::Errors(&passes)) } else { facts.with("errors", [(); 0]) };
    let facts = facts.with("warnings", warnings).with("repairs", repairs);
    Destination { out, steps: None }.write(facts, &builder.worksheet);
    Ok(())
}

struct Passes<'a> {
    scan: Rc<Scan>,
    /// What stands before the text.
    front: String,
    text: &'a mut dyn LongText,
    /// Each pass starts with this, so that none fails after the first has not.
    budget: Budget,
}

impl Passes<'_> {
    /// Shows `visit` each batch of lexemes while it wants more, or one empty batch if there is no lexeme.
    fn each_batch(&mut self, mut visit: impl FnMut(&Rc<Scan>) -> bool) -> Result<(), LimitPassed> {
        let (mut window, mut budget, mut front) = (Window::default(), self.budget.clone(), self.front.clone());
        let (mut start, mut is_first) = (Position::FIRST, true);
        self.text.rewind();
        let mut read = |text: &mut String| {
            text.push_str(&std::mem::take(&mut front));
            self.text.read(text)
        };
        while let Some(scan) = Rc::get_mut(&mut self.scan) {
            let mut batch = window.next_batch(&scan.scanner, &mut read, &mut budget)?;
            if std::mem::take(&mut is_first) {
                scan.symbols.rewind();
                batch.get_or_insert(Batch { text: "", lexemes: Vec::new() });
            }
            let Some(Batch { text, lexemes }) = batch else { break };
            start = scan.take(text.into(), start, lexemes.into());
            scan.symbols.check_size(&budget)?;
            if !visit(&self.scan) {
                break;
            }
        }
        Ok(())
    }
}

/// A JSON list that takes a pass of its own.
enum List<'a, 'b> {
    Tokens(&'a RefCell<Passes<'b>>),
    Errors(&'a RefCell<Passes<'b>>),
}

impl Serialize for List<'_, '_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (List::Tokens(passes) | List::Errors(passes)) = self;
        let (mut list, mut written) = (out.serialize_seq(None)?, Ok(()));
        let passed = passes.borrow_mut().each_batch(|scan| {
            written = match self {
                List::Tokens(_) => {
                    scan.tokens.iter().try_for_each(|&id| list.serialize_element(&json::token(scan, id)))
                }
                List::Errors(_) => {
                    scan.errors.iter().try_for_each(|&id| list.serialize_element(&json::error(scan, id)))
                }
            };
            written.is_ok()
        });
        // Only a file that has changed since the first pass can fail here, and its list is then left open.
        passed.map_err(|passed| serde::ser::Error::custom(format_args!("{passed:?}")))?;
        written.and_then(|()| list.end())
    }
}

/// Returns a worksheet that has only readings and notes.
pub fn stream(
    request: &Request,
    text: &mut dyn LongText,
    format: Streamed,
    out: &mut dyn Write,
) -> Result<Worksheet, Box<Refusal>> {
    Ok(work(request, |builder| write(builder, text, format, out))?.1)
}
