//! The rows of a table and their cells, however they are parted.

use lextern_core::Span;

use super::super::statements::placed;
use crate::text::{Cursor, lines};

const START_MARKS: [&str; 10] = ["-->", "->", "=>", "→", "⇒", "(start)", "(initial)", "(bắt đầu)", "(初态)", "(开始)"];
const ACCEPT_MARKS: [&str; 9] =
    ["*", "←", "<-", "(accept)", "(accepting)", "(final)", "(kết thúc)", "(终态)", "(接受)"];
const RULES: &str = "-=+|:;,_\" ─═┼┌┐└┘├┤┬┴╞╡╪";

#[derive(Clone)]
pub(super) struct Cell {
    pub text: String,
    pub span: Span,
    /// Characters before it on its line.
    pub column: usize,
}

/// Excel's first line, which names the separator.
pub(super) fn declared(line: Cursor) -> Option<char> {
    line.rest().trim_matches([' ', '"']).strip_prefix("sep=")?.chars().next()
}

/// The lines that are no header, if there are several and none looks like an edge.
pub(in crate::automaton) fn rows(source: &str) -> Option<Vec<Cursor<'_>>> {
    let is_edge = |line: &Cursor| {
        let head = line.rest().trim_start_matches(|c| " |*\"->→".contains(lextern_core::spelling::fold(c)));
        let Some((before, after)) = head.split_once("->").or(head.split_once('→')) else { return false };
        let begins_cell = before.trim_end_matches([' ', '*', '"', '-']).ends_with([',', ';', '|', '\t']);
        !begins_cell || after.contains(':')
    };
    let content = || lines(source).filter(|line| !line.is_blank());
    if content().any(|line| is_edge(&line)) {
        return None;
    }
    let is_row = |&line: &Cursor| {
        placed(line).is_err()
            && !line.rest().starts_with("```")
            && !line.ahead().all(|c| RULES.contains(c))
            && declared(line).is_none()
    };
    let rows: Vec<Cursor> = content().filter(is_row).collect();
    (rows.len() > 1).then_some(rows)
}

/// The sign that parts the cells of all `rows`, or `None` if spaces do.
pub(super) fn separator(source: &str, rows: &[Cursor]) -> Option<char> {
    // Tabs that only line the columns up leave gaps in the header.
    let is_padded = |header: Cursor| {
        let cells = cells(source, header, Some('\t'));
        cells.iter().skip(2).skip_while(|cell| !cell.text.is_empty()).filter(|cell| !cell.text.is_empty()).count() > 0
            && cells.len() != self::cells(source, rows[rows.len() - 1], Some('\t')).len()
    };
    // Between spaced columns, a comma lists several states.
    let are_lists = || {
        let all = Vec::from_iter(rows.iter().flat_map(|&row| cells(source, row, Some(','))));
        let spaced = all.iter().filter(|cell| marks(&cell.text).2.contains(' ') && !cell.text.starts_with('{')).count();
        rows[0].rest().trim().contains(' ') && 2 * spaced >= all.len()
    };
    let parts = |&sign: &char| {
        rows.iter().all(|row| cells(source, *row, Some(sign)).len() > 1)
            && (sign != '\t' || !is_padded(rows[0]))
            && (sign != ',' || !are_lists())
    };
    lines(source).take(5).find_map(declared).into_iter().chain(['\t', '|', ';', ',']).find(parts)
}

/// Whether a row's first cell marks a start state and an accepting one, and the name that is left.
pub(super) fn marks(text: &str) -> (bool, bool, &str) {
    let (mut is_start, mut is_accepting, mut rest) = (false, false, text.trim_start_matches(['\\', '\'']));
    loop {
        let strip = |marks: &[&str]| marks.iter().find_map(|mark| rest.strip_prefix(mark).or(rest.strip_suffix(mark)));
        match (strip(&START_MARKS), strip(&ACCEPT_MARKS)) {
            (Some(name), _) => (is_start, rest) = (true, name.trim_matches([' ', '\\'])),
            (_, Some(name)) => (is_accepting, rest) = (true, name.trim_matches([' ', '\\'])),
            // Some books mark the start with a minus, and an accepting state with a plus.
            _ if rest.starts_with(['-', '+', '±'])
                && rest.trim_start_matches(['-', '+', '±']).starts_with(char::is_alphabetic) =>
            {
                (is_start, is_accepting) = (is_start || !rest.starts_with('+'), is_accepting || !rest.starts_with('-'));
                rest = &rest[rest.ceil_char_boundary(1)..];
            }
            _ => return (is_start, is_accepting, rest),
        }
    }
}

/// Cuts a line at `separator`, or at spaces. Brackets and a spreadsheet's quotes hold a cell together.
pub(super) fn cells(source: &str, mut line: Cursor, separator: Option<char>) -> Vec<Cell> {
    let (origin, mut cells) = (line.at, Vec::<Cell>::new());
    let (mut start, mut depth, mut is_quoted) = (line.at, 0usize, false);
    loop {
        let (at, raw, next) = (line.at, line.rest().chars().next(), line.peek());
        let is_comment = line.sees("//") && source[..at].ends_with([' ', '\t']);
        let is_cut = separator.map_or(
            next == Some(' ') && !source[start..at].ends_with(','),
            |sign| if sign == '\t' { raw } else { next } == Some(sign),
        );
        if next.is_none() || is_comment || (is_cut && depth == 0 && !is_quoted) {
            let trimmed = source[start..at].trim_matches(|c: char| c.is_whitespace() || c == '"');
            let first = start + source[start..at].find(trimmed).unwrap_or(0);
            let span = Span::new(first, first + trimmed.len());
            let cell = Cell {
                text: Cursor::new(source, span).ahead().collect(),
                span,
                column: source[origin..first].chars().count(),
            };
            match &mut cells[..] {
                [only] if separator.is_none() && marks(&only.text).2.is_empty() && !cell.text.is_empty() => {
                    *only = Cell { text: only.text.clone() + &cell.text, ..cell }
                }
                _ if separator.is_some() || !cell.text.is_empty() => cells.push(cell),
                // Every line has a cell, if an empty one.
                [] if next.is_none() || is_comment => cells.push(cell),
                _ => {}
            }
            if next.is_none() || is_comment {
                return cells;
            }
            line.take();
            start = line.at;
            continue;
        }
        match line.take() {
            Some('{' | '[') => depth += 1,
            // The arguments of `δ(q, a)`.
            Some('(') if source[..at].ends_with(char::is_alphabetic) && line.ahead().take(40).any(|c| c == ')') => {
                depth += 1
            }
            Some('}' | ']' | ')') => depth = depth.saturating_sub(1),
            Some('"') => is_quoted = !is_quoted,
            _ => {}
        }
    }
}
