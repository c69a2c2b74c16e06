//! A document as a saved text, and as a file for JFLAP.
//!
//! A saved text is the source under one more line: `// Lextern 1`, and a plain link with all but the source.

use lextern_core::Span;
use lextern_core::machines::States;
use lextern_notation::jflap::write::Loss;
use lextern_notation::{Fault, jflap};
use serde::{Deserialize, Serialize};

use crate::{Body, Message, Refusal, Request, Value, Worksheet, link, say, solve, subject, work};

/// The largest file that is read, in megabytes.
pub const FILE_LIMIT: usize = 64;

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

/// `None` unless it is a saved text.
pub fn open_saved(text: &str) -> Option<Result<link::Opened, Message>> {
    let (version, line, source) = saved_parts(text)?;
    let opened = if version == VERSION { link::open(line) } else { Err(say::file_newer()) };
    Some(opened.map(|opened| link::Opened { request: Request { source: source.into(), ..opened.request }, ..opened }))
}

/// It records the readings of `worksheet`, as a packed link does.
pub fn text(request: &Request, worksheet: Option<&Worksheet>) -> String {
    let mut rest = link::pinned(request, worksheet);
    (rest.source, rest.step, rest.lang) = (String::new(), None, None);
    format!("{HEADER}{VERSION} {}\n{}", link::plain(&rest).replacen("src=&", "", 1), request.source)
}

/// The file for JFLAP 7, and a warning for each thing that it cannot hold.
pub fn jff(request: &Request) -> Result<(String, Vec<Message>), Box<Refusal>> {
    let (saved, _) = work(request, |builder| {
        let save = subject::tool_of(request.kind).and_then(|tool| tool.jflap);
        save.ok_or_else(|| Fault::new(Span::default(), say::not_for_jflap()))?(builder)
    })?;
    Ok((saved.xml, saved.losses.into_iter().map(warning).collect()))
}

/// JFLAP lays nothing out, so the states go where Lextern draws them, and all where JFLAP can show them.
pub fn place(request: &Request, states: &mut States) {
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
        .fold((MARGIN, MARGIN), |least, place| (least.0.min(place.0), least.1.min(place.1)));
    if left <= 0 || top <= 0 {
        states
            .drawing
            .places
            .iter_mut()
            .flatten()
            .for_each(|place| *place = (place.0 - left + MARGIN, place.1 - top + MARGIN));
    }
}

fn warning(loss: Loss) -> Message {
    match loss {
        Loss::Renamed(pairs) => {
            say::jff_renamed(Value::list(pairs.into_iter().map(|(old, new)| format!("{old} → {new}"))))
        }
        Loss::Acceptance([start, last]) => say::jff_acceptance(start, last),
        Loss::Bottom(start) => say::jff_bottom(start),
        Loss::AddedStates => say::jff_added_states(),
        Loss::Rejecting => say::jff_rejecting(),
        Loss::Wildcards(symbols) => say::jff_wildcards(Value::Set(symbols.into_iter().map(Value::from).collect())),
        Loss::Nondeterminism => say::jff_nondeterminism(),
        Loss::Characters => say::jff_characters(),
        Loss::Precedence => say::jff_precedence(),
    }
}
