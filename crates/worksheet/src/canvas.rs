//! What the page's canvas needs in order to edit an automaton's text.

use lextern_core::Budget;
pub use lextern_core::notation::automaton::edit::{Edit, label_text};
use lextern_core::notation::automaton::{self, edit};
use lextern_core::notation::{Cause, Fault};

use crate::sheet::{Panel, PanelId, Picture, Sheet};
use crate::wording::Diagnostic;
use crate::{Request, Worksheet, say};

/// The text after `edits`, or why it would not read.
pub fn rewrite(source: &str, edits: &[Edit]) -> Result<String, Box<Diagnostic>> {
    let refuse = |text: &str, fault: Fault| Box::new(Diagnostic::of_fault(text, fault));
    let text = edits.iter().try_fold(source.to_string(), |text, change| {
        edit::apply(&text, change).map_err(|fault| refuse(&text, fault))
    })?;
    match automaton::read(&text, &mut Budget::default()) {
        Err(fault) if fault.cause != Cause::NoState => Err(refuse(&text, fault)),
        _ => Ok(text),
    }
}

/// An empty canvas, if `request` is for the diagram of an automaton that has no state yet.
pub fn blank(request: &Request) -> Option<Worksheet> {
    let is_empty =
        || automaton::read(&request.source, &mut Budget::default()).is_err_and(|fault| fault.cause == Cause::NoState);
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
