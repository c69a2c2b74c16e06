//! A text line by line, each lexeme in its colour.

use std::rc::Rc;

use lextern_core::Span;

use crate::say;
use crate::sheet::{Cell, Dress, Item, Join, Mark, Panel, PanelId, Row, Table, Tone};

/// A longer line is continued on the next row.
const MOST_IN_A_ROW: usize = 120;
const SPACES: [(char, char); 4] = [(' ', '·'), ('\t', '⇥'), ('\n', '↵'), ('\r', '␍')];

/// `spans` cover the text in order, and `describe` tells of each by its index.
pub fn panel(
    text: Rc<str>,
    spans: impl Iterator<Item = Span>,
    shows_spaces: bool,
    describe: impl Fn(usize) -> (Mark, Tone) + 'static,
) -> Panel {
    // Each row has its line number, unless it continues a line, and its pieces of lexemes.
    let mut lines = vec![(Some(1usize), Vec::<(usize, Span)>::new())];
    let mut line = 1;
    for (index, span) in spans.enumerate() {
        let mut start = span.start;
        for piece in text[span.range()].split_inclusive(['\n', '\r']) {
            let bare = piece.trim_end_matches(['\n', '\r']);
            let shown = if shows_spaces { piece } else { bare };
            if let Some((_, row)) = lines.last_mut().filter(|_| !shown.is_empty()) {
                row.push((index, Span::new(start, start + shown.len())));
            }
            start += piece.len();
            if bare.len() < piece.len() && !(piece.ends_with('\r') && text[start..].starts_with('\n')) {
                line += 1;
                lines.extend((start < text.len()).then(|| (Some(line), Vec::new())));
            } else if lines.last().is_some_and(|(_, row)| row.len() >= MOST_IN_A_ROW) {
                lines.push((None, Vec::new()));
            }
        }
    }
    let count = lines.len();
    let row = move |index: usize| {
        let (line, pieces) = &lines[index];
        let item = |&(index, span): &(usize, Span)| {
            let visible =
                |c: char| SPACES.into_iter().find(|sign| shows_spaces && sign.0 == c).map_or(c, |sign| sign.1);
            let (mark, tone) = describe(index);
            Item::new(text[span.range()].chars().map(visible).collect::<String>().replace('\t', "    "))
                .marked(mark)
                .toned(tone)
        };
        Row::plain([
            line.map(|line| Cell::toned(line, Tone::Quiet)).unwrap_or_default(),
            Cell::join(Join::Flow, pieces.iter().map(item)),
        ])
    };
    Panel::new(PanelId::Source, say::panel_source(), Table::new(Dress::Text, Vec::new(), count, row))
}
