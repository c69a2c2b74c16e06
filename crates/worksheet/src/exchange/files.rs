//! Opening a file of any kind, and saving a document as text or for JFLAP.
//!
//! A saved text is the source under one more line: `// Lextern 1`, and a plain link with all but the source.

use lextern_core::machines::States;
use lextern_core::notation::jflap::write::{self, Loss, Saved};
use lextern_core::notation::jflap::{self, Doubt, Labels};
use lextern_core::notation::{self, Cause, Fault, automaton};
use lextern_core::{Budget, Span};
use serde::{Deserialize, Serialize};

use crate::collection::Collection;
use crate::request::setting::LABELS;
use crate::sheet::{Body, Sheet};
use crate::solve::work;
use crate::subjects::regular::options::COLUMNS;
use crate::subjects::regular::subject::{self, Subject};
use crate::subjects::{grammar, machines, transducer};
use crate::wording::Diagnostic;
use crate::{Kind, Message, Refusal, Request, Value, View, Worksheet, link, recognize, say, solve};

const HEADER: &str = "// Lextern ";
const VERSION: &str = "1";

#[derive(Serialize, Deserialize)]
pub struct Opened {
    pub request: Request,
    pub notices: Vec<Message>,
    /// The other way to read a JFLAP file whose labels are doubtful, and what to call it.
    pub other_reading: Option<(Message, Request)>,
}

/// Whether the text is more than a source, and says its own kind.
pub fn is_wrapped(text: &str) -> bool {
    jflap::is_jflap(text) || saved_parts(text).is_some()
}

/// The version, the link and the source.
fn saved_parts(text: &str) -> Option<(&str, &str, &str)> {
    let rest = text.trim_start_matches('\u{FEFF}').strip_prefix(HEADER)?;
    let (line, source) = rest
        .split_once("\r\n")
        .filter(|parts| !parts.0.contains('\n'))
        .or(rest.split_once(['\n', '\r']))
        .unwrap_or((rest, ""));
    line.split_once(' ')
        .filter(|(version, link)| version.parse::<u32>().is_ok() && link.starts_with("#/"))
        .map(|(version, link)| (version, link, source))
}

/// `labels` is the value of the option of that name.
pub fn open(text: &str, labels: Option<&str>) -> Result<Opened, Box<Diagnostic>> {
    let plain = |request: Request, notices: Vec<Message>| Ok(Opened { request, notices, other_reading: None });
    let at_start = |why: Message| Diagnostic::new(text, Span::new(0, text.ceil_char_boundary(1)), (why, None));
    if Collection::read(text).is_some() {
        return Err(at_start(say::file_is_collection()).into());
    }
    if let Some((version, line, source)) = saved_parts(text) {
        let opened = if version == VERSION { link::open(line) } else { Err(say::file_newer()) };
        let link::Opened { mut request, ignored } = opened.map_err(at_start)?;
        request.source = source.into();
        return plain(request, ignored);
    }
    if !jflap::is_jflap(text) {
        return plain(in_fitting_view(recognize(text), text), Vec::new());
    }
    let read = |labels: Labels| {
        jflap::read(text, labels, &mut Budget::default()).map_err(|fault| Box::new(Diagnostic::of_fault(text, fault)))
    };
    let request = |imported: &jflap::Imported| in_fitting_view(imported.kind.into(), &imported.source);
    let is_meant = labels.and_then(|name| LABELS.named(name)) != Some(Labels::Literal);
    let [own, other] = if is_meant { [Labels::Meant, Labels::Literal] } else { [Labels::Literal, Labels::Meant] };
    let imported = read(own)?;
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
        notices: imported.remarks.iter().cloned().map(crate::wording::remark).chain(doubt).collect(),
        other_reading,
    })
}

/// The usual view of a grammar would refuse one that is not context-free.
fn in_fitting_view(kind: Kind, source: &str) -> Request {
    let read = || notation::grammar::read_any(source, &Default::default(), &mut Budget::default());
    let is_unrestricted = kind == Kind::Grammar
        && source.len() < 100_000
        && matches!(read(), Ok(notation::grammar::Any::Unrestricted(_)));
    if is_unrestricted { Request::for_view(kind, View::HIERARCHY, source) } else { Request::new(kind, source) }
}

