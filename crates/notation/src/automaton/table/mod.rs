//! An automaton pasted as a transition table or an adjacency matrix, from a spreadsheet, Markdown or spaced columns.
//!
//! ```text
//!        a       b    ε              |     | p | q    |
//! -> p   {p, q}  p    -              | → p | b | a, b |
//!  * q   -       -    p              | * q |   |      |
//! ```

mod cells;
mod frame;
mod headings;
pub(super) mod outputs;

pub(super) use cells::rows;
use cells::{Cell, cells, marks, separator};
use frame::{drop_notes, remark_count, states_first, title_count};
use lextern_core::Span;

use super::labels::without_braces;
use super::statements::{Name, Setting, Statement, placed};
use crate::text::{Cursor, is_empty_set, lines};
use crate::{Fault, Note, say};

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

fn is_none(text: &str) -> bool {
    is_empty_set(text) || text == "/"
}

pub(super) fn read(source: &str, rows: &[Cursor], wanted: Option<Columns>) -> Result<Table, Fault> {
    let (titles, rows) = rows.split_at(title_count(source, rows));
    let (rows, remarks) = rows.split_at(rows.len() - remark_count(source, rows));
    let separator = separator(source, rows);
    let skipped = titles.iter().map(|title| Note::new(title.span(), say::title_skipped()));
    let title_notes =
        Vec::from_iter(skipped.chain(remarks.iter().map(|line| Note::left_out(line.span(), line.rest()))));
    let mut grid: Vec<Vec<Cell>> = rows.iter().map(|&row| cells(source, row, separator)).collect();
    // Markdown's outer bars, and a column that holds only marks, give no cell of their own.
    while separator.is_some()
        && grid.iter().all(|row| row.len() > 1)
        && grid[0][0].text.chars().count() != 1
        && grid[1..].iter().all(|row| marks(&row[0].text).2.is_empty())
    {
        for row in &mut grid {
            let first = row.remove(0);
            row[0].text.insert_str(0, &first.text);
        }
    }
    if let Some(statements) = edge_list(&grid).filter(|_| separator.is_some() || grid[0].len() == grid[1].len()) {
        return Ok(with_headers(source, rows, Table { statements, columns: Columns::Symbols, notes: title_notes }));
    }
    separator.inspect(|_| states_first(&mut grid));
    let mut header = grid.remove(0);
    if separator.is_none() {
        headings::join_words(source, &mut header);
    }
    let widest = grid.iter().map(Vec::len).max().unwrap_or(0);
    if grid.iter().all(|row| row.len() == 1 && marks(&row[0].text).2 == row[0].text) {
        return Err(Fault::in_line(rows[0].span(), say::not_an_edge()).hint(say::hint_edge()));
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
        return Err(Fault::new(nameless.span, say::not_a_row()).hint(say::hint_table()));
    }
    let is_state = |text: &str| names.iter().any(|name| name.text == text);
    for heading in header.iter_mut().filter(|heading| !is_state(&heading.text)) {
        *heading = headings::symbol(source, heading);
    }
    let targets = |cell: &Cell| {
        let whole = cell.text.replace(", ", ",");
        let members: Vec<&str> =
            if is_state(&whole) { vec![&whole] } else { whole.trim_matches(['{', '}']).split([',', ' ']).collect() };
        members
            .into_iter()
            .filter(|member| !is_none(member) || is_state(member))
            .map(|text| Name { text: text.into(), span: cell.span })
            .collect::<Vec<Name>>()
    };
    let names_states = |cell: &Cell| targets(cell).iter().all(|target| is_state(&target.text));
    let asides = if separator.is_some() { drop_notes(&mut header, &mut grid, &names_states) } else { Vec::new() };
    let is_square = header.len() == names.len() && header.iter().all(|cell| is_state(&cell.text));
    let holds_symbols =
        || grid.iter().flat_map(|row| &row[1..]).flat_map(targets).any(|target| !is_state(&target.text));
    let has_long_names = || header.iter().any(|cell| cell.text.chars().count() > 1);
    let columns = wanted.unwrap_or(if is_square && (holds_symbols() || has_long_names()) {
        Columns::States
    } else {
        Columns::Symbols
    });

    let mut table = Table { statements: Vec::new(), columns, notes: [title_notes, asides].concat() };
    let mut add = |statement: Statement, span: Span| table.statements.push((statement, span));
    add(Statement::States(names.clone()), rows[0].span());
    header
        .iter()
        .filter(|_| columns == Columns::Symbols)
        .for_each(|cell| add(Statement::Setting(Setting::Column, cell.span), cell.span));
    for (row, name) in grid.iter().zip(&names) {
        let (is_start, is_accepting, _) = marks(&row[0].text);
        is_start.then(|| add(Statement::Start(vec![name.clone()]), name.span));
        is_accepting.then(|| add(Statement::Accept(vec![name.clone()]), name.span));
        for (heading, cell) in aligned(&header, &row[1..], separator.is_some())? {
            let ends = match columns {
                Columns::Symbols => targets(cell).into_iter().map(|to| (to, heading.span)).collect(),
                Columns::States if is_none(&cell.text) => Vec::new(),
                Columns::States => {
                    vec![(Name { text: heading.text.clone(), span: heading.span }, without_braces(source, cell.span))]
                }
            };
            for (to, label) in ends {
                table
                    .notes
                    .extend((!is_state(&to.text)).then(|| Note::new(to.span, say::state_without_row(to.text.clone()))));
                add(Statement::Edge { from: name.clone(), to, label: Some(label) }, cell.span);
            }
        }
    }
    Ok(with_headers(source, rows, table))
}

