//! Opening the text of any file: which tool it is for, and the request that it makes.

use lextern_core::{Budget, Span};
use lextern_notation::jflap::{self, Doubt, Labels};
use lextern_notation::{self as notation, Reader};
use lextern_worksheet::collection::Collection;
use lextern_worksheet::files::{Opened, open_saved};
use lextern_worksheet::{Diagnostic, Kind, LABELS, Message, Request, View};

use crate::request::recognize;
use crate::say;

/// `labels` is the value of the option of that name.
pub fn open(text: &str, labels: Option<&str>) -> Result<Opened, Box<Diagnostic>> {
    let plain = |request: Request, notices: Vec<Message>| Ok(Opened { request, notices, other_reading: None });
    let at_start = |why: Message| Diagnostic::new(text, Span::new(0, text.ceil_char_boundary(1)), (why, None));
    if Collection::read(text).is_some() {
        return Err(at_start(say::file_is_collection()).into());
    }
    if let Some(opened) = open_saved(text) {
        return opened.map_err(|why| at_start(why).into()).and_then(|opened| plain(opened.request, opened.ignored));
    }
    if !jflap::is_jflap(text) {
        return plain(in_fitting_view(recognize(text), text), Vec::new());
    }
    let read = |labels: Labels| {
        jflap::read(text, labels, &mut Budget::default()).map_err(|fault| Box::new(Diagnostic::of_fault(text, fault)))
    };
    let request = |imported: &jflap::Imported| in_fitting_view(imported.kind, &imported.source);
    let is_meant = labels.and_then(|name| LABELS.named(name)) != Some(Labels::Literal);
    let [first, other] = if is_meant { [Labels::Meant, Labels::Literal] } else { [Labels::Literal, Labels::Meant] };
    let imported = read(first)?;
    let reading = if is_meant { say::here_as_meant } else { say::here_as_jflap };
    let doubt = imported.doubtful.iter().map(|(doubt, label)| match (doubt, is_meant) {
        (Doubt::Label, true) => say::labels_read_as_meant(label.as_str()),
        (Doubt::Label | Doubt::Bar, false) => say::labels_read_literally(label.as_str()),
        (Doubt::Bar, true) => say::bar_read_as_meant(),
        (Doubt::Class, _) => say::class_read(label.as_str(), reading()),
        (Doubt::Negation, _) => say::negation_read(label.as_str(), reading()),
    });
    let other_reading =
        imported.doubtful.first().and_then(|_| Some((LABELS.choice(other).2(), request(&read(other).ok()?))));
    Ok(Opened {
        request: request(&imported),
        notices: imported.remarks.iter().cloned().chain(doubt).collect(),
        other_reading,
    })
}

/// The usual view of a grammar would refuse one that is not context-free.
fn in_fitting_view(kind: Kind, source: &str) -> Request {
    let read = || notation::grammar::read_any(source, &Default::default(), &mut Reader::default());
    let is_unrestricted = kind == Kind::GRAMMAR
        && source.len() < 100_000
        && matches!(read(), Ok(notation::grammar::Any::Unrestricted(_)));
    if is_unrestricted { Request::for_view(kind, View("hierarchy"), source) } else { Request::new(kind, source) }
}
