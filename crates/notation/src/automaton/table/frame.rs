//! What a spreadsheet has around a table: titles above it, remarks below it, and columns of marks and notes beside it.

use super::cells::{Cell, cells, marks, separator};
use crate::Note;
use crate::text::{Cursor, is_empty_set, is_name_char};
use crate::titles::{MOST_TITLES, is_aside, is_prose, is_sentence};

const STATE_HEADINGS: [&str; 8] = ["state", "states", "current state", "from", "δ", "trạng thái", "状态", "当前状态"];
const START_HEADINGS: [&str; 5] = ["start", "initial", "bắt đầu", "初态", "开始"];
const ACCEPT_HEADINGS: [&str; 6] = ["accept", "accepting", "final", "kết thúc", "终态", "接受"];
const TICKS: [&str; 10] = ["yes", "y", "x", "true", "1", "✓", "*", "có", "是", "√"];

/// How many lines at the top have text in their first cell alone, or are prose above a line that is no row.
pub(super) fn title_count(source: &str, rows: &[Cursor]) -> usize {
    let sign = ['\t', '|'].into_iter().find(|&sign| rows.last().is_some_and(|last| last.rest().contains(sign)));
    let is_lone =
        |row: Cursor| sign.is_some() && cells(source, row, sign).iter().skip(1).all(|cell| cell.text.is_empty());
    let words = |row: &Cursor| {
        let text = String::from_iter(row.ahead());
        Vec::from_iter(text.split(|c| !is_name_char(c)).filter(|word| !word.is_empty()).map(String::from))
    };
    let names_from = |at: usize| Vec::from_iter(rows[at..].iter().filter_map(|row| words(row).into_iter().next()));
    let heads_matrix = |at: usize| {
        let is_short = || words(&rows[at]).len() < 3 && cells(source, rows[at], None).len() < 3;
        words(&rows[at]).ends_with(&names_from(at + 1)) && (at + 2 < rows.len() || is_short())
    };
    let sign = separator(source, &rows[rows.len() - 2..]);
    let is_marked = |at: usize| {
        cells(source, rows[at], sign).iter().any(|cell| marks(&cell.text).2 != cell.text && cell.text.len() > 1)
    };
    let is_row = |at: usize| {
        let (first, names, row_words) =
            (cells(source, rows[at], None).swap_remove(0).text, names_from(at), words(&rows[at]));
        let targets = row_words.iter().skip(1).filter(|word| names.contains(word)).count();
        let is_mostly_states =
            2 * targets + 1 >= row_words.len() && (targets > 0 || cells(source, rows[at], None).len() > 1);
        marks(&first).2 != first || is_marked(at) || (is_mostly_states && !heads_matrix(at))
    };
    let is_title =
        |&at: &usize| is_lone(rows[at]) || (is_prose(source, rows[at]) && !heads_matrix(at) && !is_row(at + 1));
    // A row that leaves columns without a heading is a title, if the one below it heads them all.
    let filled = |at: usize| cells(source, rows[at], sign).iter().skip(1).filter(|cell| !cell.text.is_empty()).count();
    let widest = (0..rows.len()).take(100).map(filled).max().unwrap_or(0);
    let header = (0..rows.len() - 1).take(MOST_TITLES + 1).find(|&at| filled(at) == widest).filter(|&at| {
        let is_header = |above: usize| {
            rows[above].rest().contains(':')
                && cells(source, rows[above], sign).len() == 1
                && !is_prose(source, rows[above])
        };

        sign.is_some() && !(0..=at).any(is_marked) && (heads_matrix(at) || !is_row(at)) && !(0..at).any(is_header)
    });
    header.filter(|&at| at > 0).unwrap_or_else(|| (0..rows.len() - 2).take(MOST_TITLES).take_while(is_title).count())
}

/// How many lines at the bottom are prose, and have not the cells of a row.
pub(super) fn remark_count(source: &str, rows: &[Cursor]) -> usize {
    let sign = separator(source, &rows[..2]);
    let width = |row: Cursor| cells(source, row, sign).len();
    let is_remark = |&at: &usize| {
        let is_name =
            |word: &str| rows[..at].iter().any(|row| row.rest().split(|c| !is_name_char(c)).any(|w| w == word));
        let is_prose = sign.is_some() || is_sentence(rows[at].rest(), &is_name);
        width(rows[at]) != width(rows[1]) && is_prose && is_aside(source, rows[at], &is_name)
    };
    (2..rows.len()).rev().take(MOST_TITLES).take_while(is_remark).count()
}

