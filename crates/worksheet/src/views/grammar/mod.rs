//! The views of a grammar. Each folder is a stage.

pub(super) mod analysis;
mod attached;
mod bottom_up;
pub(super) mod input;
mod language;
pub(super) mod parse;
pub(crate) mod reading;
mod sets;
pub(super) mod symbols;
mod tidy;
mod top_down;
pub(super) mod tree;

use std::rc::Rc;

use lextern_core::grammar::bottom_up::Method;

use super::regular;
use crate::View;
use crate::sheet::{Outcome, Sheet};
use analysis::Analysis;

pub(super) fn fill(sheet: &mut Sheet) -> Outcome {
    let document = reading::read(sheet)?;
    if matches!(sheet.request.view, View::ToAutomaton | View::ToRegex) {
        let subject = regular::subject::of_grammar(sheet, document.grammar)?;
        return regular::fill_for(sheet, &subject);
    }
    let grammar = Rc::new(document.grammar);
    let analysed = |sheet: &mut Sheet, fill: fn(&mut Sheet, &Rc<Analysis>) -> Outcome| {
        let analysis = Analysis::new(grammar.clone(), &mut sheet.budget)?;
        fill(sheet, &analysis)
    };
    match sheet.request.view {
        View::Checks => tidy::checks::fill(sheet, &grammar, &document.expansions, &document.notes),
        View::Transform => tidy::transform::fill(sheet, &grammar),
        View::Rounds => analysed(sheet, sets::rounds::fill),
        View::Ll1 => analysed(sheet, top_down::ll1::fill),
        View::Diagrams => analysed(sheet, top_down::diagrams::fill),
        View::Code => analysed(sheet, top_down::generate::fill),
        View::Lr0 => bottom_up::fill(sheet, &grammar, Method::Lr0),
        View::Slr => bottom_up::fill(sheet, &grammar, Method::Slr),
        View::Lalr => bottom_up::fill(sheet, &grammar, Method::Lalr),
        View::Lr1 => bottom_up::fill(sheet, &grammar, Method::Lr1),
        View::Classes => analysed(sheet, bottom_up::classes::fill),
        View::ToYacc => bottom_up::yacc::fill(sheet, &grammar),
        View::Parse | View::Derivation | View::Tree => parse::fill(sheet, &grammar),
        View::Pipeline => super::pipeline::fill(sheet, &grammar, None),
        View::ToPda => super::machines::pushdown::convert::from_grammar(sheet, &grammar),
        View::Derive => parse::by_hand::fill(sheet, &grammar),
        View::Words => language::words::fill(sheet, &grammar),
        View::Ambiguity => language::ambiguity::fill(sheet, &grammar),
        View::Compare => language::compare::fill(sheet, &grammar),
        _ => analysed(sheet, sets::members::fill),
    }
}
