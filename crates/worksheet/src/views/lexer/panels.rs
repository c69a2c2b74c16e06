//! The coloured source, the token table, the symbol table and the errors.

use std::rc::Rc;

use lextern_core::Span;
use lextern_core::lexical::{Action, EntryId, LexemeId, TableStyle};

use super::scan::{Scan, number};
use crate::sheet::{Cell, Dress, Item, Join, Mark, Panel, PanelId, Row, Sort, Table, Tone};
use crate::{Message, Value, say};

/// A longer line is continued on the next row.
const MOST_IN_A_ROW: usize = 120;
const MOST_OCCURRENCES: usize = 50;

fn mark(scan: &Scan, id: LexemeId) -> Mark {
    Mark::is([Sort::Lexeme.of(id)]).about(scan.symbols.entry_of[id].map(|entry| Sort::Entry.of(entry)))
}

fn header<const N: usize>(headings: [Message; N]) -> Vec<Value> {
    headings.map(Value::from).into()
}

/// The text line by line, each lexeme in the colour of its token.
pub(super) fn source(scan: &Rc<Scan>) -> Panel {
    // Each row has its line number, unless it continues a line, and its pieces of lexemes.
    let mut lines = vec![(Some(1usize), Vec::<(LexemeId, Span)>::new())];
    let mut line = 1;
    for (id, lexeme) in scan.lexemes.iter_enumerated() {
        let mut start = lexeme.span.start;
        for piece in scan.spelling(id).split_inclusive(['\n', '\r']) {
            let shown = piece.trim_end_matches(['\n', '\r']);
            if let Some((_, row)) = lines.last_mut().filter(|_| !shown.is_empty()) {
                row.push((id, Span::new(start, start + shown.len())));
            }
            start += piece.len();
            if shown.len() < piece.len() && !(piece.ends_with('\r') && scan.text[start..].starts_with('\n')) {
                line += 1;
                lines.extend((start < scan.text.len()).then(|| (Some(line), Vec::new())));
            } else if lines.last().is_some_and(|(_, row)| row.len() >= MOST_IN_A_ROW) {
                lines.push((None, Vec::new()));
            }
        }
    }
    let (scan, count) = (scan.clone(), lines.len());
    let row = move |index: usize| {
        let (line, pieces) = &lines[index];
        let item = |&(id, span): &(LexemeId, Span)| {
            let tone = match scan.rule(id) {
                None => Tone::Bad,
                Some(rule) if rule.action == Action::Skip => Tone::Quiet,
                Some(rule) => {
                    let earlier = scan.rules.0.iter().take_while(|other| other.name != rule.name);
                    Tone::Token(earlier.filter(|other| other.action == Action::Token).count(), rule.name.clone())
                }
            };
            Item::new(scan.text[span.range()].replace('\t', "    ")).marked(mark(&scan, id)).toned(tone)
        };
        Row::new(
            Mark::default(),
            [
                line.map(|line| Cell::toned(line, Tone::Quiet)).unwrap_or_default(),
                Cell::join(Join::Flow, pieces.iter().map(item)),
            ],
        )
    };
    Panel::new(PanelId::Source, say::panel_source(), Table::new(Dress::Text, Vec::new(), count, row))
}

pub(super) fn tokens(scan: &Rc<Scan>) -> Panel {
    let (scan, count) = (scan.clone(), scan.tokens.len());
    let row = move |index: usize| {
        let id = scan.tokens[index];
        Row::new(
            mark(&scan, id),
            [Cell::of(scan.word(id)), Cell::of(scan.pair(id)), Cell::toned(scan.place(id), Tone::Quiet)],
        )
    };
    let header = header([say::column_lexeme(), say::column_pair(), say::column_place()]);
    Panel::new(PanelId::Tokens, say::panel_tokens(), Table::new(Dress::List, header, count, row))
}

pub(super) fn symbols(scan: &Rc<Scan>, style: TableStyle, with_places: bool) -> Panel {
    let mut header = header([say::column_index(), say::column_lexeme(), say::column_token()]);
    let with_places = with_places || style == TableStyle::Positions;
    header.extend(with_places.then(|| say::column_place().into()));
    let (scan, count) = (scan.clone(), scan.symbols.entries.len());
    let row = move |index: usize| {
        let entry = EntryId::new(index);
        let occurrences = &scan.symbols.entries[entry].occurrences;
        let place = |&id: &LexemeId| Item::new(scan.place(id)).marked(Mark::is([Sort::Lexeme.of(id)]));
        let more = (occurrences.len() > MOST_OCCURRENCES)
            .then(|| Item::new(say::and_more(occurrences.len() - MOST_OCCURRENCES)));
        let places = with_places
            .then(|| Cell::join(Join::Commas, occurrences.iter().take(MOST_OCCURRENCES).map(place).chain(more)));
        let cells = [
            Cell::of(number(entry)),
            Cell::of(scan.word(occurrences[0])),
            Cell::of(Value::Terminal(scan.name(occurrences[0]).into())),
        ];
        Row::new(Mark::is([Sort::Entry.of(entry)]), cells.into_iter().chain(places))
    };
    Panel::new(PanelId::Symbols, say::panel_symbols(), Table::new(Dress::List, header, count, row))
}

pub(super) fn errors(scan: &Rc<Scan>) -> Option<Panel> {
    let (scan, count) = (scan.clone(), scan.errors.len());
    let row = move |index: usize| {
        let (id, position) = (scan.errors[index], scan.positions[scan.errors[index]]);
        Row::new(
            mark(&scan, id),
            [Cell::toned(scan.word(id), Tone::Bad), Cell::of(position.line), Cell::of(position.column)],
        )
    };
    let header = header([say::column_skipped(), say::column_line(), say::column_column()]);
    (count > 0).then(|| Panel::new(PanelId::Errors, say::panel_errors(), Table::new(Dress::List, header, count, row)))
}