/// Puts the column of states first, with the marks that other columns hold for it. `grid` begins with its header.
pub(super) fn states_first(grid: &mut [Vec<Cell>]) {
    let width = grid[0].len();
    let heading = |grid: &[Vec<Cell>], at: usize| grid[0][at].text.to_lowercase();
    fn column(grid: &[Vec<Cell>], at: usize) -> impl Iterator<Item = &str> {
        grid[1..].iter().map(move |row| row.get(at).map_or("", |cell| &cell.text))
    }
    if grid.iter().any(|row| row.len() > width) {
        return;
    }
    let is_named = |at: &usize| column(grid, *at).all(|text| !marks(text).2.is_empty());
    let is_marked = |at: &usize| column(grid, *at).any(|text| marks(text).0) && is_named(at);
    let is_headed = |at: &usize| STATE_HEADINGS.contains(&heading(grid, *at).as_str()) && is_named(at);
    let is_corner =
        |at: &usize| heading(grid, *at).is_empty() && is_named(at) && column(grid, *at).all(|text| !text.contains(' '));
    let Some(states) = (0..width).find(is_marked).or((0..width).find(is_headed)).or((0..width).find(is_corner)) else {
        return;
    };
    let mut dropped = Vec::new();
    for at in (0..width).filter(|&at| at != states) {
        let name = heading(grid, at);
        let is_ticked = column(grid, at).all(|text| {
            TICKS.contains(&text.to_lowercase().as_str())
                || is_empty_set(text)
                || ["no", "n", "false", "0", "không", "否"].contains(&text.to_lowercase().as_str())
        });
        let holds_marks = column(grid, at).all(|text| marks(text).2.is_empty())
            && (name.is_empty() || column(grid, at).any(|text| !text.is_empty()));
        let tick = [(&START_HEADINGS[..], "→"), (&ACCEPT_HEADINGS[..], "*")]
            .into_iter()
            .find(|entry| entry.0.contains(&name.trim_end_matches('?')));
        if holds_marks || (is_ticked && tick.is_some()) {
            for row in grid[1..].iter_mut().filter(|row| row.len() > at.max(states)) {
                let mark = if holds_marks {
                    row[at].text.clone()
                } else {
                    tick.filter(|_| TICKS.contains(&row[at].text.to_lowercase().as_str()))
                        .map_or("", |tick| tick.1)
                        .into()
                };
                row[states].text.insert_str(0, &mark);
            }
            dropped.push(at);
        }
    }
    for row in grid {
        let kept = (0..row.len()).filter(|at| *at != states && !dropped.contains(at));
        *row = [states].into_iter().chain(kept).filter_map(|at| row.get(at).cloned()).collect();
    }
}

/// Takes away each column whose heading is no symbol, and whose cells do not all name states.
pub(super) fn drop_notes(
    header: &mut Vec<Cell>,
    grid: &mut [Vec<Cell>],
    names_states: &dyn Fn(&Cell) -> bool,
) -> Vec<Note> {
    let mut notes = Vec::new();
    for at in (0..header.len()).rev() {
        let (heading, filled) =
            (&header[at], || grid.iter().filter_map(|row| row.get(at + 1)).filter(|cell| !is_empty_set(&cell.text)));
        let is_word = heading.text.split(|c| !is_name_char(c)).any(|word| word.chars().count() > 1)
            && !heading.text.starts_with(['[', '\'', '\\']);
        let is_phrase = is_word && heading.text.contains(' ') && !heading.text.contains(',');
        let is_known = super::super::labels::is_known(&heading.text) || names_states(heading);
        let is_aside = is_phrase
            || (!is_known && is_word && (filled().next().is_none() || !filled().all(names_states)))
            || (heading.text == "#" && !filled().any(names_states) && filled().count() == grid.len());
        if is_aside {
            notes.push(Note::left_out(heading.span, &heading.text));
            header.remove(at);
            grid.iter_mut().filter(|row| row.len() > at + 1).for_each(|row| _ = row.remove(at + 1));
        }
    }
    notes
}
