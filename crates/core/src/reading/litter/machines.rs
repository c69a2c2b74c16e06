//! Sentences around the lines of a machine, and the frame of a table that a terminal drew.

use super::Sweep;
use crate::reading::words::{has_arrow, is_number, is_sentence, lines, words};

pub(super) fn sweep(sweep: &mut Sweep) {
    let source = sweep.source;
    let all: Vec<&str> = lines(source).map(str::trim).filter(|line| !line.is_empty()).collect();
    let is_framed = |line: &str| line.starts_with('│') && line.ends_with('│');
    let has_frame = all.iter().any(|line| is_framed(line));
    for (index, &line) in all.iter().enumerate() {
        // `Final states: q` is a header that was badly written.
        let is_header = line
            .split_once([':', '：'])
            .is_some_and(|(_, value)| (1..6).contains(&words(value).count()) && !is_sentence(value));
        let is_content = has_arrow(line) || line.contains(['\t', '|', '│']) || line.starts_with("//") || is_header;
        let is_row = line.split([',', ';']).count() > 2
            && line.split([',', ';']).filter(|cell| words(cell).count() <= 1).count() > 1;
        let is_heading = line.starts_with('#')
            && line.trim_start_matches('#').starts_with(' ')
            && words(line).any(|word| word.len() > 3);
        if has_frame && !is_framed(line) {
            sweep.leave_out(line);
        } else if !is_content
            && !is_row
            && all.len() > 1
            && (is_sentence(line) || is_heading || line.ends_with([':', '：']) && words(line).count() > 1)
        {
            let heads_rows = all.get(index + 1).is_some_and(|next| {
                next.split_whitespace().count() == line.split_whitespace().count() && !next.contains(':')
            });
            (!heads_rows).then(|| sweep.leave_out(line));
        } else if index + 1 == all.len() && index > 0 && is_number(line) && all[index - 1].contains(':') {
            sweep.drop_as(line, crate::notation::Remark::PageNumber);
        }
    }
}
