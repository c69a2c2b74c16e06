//! Sentences around the lines of a machine, and the frame of a table that a terminal drew.

use super::Sweep;
use crate::words::{has_arrow, is_number, is_sentence, lines, words};

pub(super) fn sweep(sweep: &mut Sweep) {
    let all: Vec<&str> = lines(sweep.source).map(str::trim).filter(|line| !line.is_empty()).collect();
    let is_framed = |line: &str| line.starts_with('│') && line.ends_with('│');
    let has_frame = all.iter().any(|line| is_framed(line));
    let width = |line: &str| line.trim_start_matches(['-', '>', '→', '*']).split_whitespace().count();
    for (index, &line) in all.iter().enumerate().filter(|_| all.len() > 1) {
        // `Final states: q` may be a header that was badly written.
        let is_header = line
            .split_once([':', '：'])
            .is_some_and(|(name, value)| words(value).count() > 0 && (words(name).count() == 1 || !is_sentence(value)));
        let is_content = has_arrow(line) || line.contains(['\t', '|', '│']) || line.starts_with("//") || is_header;
        let has_cells = line.split([',', ';']).count() > 2
            && line.split([',', ';']).filter(|cell| words(cell).count() <= 1).count() > 1;
        let neighbours = [index.wrapping_sub(1), index + 1].into_iter().filter_map(|at| all.get(at));
        let is_aligned = !line.ends_with(['.', '?', ':', '。', '：'])
            && neighbours.filter(|other| !other.contains(':')).any(|other| width(other).abs_diff(width(line)) < 2);
        let is_heading = line.starts_with('#')
            && line.trim_start_matches('#').starts_with(' ')
            && words(line).any(|word| word.len() > 3);
        let is_prose =
            (is_sentence(line) && !is_aligned) || is_heading || line.ends_with([':', '：']) && words(line).count() > 1;
        let is_page_number = index + 1 == all.len() && is_number(line) && all[index - 1].contains(':');
        if (has_frame && !is_framed(line) && !is_header) || is_page_number || (is_prose && !is_content && !has_cells) {
            sweep.leave_out(line);
        }
    }
}
