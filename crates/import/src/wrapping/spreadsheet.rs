//! A table that a spreadsheet saved as CSV, as the `csv` crate reads it.

use lextern_core::Span;

use crate::Mapped;
use crate::words::lines;

/// The table with tabs between its cells, if any of them is quoted. The reader takes the others as they are.
pub(super) fn with_tabs(source: &str) -> Option<Mapped> {
    let first = lines(source).next()?;
    let declared = first.trim_matches([' ', '"']).strip_prefix("sep=").and_then(|rest| rest.bytes().next());
    let table = &source[if declared.is_some() { first.len() } else { 0 }..];
    let records = |separator: u8| {
        // Unless it is told otherwise, the reader refuses rows of unequal length, and so any text that is no table.
        let mut reader =
            csv::ReaderBuilder::new().has_headers(false).delimiter(separator).from_reader(table.as_bytes());
        let records = reader.records().collect::<Result<Vec<_>, _>>().ok()?;
        let is_quoted = table.starts_with('"') || table.contains(&format!("{}\"", char::from(separator)));
        let is_edge = |record: &csv::StringRecord| record[0].contains(':') && record[0].contains(['>', '→']);
        (is_quoted && records.len() > 1 && records[0].len() > 1 && !records.iter().any(is_edge)).then_some(records)
    };
    let records = declared.into_iter().chain(*b",;").filter(|_| table.contains('"')).find_map(records)?;
    let starts = records.iter().filter_map(|record| Some(record.position()?.byte() as usize));
    let starts = Vec::from_iter(starts.chain([table.len()]));
    let mut out = Mapped::default();
    for (record, ends) in records.iter().zip(starts.windows(2)) {
        let (row, mut at) = (table.get(ends[0]..ends[1])?.trim(), 0);
        for (index, cell) in record.iter().enumerate() {
            // A cell is where its text is, unless the spreadsheet has doubled a quote in it.
            let place = row[at..].find(cell).map(|offset| &row[at + offset..][..cell.len()]);
            at = place.map_or(at, |place| Span::of(place, row).end);
            let text = Vec::from_iter(cell.split_whitespace()).join(" ");
            let end = if index + 1 < record.len() { '\t' } else { '\n' };
            out.put(&format!("{text}{end}"), Span::of(place.unwrap_or(row), source));
        }
    }
    Some(out)
}
