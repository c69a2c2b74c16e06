//! The views of a regular language, whether it is given by an expression or by an automaton.

mod dfa;
mod diagram;
mod labels;
mod machine;
mod minimal;
mod nfa;
mod run;
pub(super) mod subject;
mod transitions;

use crate::View;
use crate::sheet::{Outcome, Sheet};

pub(super) fn fill(sheet: &mut Sheet) -> Outcome {
    let subject = subject::read(sheet)?;
    match sheet.request.view {
        View::Dfa => dfa::fill(sheet, &subject),
        View::Minimal => minimal::fill(sheet, &subject),
        View::Run => run::fill(sheet, &subject),
        _ => nfa::fill(sheet, &subject),
    }
}
