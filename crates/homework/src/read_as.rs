//! An answer as the marker has understood it, for its student and its teacher to see.

use lextern_practice::Ask;
use lextern_worksheet::export::{Format, export};
use lextern_worksheet::{Body, Lang, Panel, Request, Timeline, solve};

/// More would be too small to read beside the question.
const MOST_DRAWN: usize = 20;

/// The diagram of a small machine.
pub(crate) fn diagram(ask: Ask, text: &str) -> Option<(Panel, Timeline)> {
    let worksheet = solve(&Request::new(ask.document().filter(|kind| kind.is_machine())?, text)).ok()?;
    let is_small = |body: &Body| matches!(body, Body::Picture(picture) if picture.diagram.nodes.len() <= MOST_DRAWN);
    Some((worksheet.panels.first().filter(|panel| is_small(&panel.body))?.clone(), Timeline::new(&worksheet.steps)))
}

pub fn svg(ask: Ask, text: &str, lang: Lang) -> Option<String> {
    let (panel, timeline) = diagram(ask, text)?;
    export(&panel, &timeline.end(), Format::Svg, lang)
}
