//! An automaton pasted as a transition table or an adjacency matrix, from a spreadsheet, Markdown or spaced columns.
//!
//! ```text
//!        a       b    ε              |     | p | q    |
//! -> p   {p, q}  p    -              | → p | b | a, b |
//!  * q   -       -    p              | * q |   |      |
//! ```

use super::statements::{Name, Setting, Statement, placed};
use crate::Span;
use crate::notation::text::{Cursor, is_name_char, lines};
use crate::notation::titles::{MOST_TITLES, is_prose};
use crate::notation::{Cause, Fault, Note, Remark};

const START_MARKS: [&str; 5] = ["-->", "->", "=>", "→", "⇒"];
const ACCEPT_MARKS: [&str; 3] = ["*", "←", "<-"];
const EMPTY: [&str; 10] = ["", "-", "--", "∅", "Ø", "{}", "Φ", "φ", "ϕ", "/"];

/// What the columns of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Columns {
    Symbols,
    States,
}

pub(super) struct Table {
    pub statements: Vec<(Statement, Span)>,
    pub columns: Columns,
    pub notes: Vec<Note>,
}

#[derive(Clone)]
struct Cell {
    text: String,
    span: Span,
    /// Characters before it on its line.
    column: usize,
}

/// The lines that are no header, if there are several and none looks like an edge.
pub(super) fn rows(source: &str) -> Option<Vec<Cursor<'_>>> {
    let is_edge = |line: &Cursor| {
        let text: String = line.ahead().collect();
        let head = text.trim_start_matches([' ', '|', '*', '"', '-', '>', '→']);
        head.contains("->") || head.contains('→')
    };
    let content = || lines(source).filter(|line| !line.is_blank());
    let rows: Vec<Cursor> = content()
        .filter(|&line| {
            placed(line).is_err() && !line.rest().starts_with("```") && !line.ahead().all(|c| "-=+|: ─┼".contains(c))
        })
        .collect();
    (rows.len() > 1 && !content().any(|line| is_edge(&line))).then_some(rows)
}

pub(super) fn read(source: &str, rows: &[Cursor], wanted: Option<Columns>) -> Result<Table, Fault> {
    let (titles, rows) = rows.split_at(title_count(source, rows));
    // Tabs that only line the columns up leave gaps in the header.
    let is_padded = |header: Cursor| {
        let cells = cells(source, header, Some('\t'));
        cells.iter().skip(2).skip_while(|cell| !cell.text.is_empty()).any(|cell| !cell.text.is_empty())
    };
    let separator = ['\t', '|', ';', ','].into_iter().find(|&sign| {
        rows.iter().all(|row| cells(source, *row, Some(sign)).len() > 1)
            && (sign != '\t' || !is_padded(rows[0]))
            && (sign != ',' || !rows[0].rest().trim().contains(' '))
    });
    let mut grid: Vec<Vec<Cell>> = rows.iter().map(|&row| cells(source, row, separator)).collect();
    // Markdown's outer bars, and a column that holds only marks, give no cell of their own.
    while separator.is_some()
        && grid.iter().all(|row| row.len() > 1)
        && grid[1..].iter().all(|row| marks(&row[0].text).2.is_empty())
    {
        for row in &mut grid {
            let first = row.remove(0);
            row[0].text.insert_str(0, &first.text);
        }
    }
    let mut header = grid.remove(0);
    let widest = grid.iter().map(Vec::len).max().unwrap_or(0);
    if grid.iter().all(|row| row.len() == 1 && marks(&row[0].text).2 == row[0].text) {
        return Err(Cause::NotAnEdge.at(rows[0].span()));
    }
    let has_corner = match separator {
        Some(_) => header[0].text.is_empty() || header.len() >= widest,
        None => {
            header.len() >= widest
                && (header[0].text.chars().count() > 1
                    || grid.iter().all(|row| {
                        row.len() == header.len() && row.get(1).is_some_and(|cell| cell.column > header[0].column)
                    }))
        }
    };
    header.drain(..usize::from(has_corner));
    while header.pop_if(|cell| cell.text.is_empty()).is_some() {}

    let names: Vec<Name> =
        grid.iter().map(|row| Name { text: marks(&row[0].text).2.replace(", ", ","), span: row[0].span }).collect();
    if let Some(nameless) = names.iter().find(|name| name.text.is_empty()) {
        return Err(Cause::NotARow.at(nameless.span));
    }
    let is_state = |text: &str| names.iter().any(|name| name.text == text);
    let targets = |cell: &Cell| {
        let whole = cell.text.replace(", ", ",");
        let members: Vec<&str> =
            if is_state(&whole) { vec![&whole] } else { whole.trim_matches(['{', '}']).split([',', ' ']).collect() };
        members
            .into_iter()
            .filter(|member| !EMPTY.contains(member) || is_state(member))
            .map(|text| Name { text: text.into(), span: cell.span })
            .collect::<Vec<Name>>()
    };
    let is_square = header.len() == names.len() && header.iter().all(|cell| is_state(&cell.text));
    let holds_symbols =
        || grid.iter().flat_map(|row| &row[1..]).flat_map(targets).any(|target| !is_state(&target.text));
    let has_long_names = || header.iter().any(|cell| cell.text.chars().count() > 1);
    let columns = wanted.unwrap_or(if is_square && (holds_symbols() || has_long_names()) {
        Columns::States
    } else {
        Columns::Symbols
    });

    let mut table = Table {
        statements: Vec::new(),
        columns,
        notes: titles.iter().map(|title| Remark::TitleSkipped.at(title.span())).collect(),
    };
    let mut add = |statement: Statement, span: Span| table.statements.push((statement, span));
    add(Statement::States(names.clone()), rows[0].span());
    header
        .iter()
        .filter(|_| columns == Columns::Symbols)
        .for_each(|cell| add(Statement::Setting(Setting::Alphabet, cell.span), cell.span));
    for (row, name) in grid.iter().zip(&names) {
        let (is_start, is_accepting, _) = marks(&row[0].text);
        is_start.then(|| add(Statement::Start(vec![name.clone()]), name.span));
        is_accepting.then(|| add(Statement::Accept(vec![name.clone()]), name.span));
        for (heading, cell) in aligned(&header, &row[1..], separator.is_some())? {
            let ends = match columns {
                Columns::Symbols => targets(cell).into_iter().map(|to| (to, heading.span)).collect(),
                Columns::States if EMPTY.contains(&cell.text.as_str()) => Vec::new(),
                Columns::States => {
                    vec![(Name { text: heading.text.clone(), span: heading.span }, without_braces(source, cell.span))]
                }
            };
            for (to, label) in ends {
                table.notes.extend(
                    (!is_state(&to.text)).then(|| Remark::StateWithoutRow { name: to.text.clone() }.at(to.span)),
                );
                add(Statement::Edge { from: name.clone(), to, label: Some(label) }, cell.span);
            }
        }
    }
    let headers = lines(source).filter(|line| !line.is_blank() && rows.iter().all(|row| row.at != line.at));
    table.statements.extend(headers.filter_map(|line| placed(line).ok()));
    if !table.statements.iter().any(|(statement, _)| matches!(statement, Statement::Start(_))) {
        table.notes.push(Remark::FirstRowStarts.at(names[0].span));
        table.statements.push((Statement::Start(vec![names[0].clone()]), names[0].span));
    }
    Ok(table)
}

