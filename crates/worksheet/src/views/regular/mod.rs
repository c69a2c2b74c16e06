//! The views of a regular language, whether it is given by an expression, an automaton or a regular grammar.
//!
//! Each folder is a stage. [`subject`] reads the document, and [`show`] has what all stages draw with.

mod convert;
mod language;
mod minimize;
mod runs;
pub(super) mod show;
pub(crate) mod subject;
mod to_dfa;
mod to_nfa;

use crate::View;
use crate::sheet::{Outcome, Sheet};
use subject::Subject;

pub(super) fn fill(sheet: &mut Sheet) -> Outcome {
    subject::read(sheet).and_then(|subject| fill_for(sheet, &subject))
}

pub(crate) fn fill_basic(sheet: &mut Sheet) -> Outcome {
    subject::read_basic(sheet).and_then(|subject| construct(sheet, &subject))
}

/// Whether the view belongs to the stages from the NFA to the runs.
pub(crate) fn is_construction(view: View) -> bool {
    use View::*;
    !matches!(view, ToRegex | Arden | ToGrammar | ToAutomaton | Combine | Words | Compare | Pump)
}

pub(super) fn fill_for(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    match sheet.request.view {
        View::ToRegex => convert::elimination::fill(sheet, subject),
        View::Arden => convert::arden::fill(sheet, subject),
        View::ToGrammar => convert::to_grammar::fill(sheet, subject),
        View::ToAutomaton => convert::to_automaton::fill(sheet, subject),
        View::Combine => convert::combine::fill(sheet, subject),
        View::Words => language::words::fill(sheet, subject),
        View::Compare => language::compare::fill(sheet, subject),
        View::Pump => language::pump::fill(sheet, subject),
        _ => construct(sheet, subject),
    }
}

fn construct(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    match (sheet.request.view, subject) {
        (View::Tree, Subject::Expression(expression)) => to_nfa::tree::fill(sheet, expression),
        (View::Refine, Subject::Expression(expression)) => to_nfa::refine::fill(sheet, expression),
        (View::Followpos, Subject::Expression(expression)) => to_dfa::followpos::fill(sheet, expression),
        (View::Direct, Subject::Expression(expression)) => to_dfa::direct::fill(sheet, expression),
        (View::Dfa, _) => to_dfa::subsets::fill(sheet, subject),
        (View::Closure, _) => to_dfa::closure::fill(sheet, subject),
        (View::Minimal | View::Splitting, _) => minimize::rounds::fill(sheet, subject),
        (View::Pairs, _) => minimize::pairs::fill(sheet, subject),
        (View::Run, _) => runs::run::fill(sheet, subject),
        (View::Paths, _) => runs::paths::fill(sheet, subject),
        (View::Driver, _) => runs::driver::fill(sheet, subject),
        _ => to_nfa::thompson::fill(sheet, subject),
    }
}