/// It records the readings of `worksheet`, as a packed link does.
pub fn text(request: &Request, worksheet: Option<&Worksheet>) -> String {
    let mut rest = link::pinned(request, worksheet);
    (rest.source, rest.step, rest.lang) = (String::new(), None, None);
    format!("{HEADER}{VERSION} {}\n{}", link::plain(&rest).replacen("src=&", "", 1), request.source)
}

/// The file for JFLAP 7, and a warning for each thing that it cannot hold.
pub fn jff(request: &Request) -> Result<(String, Vec<Message>), Box<Refusal>> {
    let (saved, _) = work(request, saved)?;
    Ok((saved.xml, saved.losses.into_iter().map(warning).collect()))
}

fn saved(sheet: &mut Sheet) -> Result<Saved, Fault> {
    let request = sheet.request;
    match request.kind {
        Kind::Automaton => {
            let columns = sheet.wanted(&COLUMNS);
            let mut document = sheet.read(|source, budget| automaton::read(source, columns, budget))?;
            place(request, &mut document.states);
            write::finite(&document.nfa, &document.states, &mut sheet.budget)
        }
        Kind::Pda => machines::pushdown::read(sheet).and_then(|mut pda| {
            place(request, &mut pda.states);
            write::pushdown(&pda)
        }),
        Kind::Turing => machines::turing::read(sheet).and_then(|mut machine| {
            place(request, &mut machine.states);
            // The inputs may have symbols that only a wildcard reads.
            for case in machines::batch::cases(sheet, &|_| false) {
                machine.initial(&case.word);
            }
            write::turing(&machine, &sheet.budget)
        }),
        Kind::Transducer => transducer::read(sheet).map(|mut machine| {
            place(request, &mut machine.states);
            write::transducer(&machine)
        }),
        Kind::Grammar => {
            grammar::reading::either(sheet, |_, own| write::grammar(&(&**own).into()), |_, own| write::grammar(own))
        }
        Kind::Regex if let Subject::Expression(expression) = subject::read(sheet)? => {
            write::regex(&expression.regex, &mut sheet.budget)
        }
        _ => Err(Cause::NotForJflap.at(Span::default())),
    }
}

/// JFLAP lays nothing out, so the states go where Lextern draws them, and all where JFLAP can show them.
fn place(request: &Request, states: &mut States) {
    const MARGIN: i32 = 60;
    /// No view draws more states.
    const MOST_DRAWN: usize = 150;
    let drawn = Request { view: Request::new(request.kind, "").view, ..request.clone() };
    if states.names.len() <= MOST_DRAWN
        && states.drawing.places.iter().any(Option::is_none)
        && let Ok(Some(Body::Picture(picture))) =
            solve(&drawn).map(|worksheet| worksheet.panels.into_iter().next().map(|panel| panel.body))
        && picture.diagram.nodes.len() == states.names.len()
    {
        states.drawing.places =
            picture.diagram.nodes.iter().map(|node| Some((node.center.x as i32, node.center.y as i32))).collect();
    }
    let (left, top) = states
        .drawing
        .places
        .iter()
        .flatten()
        .fold((MARGIN, MARGIN), |least, own| (least.0.min(own.0), least.1.min(own.1)));
    if left <= 0 || top <= 0 {
        states.drawing.places.iter_mut().flatten().for_each(|own| *own = (own.0 - left + MARGIN, own.1 - top + MARGIN));
    }
}

fn warning(loss: Loss) -> Message {
    match loss {
        Loss::Renamed(pairs) => {
            say::jff_renamed(Value::list(pairs.into_iter().map(|(old, new)| format!("{old} → {new}"))))
        }
        Loss::Acceptance => say::jff_acceptance(),
        Loss::Rejecting => say::jff_rejecting(),
        Loss::Wildcards(symbols) => say::jff_wildcards(Value::Set(symbols.into_iter().map(Value::from).collect())),
        Loss::Nondeterminism => say::jff_nondeterminism(),
        Loss::Characters => say::jff_characters(),
        Loss::Precedence => say::jff_precedence(),
    }
}
