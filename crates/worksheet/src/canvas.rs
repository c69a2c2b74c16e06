//! What the page's canvas needs in order to edit a machine's text.

pub use lextern_notation::automaton::edit::Edit;
use lextern_notation::automaton::{self, edit};
use lextern_notation::{Fault, Reader, pda, transducer, turing};

use crate::imported::Imported;
pub use crate::outline::Labels;
use crate::{Builder, Diagnostic, Message, Panel, Picture, Request, Worksheet, outline, panel, plain, say};

/// Those of the request's tool, and what one looks like.
pub fn labels(request: &Request) -> (Labels, Message) {
    outline::tool(request.kind).and_then(|tool| tool.canvas.clone()).unwrap_or((Labels::Symbols, say::blank()))
}

/// The text that drawing edits. A table, another notation or a machine with added states has no line for each edge on
/// show, so it is written out anew, under its comments.
pub fn source(request: &Request, worksheet: &Worksheet) -> String {
    let source = plain::text(&request.source, plain::Lookalikes::Typed);
    let Some(listed) = worksheet.own_notation.as_deref().filter(|_| worksheet.is_rewritten) else {
        return source.into();
    };
    let comments = source.lines().filter_map(|line| Some(format!("//{}\n", line.split_once("//")?.1)));
    comments.chain([listed.into()]).collect()
}

/// What stands between the labels of two edges on one line.
pub fn separator(request: &Request) -> &'static str {
    if labels(request).0 == Labels::Symbols { ", " } else { " | " }
}

fn check(request: &Request, text: &str) -> Result<(), Fault> {
    let reader = &mut Reader::default();
    match labels(request).0 {
        Labels::Stack => pda::read(text, None, None, reader).map(drop),
        Labels::Outputs => transducer::read_edges(text, reader).map(drop),
        Labels::Tapes => turing::read(text, reader).map(drop),
        _ => automaton::read_edges(text, reader).map(drop),
    }
}

/// The label of the edges from `from` to `to`, as it was typed.
pub fn label_text(request: &Request, source: &str, from: &str, to: &str) -> String {
    let state = |name| if labels(request).0 == Labels::Outputs { state_of(name) } else { name };
    edit::label_text(source, state(from), state(to), separator(request))
}

/// A state of a Moore machine is drawn as its name, `/` and its output.
fn state_of(drawn: &str) -> &str {
    drawn.split_once('/').map_or(drawn, |split| split.0).trim()
}

/// The name that the text has for a state that is drawn, or typed, as `drawn`.
pub fn state_name(request: &Request, drawn: &str) -> String {
    plain::text(if labels(request).0 == Labels::Outputs { state_of(drawn) } else { drawn }, plain::Lookalikes::Plain)
        .into()
}

/// The same edit for a transducer, where renaming a state also sets its output.
fn with_outputs(mut edit: Edit) -> Vec<Edit> {
    let output = if let Edit::Rename { new, .. } = &edit {
        new.split_once('/').map(|split| (state_of(new), split.1))
    } else {
        None
    };
    let output =
        output.map(|(state, output)| Edit::SetOutput { state: state.into(), output: output.trim().replace('ε', "") });
    let names = match &mut edit {
        Edit::AddState(state) | Edit::DeleteState(state) | Edit::SetStart(state) => vec![state],
        Edit::Rename { old: from, new: to } | Edit::SetEdge { from, to, .. } | Edit::SetBend { from, to, .. } => {
            vec![from, to]
        }
        Edit::SetPlaces(places) => places.iter_mut().map(|place| &mut place.0).collect(),
        Edit::SetAccepting { .. } => return Vec::new(),
        Edit::SetOutput { .. } | Edit::ClearBends => Vec::new(),
    };
    names.into_iter().for_each(|name| *name = state_of(name).into());
    [edit].into_iter().chain(output).collect()
}

/// `source` after `edits`, or why it would not read. `request` gives the readings.
pub fn rewrite(request: &Request, source: &str, edits: &[Edit]) -> Result<String, Box<Diagnostic>> {
    let refuse = |text: &str, fault: Fault| Box::new(Diagnostic::of_fault(text, fault));
    let for_states = |edit: &Edit| {
        if labels(request).0 == Labels::Outputs { with_outputs(edit.clone()) } else { vec![edit.clone()] }
    };
    let text = edits.iter().flat_map(for_states).try_fold(source.to_string(), |text, change| {
        edit::apply(&text, &change).map_err(|fault| refuse(&text, fault))
    })?;
    match check(request, &text) {
        Err(fault) if !fault.message.is(say::no_state) => Err(refuse(&text, fault)),
        _ => Ok(text),
    }
}

/// An empty canvas, if `request` is for the diagram of an automaton that has no state yet.
pub fn blank(request: &Request) -> Option<Worksheet> {
    let is_empty = || check(request, &request.source).is_err_and(|fault| fault.message.is(say::no_state));
    let id = if labels(request).0 == Labels::Symbols { panel::NFA } else { panel::DIAGRAM };
    (request.declaration().is_canvas && is_empty()).then(|| {
        let imported = Imported::default();
        let mut builder = Builder::of(request, request, &imported);
        builder.panels([Panel::new(id, say::panel_automaton(), Picture { is_canvas: true, ..Picture::default() })]);
        builder.step(say::canvas_blank());
        builder.finish()
    })
}