/// How many lines at the top have text in their first cell alone, or are prose above a line that is no row.
fn title_count(source: &str, rows: &[Cursor]) -> usize {
    let sign = ['\t', '|'].into_iter().find(|&sign| rows.last().is_some_and(|last| last.rest().contains(sign)));
    let is_lone =
        |row: Cursor| sign.is_some() && cells(source, row, sign).iter().skip(1).all(|cell| cell.text.is_empty());
    let words = |row: &Cursor| {
        let text = String::from_iter(row.ahead());
        Vec::from_iter(text.split(|c| !is_name_char(c)).filter(|word| !word.is_empty()).map(String::from))
    };
    let names_from = |at: usize| Vec::from_iter(rows[at..].iter().filter_map(|row| words(row).into_iter().next()));
    let heads_matrix = |at: usize| words(&rows[at]).ends_with(&names_from(at + 1));
    let is_row = |at: usize| {
        let (first, names, own) = (cells(source, rows[at], None).swap_remove(0).text, names_from(at), words(&rows[at]));
        let targets = own.iter().skip(1).filter(|word| names.contains(word)).count();
        let is_mostly_states = 2 * targets + 1 >= own.len() && (targets > 0 || cells(source, rows[at], None).len() > 1);
        marks(&first).2 != first || (is_mostly_states && !heads_matrix(at))
    };
    let is_title =
        |&at: &usize| is_lone(rows[at]) || (is_prose(source, rows[at]) && !heads_matrix(at) && !is_row(at + 1));
    (0..rows.len() - 2).take(MOST_TITLES).take_while(is_title).count()
}

/// Whether a row's first cell marks a start state and an accepting one, and the name that is left.
fn marks(text: &str) -> (bool, bool, &str) {
    let (mut is_start, mut is_accepting, mut rest) = (false, false, text.trim_start_matches(['\\', '\'']));
    loop {
        let strip = |marks: &[&str]| marks.iter().find_map(|mark| rest.strip_prefix(mark).or(rest.strip_suffix(mark)));
        match (strip(&START_MARKS), strip(&ACCEPT_MARKS)) {
            (Some(name), _) => (is_start, rest) = (true, name.trim_matches([' ', '\\'])),
            (_, Some(name)) => (is_accepting, rest) = (true, name.trim_matches([' ', '\\'])),
            _ => return (is_start, is_accepting, rest),
        }
    }
}

/// Cuts a line at `separator`, or at spaces. Brackets and a spreadsheet's quotes hold a cell together.
fn cells(source: &str, mut line: Cursor, separator: Option<char>) -> Vec<Cell> {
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
            Some('}' | ']') => depth = depth.saturating_sub(1),
            Some('"') => is_quoted = !is_quoted,
            _ => {}
        }
    }
}

/// Each cell with its heading. Where spaces alone make the columns and a row has gaps, cells go by their place.
fn aligned<'a>(header: &'a [Cell], row: &'a [Cell], is_separated: bool) -> Result<Vec<(&'a Cell, &'a Cell)>, Fault> {
    if let Some(extra) = row.iter().skip(header.len()).find(|cell| !cell.text.is_empty()) {
        return Err(Cause::CellWithoutColumn.at(extra.span));
    }
    if is_separated || row.len() == header.len() {
        return Ok(header.iter().zip(row).collect());
    }
    let is_under = |heading: &Cell, cell: &Cell| {
        heading.column < cell.column + cell.text.chars().count()
            && cell.column < heading.column + heading.text.chars().count()
    };
    let place = |cell: &'a Cell| match header.iter().filter(|heading| is_under(heading, cell)).collect::<Vec<_>>()[..] {
        [heading] => Ok((heading, cell)),
        _ => Err(Cause::CellWithoutColumn.at(cell.span)),
    };
    row.iter().map(place).collect()
}

fn without_braces(source: &str, span: Span) -> Span {
    let text = &source[span.range()];
    if text.len() > 2 && text.starts_with('{') && text.ends_with('}') {
        Span::new(span.start + 1, span.end - 1)
    } else {
        span
    }
}
