//! What a table's cells and a sentence's formulas come to, as lines.

use lextern_core::Span;

use super::{CELL, FORMULA_END, FORMULA_START};
use crate::words::{ARROWS, bare, han_count, has_arrow, is_number, is_sentence, is_wordy, lines, words};
use crate::{Kind, Mapped};

const MARKS: [char; 2] = [FORMULA_START, FORMULA_END];

fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || MARKS.contains(&c))
}

/// A machine's table keeps its cells. Of any other, the rules are kept and their numbers and comments are not.
pub(super) fn cells(source: &str, kind: Kind) -> Mapped {
    if kind.is_machine() || !source.contains(CELL) {
        let tab = |(at, _): (usize, &str)| (Span::new(at, at + 1), "\t".into());
        return Mapped::edited(source, source.match_indices(CELL).map(tab).collect());
    }
    let is_rule = |cell: &str| has_arrow(cell) || (kind.has_expressions() && cell.contains('='));
    let has_rules = lines(source).any(|line| line.contains(CELL) && is_rule(line));
    let (mut out, mut is_header) = (Mapped::default(), true);
    for line in lines(source) {
        let here = Span::of(line, source);
        let mut cells: Vec<&str> = line.split(CELL).map(str::trim).filter(|cell| !trimmed(cell).is_empty()).collect();
        cells.drain(..usize::from(cells.len() > 1 && is_number(trimmed(cells[0]))));
        let goes_on = |cell: &str| ARROWS.iter().chain(&["|", "="]).any(|sign| trimmed(cell).starts_with(sign));
        let is_open = |cell: &str| ARROWS.iter().chain(&["|", "="]).any(|sign| trimmed(cell).ends_with(sign));
        let first = cells.iter().position(|cell| is_rule(cell) || goes_on(cell));
        is_header &= first.is_none();
        match first {
            _ if !line.contains(CELL) => out.keep(source, line),
            None if kind == Kind::ATTRIBUTES && !is_header && cells.iter().any(|cell| cell.contains(['(', '='])) => {
                out.put("\t", here);
                cells.iter().for_each(|cell| out.keep(source, cell));
            }
            None if has_rules || std::mem::take(&mut is_header) || cells.len() < 2 => out.leave_out(source, line),
            _ => {
                let first = first.map_or(0, |at| at.saturating_sub(usize::from(goes_on(cells[at]))));
                for (at, cell) in cells.iter().enumerate() {
                    let separator = match at.checked_sub(1).map(|before| cells[before]) {
                        _ if at == first => "",
                        Some(_) if at == 1 && !has_rules => " → ",
                        Some(before) if at > first && (is_open(before) || goes_on(cell)) => " ",
                        Some(_) if at > first && has_arrow(cell) => "\n",
                        Some(_) if at > first && kind == Kind::ATTRIBUTES => "\t",
                        _ => {
                            out.leave_out(source, cell);
                            continue;
                        }
                    };
                    out.put(separator, Span::of(cell, source));
                    out.keep(source, cell);
                }
            }
        }
        out.put("\n", here);
    }
    out
}

/// Of a sentence with formulas in it, those that could be the example are kept.
pub(super) fn formulas(source: &str, kind: Kind) -> Mapped {
    if !source.contains(MARKS) {
        return Mapped::same(source);
    }
    let mut out = Mapped::default();
    for line in lines(source) {
        let formula = |(at, _): (usize, &str)| line[at + 1..].split_once(FORMULA_END).map(|parts| parts.0);
        let formulas: Vec<&str> = line.match_indices(FORMULA_START).filter_map(formula).collect();
        let around = line.split(FORMULA_START).map(|part| part.rsplit(FORMULA_END).next().unwrap_or_default());
        let around = Vec::from_iter(around).join(" ");
        let is_prose = !has_arrow(&around)
            && !around.contains(['=', '|'])
            && (is_sentence(&around)
                || is_wordy(&around)
                || han_count(&around) > 0
                || words(&around).eq(["and"])
                || around.trim().ends_with(':'));
        let is_rule = |formula: &&str| has_arrow(formula) || (formula.contains('=') && !kind.has_expressions());
        let mut kept: Vec<&str> = formulas.iter().copied().filter(is_rule).collect();
        if kind.has_expressions() && kept.is_empty() {
            let weight = |formula: &&str| formula.matches(['*', '|', '⁺', '+', '?', '∪', '·']).count();
            kept.extend(
                formulas
                    .iter()
                    .copied()
                    .rev()
                    .max_by_key(weight)
                    .filter(|best| weight(best) > 0 || formulas.len() == 1),
            );
        }
        if is_prose && !kind.is_machine() && !kept.is_empty() {
            let mut at = Span::of(line, source).start;
            for formula in kept {
                let span = Span::of(formula, source);
                out.leave_out(source, trimmed(&source[at.min(span.start)..span.start]));
                formula.split(MARKS).for_each(|part| out.keep(source, part));
                out.put("\n", span);
                at = span.end;
            }
            out.leave_out(source, trimmed(&source[at..Span::of(line, source).end]));
        } else {
            // What is set off after the last formula is the page's.
            let (formula, after) = line.split_at(line.rfind(FORMULA_END).unwrap_or(line.len()));
            let after = trimmed(after);
            let is_remark = after.starts_with(['(', '（', ':', '：', ',', '，', '-'])
                && (han_count(after) > 1 || words(after).any(|word| word.chars().count() > 2));
            let is_stop = kind == Kind::REGEX && after.len() < 4 && after.chars().all(|c| ".,;。，".contains(c));
            // A rule that is only partly in formulas goes on after them.
            let is_whole = !has_arrow(&around)
                && !around.contains(['=', '|'])
                && !trimmed(formula).ends_with(['→', '>', '=', '|']);
            let is_cut = formula.len() < line.len() && is_whole && !kind.is_machine() && (is_stop || is_remark);
            is_cut.then(|| out.leave_out(source, after));
            let formula = if is_cut { formula } else { line };
            let formula =
                if is_cut && is_stop { formula.trim_end().strip_suffix(',').unwrap_or(formula) } else { formula };
            formula.split(MARKS).for_each(|part| out.keep(source, part));
            out.put("\n", Span::of(line, source));
        }
    }
    out
}

/// Without blank lines, a common indentation, and spaces at the ends of lines.
pub(crate) fn tidy(source: &str, closes_gaps: bool) -> Mapped {
    let content = || lines(source).map(|line| line.trim_end_matches(' ')).filter(|line| !line.trim().is_empty());
    let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let (mut out, margin) = (Mapped::default(), content().map(indent).min().unwrap_or(0));
    for line in content() {
        // The indentation of a formula is that of its page, unless it goes on from the line above.
        let is_rule = closes_gaps && has_arrow(line);
        let mut start = if is_rule { indent(line) } else { margin };
        let is_spare =
            |&(at, c): &(usize, char)| closes_gaps && c == ' ' && at > indent(line) && line[..at].ends_with(' ');
        for (at, _) in bare(line).filter(is_spare).filter(|&(at, _)| line[at..].starts_with(' ')) {
            out.keep(source, &line[start..at]);
            start = at + 1;
        }
        out.keep(source, &line[start..]);
        let end = Span::of(line, source).end;
        out.put("\n", Span::new(end, end));
    }
    out
}
