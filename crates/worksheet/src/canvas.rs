//! What the page's canvas needs in order to edit a machine's text.

use lextern_core::Budget;
pub use lextern_core::notation::automaton::edit::Edit;
use lextern_core::notation::automaton::{self, edit};
use lextern_core::notation::{Cause, Fault, pda, transducer, turing};

use crate::request::plain;
use crate::sheet::{Panel, PanelId, Pasted, Picture, Sheet};
use crate::wording::{Diagnostic, Wording};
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
        Kind::Transducer => say::canvas_transducer_label(),
        _ => say::canvas_label(),
    }
}

fn check(request: &Request, text: &str) -> Result<(), Fault> {
    let budget = &mut Budget::default();
    match request.kind {
        Kind::Pda => pda::read(text, None, None, budget).map(drop),
        Kind::Transducer => transducer::read_edges(text, budget).map(drop),
        Kind::Turing => turing::read(text, budget).map(drop),
        _ => automaton::read_edges(text, budget).map(drop),
    }
}

/// The label of the edges from `from` to `to`, as it was typed.
pub fn label_text(request: &Request, source: &str, from: &str, to: &str) -> String {
    let own = |name| if request.kind == Kind::Transducer { state_of(name) } else { name };
    edit::label_text(source, own(from), own(to), separator(request.kind))
}

/// A state of a Moore machine is drawn as its name, `/` and its output.
fn state_of(drawn: &str) -> &str {
    drawn.split_once('/').map_or(drawn, |own| own.0).trim()
}

/// The same edit for a transducer, where renaming a state also sets its output.
fn with_outputs(mut edit: Edit) -> Vec<Edit> {
    let output =
        if let Edit::Rename { new, .. } = &edit { new.split_once('/').map(|own| (state_of(new), own.1)) } else { None };
    let output =
        output.map(|(state, output)| Edit::SetOutput { state: state.into(), output: output.trim().replace('ε', "") });
    let names = match &mut edit {
        Edit::AddState(state) | Edit::DeleteState(state) | Edit::SetStart(state) => vec![state],
        Edit::Rename { old: from, new: to } | Edit::SetEdge { from, to, .. } | Edit::SetBend { from, to, .. } => {
            vec![from, to]
        }
        Edit::SetPlaces(places) => places.iter_mut().map(|own| &mut own.0).collect(),
        Edit::SetAccepting { .. } => return Vec::new(),
        Edit::SetOutput { .. } | Edit::ClearBends => Vec::new(),
    };
    names.into_iter().for_each(|name| *name = state_of(name).into());
    [edit].into_iter().chain(output).collect()
}

/// `source` after `edits`, or why it would not read. `request` gives the readings.
pub fn rewrite(request: &Request, source: &str, edits: &[Edit]) -> Result<String, Box<Diagnostic>> {
    let refuse = |text: &str, fault: Fault| Box::new(Wording::EDGES.of_fault(text, fault));
    let own =
        |edit: &Edit| if request.kind == Kind::Transducer { with_outputs(edit.clone()) } else { vec![edit.clone()] };
    let text = edits.iter().flat_map(own).try_fold(source.to_string(), |text, change| {
        edit::apply(&text, &change).map_err(|fault| refuse(&text, fault))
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
