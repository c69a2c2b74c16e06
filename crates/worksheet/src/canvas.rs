//! What the page's canvas needs in order to edit a machine's text.

use lextern_core::Budget;
pub use lextern_core::notation::automaton::edit::Edit;
use lextern_core::notation::automaton::{self, edit};
use lextern_core::notation::{Cause, Fault, pda, turing};

use crate::pasted::Pasted;
use crate::request::plain;
use crate::request::settings::COLUMNS;
use crate::sheet::{Panel, PanelId, Picture, Sheet};
use crate::wording::Diagnostic;
use crate::{Kind, Message, Request, View, Worksheet, say};

/// A table has no line for each edge, so drawing on one first turns it into edges, under its comments.
fn as_edges(request: &Request, source: &str) -> String {
    let source = &*plain::text(source, plain::Lookalikes::Typed);
    let columns = request.option(COLUMNS.key).and_then(|name| COLUMNS.named(name));
    let table = automaton::read(source, columns, &mut Budget::default())
        .ok()
        .filter(|document| document.columns.is_some() && request.kind == Kind::Automaton);
    let comments = || source.lines().filter_map(|line| Some(format!("//{}\n", line.split_once("//")?.1)));
    table.map_or_else(
        || source.into(),
        |table| comments().chain([automaton::print(&table.nfa, &table.states.names)]).collect(),
    )
}

/// The text that drawing edits: the source, unless its lines are not the states and edges on show.
pub fn source<'a>(request: &'a Request, worksheet: &'a Worksheet) -> &'a str {
    worksheet.own_notation.as_ref().filter(|_| worksheet.is_rewritten).unwrap_or(&request.source)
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
        _ => automaton::read(text, None, budget).map(drop),
    }
}

/// The label of the edges from `from` to `to`, as it was typed.
pub fn label_text(request: &Request, source: &str, from: &str, to: &str) -> String {
    edit::label_text(&as_edges(request, source), from, to, separator(request.kind))
}

/// `source` after `edits`, or why it would not read. `request` gives the readings.
pub fn rewrite(request: &Request, source: &str, edits: &[Edit]) -> Result<String, Box<Diagnostic>> {
    let refuse = |text: &str, fault: Fault| Box::new(Diagnostic::of_fault(text, fault));
    let text = edits.iter().try_fold(as_edges(request, source), |text, change| {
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
    (matches!((request.kind, request.view), (Kind::Automaton, View::Nfa) | (_, View::Diagram)) && is_empty()).then(
        || {
            let pasted = Pasted::default();
            let mut sheet = Sheet::of(request, request, &pasted);
            sheet.band([Panel::new(id, say::panel_automaton(), Picture { is_canvas: true, ..Picture::default() })]);
            sheet.step(say::canvas_blank());
            sheet.finish()
        },
    )
}
