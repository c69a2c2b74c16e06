//! A text line by line, each lexeme in its colour.

use lextern_core::Span;

use crate::prelude::*;
use crate::{panel, say};

/// A longer line is continued on the next row.
const MOST_IN_A_ROW: usize = 120;
const SPACES: [(char, char); 4] = [(' ', '·'), ('\t', '⇥'), ('\n', '↵'), ('\r', '␍')];

/// Where a row begins.
struct Line {
    /// `None` if it continues a line.
    number: Option<usize>,
    /// The index of its first lexeme, and its offset in the text.
    first: usize,
    start: usize,
}

/// `spans` cover the text in order, and `describe` tells of each by its index.
pub fn panel(
    text: Rc<str>,
    spans: impl Iterator<Item = Span>,
    shows_spaces: bool,
    describe: impl Fn(usize) -> (Mark, Tone) + 'static,
) -> Panel {
    let (mut all, mut line) = (Vec::new(), 1);
    let mut lines = vec![Line { number: Some(line), first: 0, start: 0 }];
    for (index, span) in spans.enumerate() {
        all.push([span.start as u32, span.end as u32]);
        let mut start = span.start;
        for piece in text[span.range()].split_inclusive(['\n', '\r']) {
            start += piece.len();
            let first = index + usize::from(start == span.end);
            if piece.ends_with('\n') || (piece.ends_with('\r') && !text[start..].starts_with('\n')) {
                line += 1;
                lines.extend((start < text.len()).then_some(Line { number: Some(line), first, start }));
            } else if lines.last().is_some_and(|last| first - last.first >= MOST_IN_A_ROW) {
                lines.push(Line { number: None, first, start });
            }
        }
    }
    let count = lines.len();
    let row = move |index: usize| {
        let (whole, end) = (&lines[index], lines.get(index + 1).map_or(text.len(), |next| next.start));
        let spans = (whole.first..).zip(&all[whole.first..]).take_while(|(_, span)| (span[0] as usize) < end);
        let pieces = spans.filter_map(|(index, span)| {
            let piece = &text[whole.start.max(span[0] as usize)..end.min(span[1] as usize)];
            let shown = if shows_spaces { piece } else { piece.trim_end_matches(['\n', '\r']) };
            (!shown.is_empty()).then_some((index, shown))
        });
        let item = |(index, piece): (usize, &str)| {
            let visible =
                |c: char| SPACES.into_iter().find(|sign| shows_spaces && sign.0 == c).map_or(c, |sign| sign.1);
            let (mark, tone) = describe(index);
            Item::new(piece.chars().map(visible).collect::<String>().replace('\t', "    ")).marked(mark).toned(tone)
        };
        Row::plain([
            whole.number.map(|line| Cell::toned(line, Tone::Quiet)).unwrap_or_default(),
            Cell::join(Join::Flow, pieces.map(item)),
        ])
    };
    Panel::new(panel::SOURCE, say::panel_source(), Table::new(Dress::Text, Vec::new(), count, row))
        .as_role(Role::Context)
}
