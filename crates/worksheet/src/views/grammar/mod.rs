//! The views of a grammar: its sets, its LL(1) table, and parses.

mod analysis;
mod ll1;
mod parse;
pub(super) mod reading;
mod sets;
pub(super) mod symbols;
mod tree;

use crate::View;
use crate::sheet::{Outcome, Sheet};

pub(super) fn fill(sheet: &mut Sheet) -> Outcome {
    let grammar = reading::read(sheet)?;
    let analysis = analysis::Analysis::new(grammar, &mut sheet.budget)?;
    match sheet.request.view {
        View::Ll1 => ll1::fill(sheet, &analysis),
        View::Parse => parse::fill(sheet, &analysis),
        _ => sets::fill(sheet, &analysis),
    }
}
