//! Headings that say more than their symbol: `Input 0`, `on a`, `x = 1`, `δ(q, a)`.

use lextern_core::Span;

use super::cells::Cell;
use crate::text::Cursor;

/// What may stand before the symbol, or before another of these.
const LEAD_INS: [&str; 21] = [
    "current", "present", "next", "state", "input", "symbol", "on", "for", "with", "reading", "trạng", "thái", "đầu",
    "vào", "ký", "hiệu", "nhập", "输入", "符号", "字符", "=",
];
/// Of those, the words that may be the whole heading of the states.
const CORNERS: [&str; 2] = ["state", "thái"];

/// Where spaces part the columns, they have also parted the words of one heading.
pub(super) fn join_words(source: &str, header: &mut Vec<Cell>) {
    let mut joined: Vec<Cell> = Vec::new();
    for cell in header.drain(..) {
        let is_corner = joined.len() == 1;
        let goes_on = |last: &Cell| {
            let word = last.text.rsplit(' ').next().unwrap_or_default().to_lowercase();
            let is_open = LEAD_INS.contains(&word.as_str()) && !(is_corner && CORNERS.contains(&word.as_str()));
            cell.span.start == last.span.end + 1 && is_open && last.text != "="
        };
        match joined.last_mut() {
            Some(last) if goes_on(last) => *last = with_text(source, last, last.span.to(cell.span)),
            _ => joined.push(cell),
        }
    }
    *header = joined;
}

/// The part of a heading that is its symbol.
pub(super) fn symbol(source: &str, heading: &Cell) -> Cell {
    let text = &source[heading.span.range()];
    let argument = text
        .split_once(['(', '（'])
        .filter(|parts| !parts.0.is_empty())
        .and_then(|(_, arguments)| Some(arguments.strip_suffix([')', '）'])?.split_once([',', '，'])?.1.trim()));
    let assigned = text.split_once('=').filter(|parts| parts.0.trim().parse().is_ok_and(char::is_alphabetic));
    let mut rest = argument.or(assigned.map(|parts| parts.1.trim())).filter(|rest| !rest.is_empty()).unwrap_or(text);
    while let Some(shorter) = LEAD_INS.iter().find_map(|word| after(rest, word)) {
        rest = shorter;
    }
    let is_symbol = rest.chars().count() == 1 || !rest.contains(char::is_alphabetic) || rest.contains(['\'', '[', ',']);
    let is_symbol = is_symbol || super::super::labels::is_known(rest);
    if is_symbol && rest.len() < text.len() {
        with_text(source, heading, Span::of(rest, source))
    } else {
        heading.clone()
    }
}

/// What follows `word` in `text`, if anything does.
fn after<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (first, rest) = text.split_at_checked(word.len())?;
    let is_whole = rest.starts_with([' ', ':', '=']) || word.starts_with(crate::text::is_han);
    let rest = rest.trim_start();
    let rest = rest.strip_prefix([':', '：']).filter(|rest| !rest.is_empty()).unwrap_or(rest).trim_start();
    (first.to_lowercase() == word && is_whole && !rest.is_empty()).then_some(rest)
}

fn with_text(source: &str, cell: &Cell, span: Span) -> Cell {
    let column = cell.column + source[cell.span.start..span.start].chars().count();
    Cell { text: Cursor::new(source, span).ahead().collect(), span, column }
}
