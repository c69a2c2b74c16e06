//! What the page's canvas needs in order to edit a machine's text.

use lextern_core::Budget;
pub use lextern_core::notation::automaton::edit::Edit;
use lextern_core::notation::automaton::{self, edit};
use lextern_core::notation::{Cause, Fault, pda, turing};

use crate::request::plain;
use crate::sheet::{Panel, PanelId, Pasted, Picture, Sheet};
use crate::wording::Diagnostic;
use crate::{Kind, Message, Request, Worksheet, say};

/// The text that drawing edits. A table, another notation or a machine with added states has no line for each edge on
/// show, so it is written out anew, under its comments.
pub fn source(request: &Request, worksheet: &Worksheet) -> String {
    let source = plain::text(&request.source, plain::Lookalikes::Typed);
    let Some(own) = worksheet.own_notation.as_deref().filter(|_| worksheet.is_rewritten) else { return source.into() };
    let comments = source.lines().filter_map(|line| Some(format!("//{}\n", line.split_once("//")?.1)));
    comments.chain([own.into()]).collect()
}

/// What stands between the labels of two edges on one line.
pub fn separator(kind: Kind) -> &'static str {
    if kind == Kind::Automaton { ", " } else { " | " }
}

/// What a label looks like.
pub fn label_prompt(kind: Kind) -> Message {
    match kind {
        Kind::Pda => say::column_move_of_pda(),
        Kind::Turing => say::canvas_turing_label(),
        _ => say::canvas_label(),
    }
}

fn check(request: &Request, text: &str) -> Result<(), Fault> {
    let budget = &mut Budget::default();
    match request.kind {
        Kind::Pda => pda::read(text, None, None, budget).map(drop),
        Kind::Turing => turing::read(text, budget).map(drop),
        _ => automaton::read_edges(text, budget).map(drop),
    }
}

/// The label of the edges from `from` to `to`, as it was typed.
pub fn label_text(request: &Request, source: &str, from: &str, to: &str) -> String {
    edit::label_text(source, from, to, separator(request.kind))
}

/// `source` after `edits`, or why it would not read. `request` gives the readings.
pub fn rewrite(request: &Request, source: &str, edits: &[Edit]) -> Result<String, Box<Diagnostic>> {
    let refuse = |text: &str, fault: Fault| Box::new(Diagnostic::of_fault(text, fault));
    let text = edits.iter().try_fold(source.to_string(), |text, change| {
        edit::apply(&text, change).map_err(|fault| refuse(&text, fault))
    })?;
    match check(request, &text) {
        Err(fault) if fault.cause != Cause::NoState => Err(refuse(&text, fault)),
        _ => Ok(text),
    }
}

/// An empty canvas, if `request` is for the diagram of an automaton that has no state yet.
pub fn blank(request: &Request) -> Option<Worksheet> {
    let is_empty = || check(request, &request.source).is_err_and(|fault| fault.cause == Cause::NoState);
    let id = if request.kind == Kind::Automaton { PanelId::Nfa } else { PanelId::Diagram };
    (request.declaration().is_canvas && is_empty()).then(|| {
        let pasted = Pasted::default();
        let mut sheet = Sheet::of(request, request, &pasted);
        sheet.panels([Panel::new(id, say::panel_automaton(), Picture { is_canvas: true, ..Picture::default() })]);
        sheet.step(say::canvas_blank());
        sheet.finish()
    })
}
