//! What the page's canvas needs in order to edit an automaton's text.

use lextern_core::Budget;
pub use lextern_core::notation::automaton::edit::Edit;
use lextern_core::notation::automaton::{self, edit};
use lextern_core::notation::{Cause, Fault};

use crate::request::settings::COLUMNS;
use crate::sheet::{Panel, PanelId, Picture, Sheet};
use crate::wording::Diagnostic;
use crate::{Request, Worksheet, say};

/// A table has no line for each edge, so drawing on one first turns it into edges, under its comments.
fn as_edges(request: &Request, source: &str) -> String {
    let columns = Sheet::new(request, false).wanted(&COLUMNS);
    let table =
        automaton::read(source, columns, &mut Budget::default()).ok().filter(|document| document.columns.is_some());
    let comments = || source.lines().filter_map(|line| Some(format!("//{}\n", line.split_once("//")?.1)));
    table
        .map_or_else(|| source.into(), |table| comments().chain([automaton::print(&table.nfa, &table.names)]).collect())
}

/// The label of the edges from `from` to `to`, as it was typed.
pub fn label_text(request: &Request, source: &str, from: &str, to: &str) -> String {
    edit::label_text(&as_edges(request, source), from, to)
}

/// `source` after `edits`, or why it would not read. `request` gives the readings.
pub fn rewrite(request: &Request, source: &str, edits: &[Edit]) -> Result<String, Box<Diagnostic>> {
    let refuse = |text: &str, fault: Fault| Box::new(Diagnostic::of_fault(text, fault));
    let text = edits.iter().try_fold(as_edges(request, source), |text, change| {
        edit::apply(&text, change).map_err(|fault| refuse(&text, fault))
    })?;
    match automaton::read(&text, None, &mut Budget::default()) {
        Err(fault) if fault.cause != Cause::NoState => Err(refuse(&text, fault)),
        _ => Ok(text),
    }
}

/// An empty canvas, if `request` is for the diagram of an automaton that has no state yet.
pub fn blank(request: &Request) -> Option<Worksheet> {
    let is_empty = || {
        automaton::read(&request.source, None, &mut Budget::default()).is_err_and(|fault| fault.cause == Cause::NoState)
    };
    (request.kind == crate::Kind::Automaton && request.view == crate::View::Nfa && is_empty()).then(|| {
        let mut sheet = Sheet::new(request, false);
        sheet.band([Panel::new(
            PanelId::Nfa,
            say::panel_automaton(),
            Picture { is_canvas: true, ..Picture::default() },
        )]);
        sheet.step(say::canvas_blank());
        sheet.finish()
    })
}
