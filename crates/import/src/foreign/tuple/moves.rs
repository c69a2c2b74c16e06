//! The values of δ: written as equations, as a set of tuples, or as a table.

use lextern_core::Span;
use lextern_notation::text::is_empty_set;

use super::members;
use crate::words::{ARROWS, group, has_arrow, last_name, lines};

pub(super) struct Move<'a> {
    pub whole: &'a str,
    pub function: &'a str,
    /// The state, and what is read.
    pub given: Vec<&'a str>,
    pub value: &'a str,
}

/// Each `δ(q, a) = …`, under any name.
pub(super) fn equations(source: &str) -> Vec<Move<'_>> {
    equations_of(source, 2)
}

/// Of functions with at least so many arguments.
pub(super) fn equations_of(source: &str, least: usize) -> Vec<Move<'_>> {
    let (mut moves, mut until) = (Vec::new(), 0);
    for (at, _) in source.match_indices('(') {
        let line = &source[source.floor_char_boundary(at.saturating_sub(40))..at];
        let function = last_name(line.rsplit(['\n', '\r', '\t']).next().unwrap_or(line).trim_end_matches(' '));
        let Some((arguments, given)) = (at >= until)
            .then(|| group(&source[at..source.floor_char_boundary(at + 400)]))
            .flatten()
            .filter(|found| found.1.len() >= least)
        else {
            continue;
        };
        let after = source[at + arguments.len()..].trim_start_matches([' ', '"']);
        let signs = ARROWS.iter().chain(&["=", "∋", "↦", ":=", ":"]).chain(if function.is_empty() {
            &[][..]
        } else {
            &["|", "\t", ","]
        });
        let Some(rest) = signs.into_iter().find_map(|sign| after.strip_prefix(sign)) else { continue };
        let mut rest = rest.trim_start_matches([' ', '\t', '"']);
        // In `δ(p, a) = δ(p, b) = q`, the last value is that of all.
        let next = Span::of(rest, source).start;
        for _ in 0..if function.is_empty() { 0 } else { 50 } {
            let Some(after) = rest
                .strip_prefix(function)
                .filter(|call| call.starts_with('('))
                .and_then(|call| call[group(call)?.0.len()..].trim_start().strip_prefix('='))
            else {
                break;
            };
            rest = after.trim_start();
        }
        let word = rest
            .split(|c: char| c.is_whitespace() || ",;|。}".contains(c))
            .next()
            .map(|word| word.trim_end_matches('.'));
        if let Some(value) = group(rest).map(|found| found.0).or(word).filter(|value| !value.is_empty()) {
            until = if Span::of(value, source).start > next { next } else { Span::of(value, source).end };
            let start = if function.is_empty() { at } else { Span::of(function, source).start };
            moves.push(Move { whole: &source[start..until], function, given, value });
        }
    }
    // A table may be headed `δ(q, a)`, or have one such heading for each column.
    let is_in_cells = |equation: &Move| !equation.whole.contains(['=', '∋', '↦', ':']) && !has_arrow(equation.whole);
    let line = |equation: &Move| source[..Span::of(equation.whole, source).start].rfind(['\n', '\r']);
    let is_heading = moves.iter().all(is_in_cells) && moves.first().map(line) == moves.last().map(line);
    if is_heading { Vec::new() } else { moves }
}

/// Each `(p, a, q)` and `((p, a, Z), (q, γ))`. `arity` is how many parts of a flat one are given.
pub(super) fn relation<'a>(source: &'a str, outside: Option<&str>, arity: usize) -> Vec<Move<'a>> {
    let (mut moves, mut until) = (Vec::new(), 0);
    let excluded = outside.map(|definition| Span::of(definition, source));
    for (at, _) in source.match_indices(['(', '<']) {
        let Some((whole, parts)) =
            (at >= until).then(|| group(&source[at..source.floor_char_boundary(at + 400)])).flatten()
        else {
            continue;
        };
        let (given, value) = match &parts[..] {
            _ if excluded.is_some_and(|excluded| excluded.end == at + whole.len()) => continue,
            [given, value]
                if given.starts_with('(')
                    && let Some((_, given)) = group(given) =>
            {
                (given, *value)
            }
            _ if parts.len() > arity => {
                (parts[..arity].to_vec(), &source[Span::of(parts[arity], source).start..at + whole.len() - 1])
            }
            _ => continue,
        };
        until = at + whole.len();
        moves.push(Move { whole, function: "", given, value: value.trim() });
    }
    moves
}

fn cells(line: &str) -> Vec<&str> {
    let sign = if line.contains('|') { '|' } else { '\t' };
    let line = line.trim_matches(' ');
    line.strip_prefix('|').unwrap_or(line).split(sign).map(|cell| cell.trim().trim_matches('"')).collect()
}

/// A Turing machine's table has a symbol above each column, and `(q, X, R)` in its cells.
pub(super) fn table(source: &str) -> Vec<Move<'_>> {
    let is_action = |cell: &str| {
        cell.trim_end_matches([')', '}'])
            .rsplit(',')
            .next()
            .is_some_and(|last| ["L", "R", "S", "N"].contains(&last.trim()))
            && cell.matches(',').count() > 1
    };
    let rows = Vec::from_iter(
        lines(source).filter(|line| line.contains(['|', '\t']) && line.contains(char::is_alphanumeric)).map(cells),
    );
    let Some(first) =
        rows.iter().position(|row| row[1..].iter().any(|cell| is_action(cell))).filter(|&first| first > 0)
    else {
        return Vec::new();
    };
    let entries = rows[first..]
        .iter()
        .flat_map(|row| rows[first - 1].iter().zip(row).skip(1).map(|(symbol, cell)| (row[0], *symbol, *cell)));
    let entries = entries.filter(|(_, _, cell)| !is_empty_set(&cell.replace(['–', '—'], "-")));
    entries
        .map(|(state, symbol, value)| Move { whole: value, function: "", given: vec![state, symbol], value })
        .collect()
}

/// The first cells of a table's rows, which may hold its marks.
pub(super) fn row_heads(source: &str) -> impl Iterator<Item = &str> {
    lines(source).filter(|line| line.contains(['|', '\t'])).map(|line| cells(line)[0]).filter(|cell| {
        cell.contains(char::is_alphanumeric) && !cell.contains([' ', '('])
            || cell.starts_with(['*', '→']) && cell.len() < 20
    })
}

/// The rows that Lextern prints under its own tuple: a state, a label, and where that leads.
pub(super) fn listed(source: &str) -> Vec<[&str; 3]> {
    let rows = lines(source).filter_map(|line| match cells(line)[..] {
        [from, label, to] | [from, label, to, ""] if label.contains(" / ") => Some([from, label, to]),
        _ => None,
    });
    rows.filter(|row| {
        !row[1].starts_with("read, pop")
            && row[1].split_whitespace().all(|word| word.is_ascii() || word.chars().count() < 3)
    })
    .collect()
}

/// Each result of a move that gives several things at once.
pub(super) fn results(value: &str) -> Vec<Vec<&str>> {
    fn parts(result: &str) -> Vec<&str> {
        group(result)
            .filter(|found| found.0.len() == result.len())
            .map_or_else(|| result.split(',').map(str::trim).collect(), |found| found.1)
    }
    match &members(value)[..] {
        [first, _, ..] if !first.starts_with(['(', '<', '[']) => vec![members(value)],
        all => all.iter().flat_map(|result| result.split(';')).map(|result| parts(result.trim())).collect(),
    }
}
