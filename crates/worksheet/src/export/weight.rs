//! What a table costs to write, counted in empty cells. One full cell may hold a set of thousands.

use crate::Value;
use crate::model::{Item, Row, Table};

/// Rows from which the weight of a long table is estimated.
const SAMPLES: usize = 200;

fn of_value(value: &mut Value) -> usize {
    match value {
        Value::Code(text) | Value::Sign(text) | Value::State(text) => 2 + text.len() / 8,
        Value::Terminal(text) | Value::Nonterminal(text) => 2 + text.len() / 8,
        _ => 2 + value.parts().iter_mut().map(of_value).sum::<usize>(),
    }
}

fn of_row(row: Row) -> usize {
    let of_item = |mut item: Item| 2 + of_value(&mut item.value);
    4 + row.cells.len() + row.cells.into_iter().flat_map(|cell| cell.items).map(of_item).sum::<usize>()
}

/// Whether the table weighs more than `most`, by rows spread evenly over it.
pub(super) fn is_heavier(table: &Table, most: usize) -> bool {
    let stride = table.row_count / SAMPLES + 1;
    let rows = (0..table.row_count).step_by(stride).flat_map(|index| table.window(index..index + 1));
    running(rows).any(|sum| sum.saturating_mul(stride) > most)
}

/// How many of the first `count` rows weigh no more than `most` together.
pub fn rows_within(table: &Table, count: usize, most: usize) -> usize {
    running(table.window(0..count)).take_while(|&sum| sum <= most).count()
}

fn running(rows: impl Iterator<Item = Row>) -> impl Iterator<Item = usize> {
    rows.scan(0, |sum, row| {
        *sum += of_row(row);
        Some(*sum)
    })
}