/// A row for each edge, under headings such as `from, symbol, to`.
fn edge_list(grid: &[Vec<Cell>]) -> Option<Vec<(Statement, Span)>> {
    let place =
        |names: &[&str]| grid[0].iter().position(|cell| names.contains(&cell.text.to_ascii_lowercase().as_str()));
    let (from, to) = (place(&["from", "source", "state"])?, place(&["to", "target", "next", "next state"])?);
    let label = place(&["symbol", "input", "on", "label", "read"])?;
    let rows = |row: &Vec<Cell>| {
        let ends = [row.get(from)?, row.get(to)?]
            .map(|cell| (marks(&cell.text), Name { text: marks(&cell.text).2.into(), span: cell.span }));
        let marked = ends.iter().flat_map(|((is_start, is_accepting, _), name)| {
            [
                is_start.then(|| Statement::Start(vec![name.clone()])),
                is_accepting.then(|| Statement::Accept(vec![name.clone()])),
            ]
        });
        let label = row.get(label).filter(|cell| !cell.text.is_empty()).map(|cell| cell.span);
        let edge = Statement::Edge { from: ends[0].1.clone(), to: ends[1].1.clone(), label };
        let is_whole = ends.iter().all(|end| !end.1.text.is_empty());
        is_whole.then(|| {
            Vec::from_iter([edge].into_iter().chain(marked.flatten()).map(|statement| (statement, ends[0].1.span)))
        })
    };
    Some(grid[1..].iter().map(rows).collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
}

/// Adds the header lines. If nothing says where to start, the first row does.
fn with_headers(source: &str, rows: &[Cursor], mut table: Table) -> Table {
    let first = table.statements.iter().flat_map(|statement| statement.0.names()).next().cloned();
    let headers = lines(source).filter(|line| !line.is_blank() && rows.iter().all(|row| row.at != line.at));
    table.statements.extend(headers.filter_map(|line| placed(line).ok()));
    if let Some(first) =
        first.filter(|_| !table.statements.iter().any(|(statement, _)| matches!(statement, Statement::Start(_))))
    {
        table.notes.push(Note::new(first.span, say::first_row_starts()));
        table.statements.push((Statement::Start(vec![first.clone()]), first.span));
    }
    table
}

/// Each cell with its heading. Where spaces alone make the columns and a row has gaps, cells go by their place.
fn aligned<'a>(header: &'a [Cell], row: &'a [Cell], is_separated: bool) -> Result<Vec<(&'a Cell, &'a Cell)>, Fault> {
    if let Some(extra) = row.iter().skip(header.len()).find(|cell| !cell.text.is_empty()) {
        return Err(Fault::in_line(extra.span, say::cell_without_column()).hint(say::hint_table()));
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
        _ => Err(Fault::in_line(cell.span, say::cell_without_column()).hint(say::hint_table())),
    };
    row.iter().map(place).collect()
}
