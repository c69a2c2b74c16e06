//! The views of a lexer: its tables, its automata, how it scans, and code for it.

mod automata;
mod buffers;
mod diagrams;
mod generate;
#[cfg(feature = "json")]
mod json;
mod panels;
mod pointers;
mod rules;
mod scan;
mod steps;
mod tables;
mod watch;

use crate::View;
use crate::sheet::{Outcome, Sheet};

pub(super) fn fill(sheet: &mut Sheet) -> Outcome {
    let lexer = rules::read(sheet)?;
    match sheet.request.view {
        View::Rules => rules::fill(sheet, &lexer),
        View::Nfa | View::Dfa | View::Minimal => automata::fill(sheet, &lexer.scanner.rules),
        View::Each | View::Diagrams => diagrams::fill(sheet, &lexer.scanner.rules),
        View::Fail => diagrams::fill_trial(sheet, lexer),
        View::Scan => watch::fill(sheet, lexer),
        View::Buffers => buffers::fill(sheet, lexer),
        View::Code => generate::fill(sheet, &lexer),
        _ => tables::fill(sheet, lexer),
    }
}
