//! A grammar with semantic rules, in braces or in a second column.
//!
//! The [`actions`] are cut out and the [`occurrences`] lose their numbers, which leaves a plain grammar with every
//! byte in its place. The actions are read as [`statements`], and their names are [`resolve`]d in their productions.

mod actions;
mod missing;
mod occurrences;
mod print;
mod resolve;
mod statements;
mod words;

pub use print::print;

use super::grammar::{self, Reading};
use super::{Cause, Fault, Remark};
use crate::Budget;
use crate::attributes::Definition;
use crate::attributes::class::out_of_turn;

pub struct Document {
    pub definition: Definition,
    /// How the grammar was read, with all the notes.
    pub grammar: grammar::Document,
}

/// Whether `source` has a semantic rule.
pub fn has_rules(source: &str) -> bool {
    let is_rule = |action: &actions::Action| {
        // A call that is not set off from the body, as in `S → print(E)`, is more of the body.
        let before = &source[..action.text.start];
        let is_set_off = before.ends_with(['{', '\t']) || before.ends_with("  ") || before.ends_with("| ");
        let text = &source[action.text.range()];
        text.contains('.') || (text.contains('(') && is_set_off && !before.trim_end().ends_with(['>', '→', '=']))
    };
    actions::cut_out(source).is_ok_and(|(_, actions)| actions.iter().any(is_rule))
}

pub fn read(source: &str, wanted: &Reading, budget: &mut Budget) -> Result<Document, Fault> {
    budget.check(crate::Limit::Expression, source.len())?;
    let (text, actions) = actions::cut_out(source)?;
    let mut notes = Vec::new();
    let statements: Vec<_> = actions
        .iter()
        .map(|action| statements::read(source, action.text, budget, &mut notes))
        .collect::<Result<_, _>>()?;
    let wanted = Reading { ebnf: Some(false), closing: Some(false), part: Some(0), ..wanted.clone() };
    let numbered = grammar::read_productions(&text, &Reading { start: None, ..wanted.clone() }, budget)?.grammar;
    let (text, suffixes, places) = occurrences::strip(&text, &numbered, &statements);
    let mut document = grammar::read_productions(&text, &wanted, budget)?;
    occurrences::paint(&places, &mut budget.gloss);
    actions.iter().for_each(|action| action.paint(&mut budget.gloss));
    if let Some(note) = document.notes.iter().find(|note| note.remark == Remark::DuplicateProduction) {
        return Err(Cause::ProductionTwice.at(note.span));
    }
    let placed: Vec<_> = actions.iter().map(|action| action.start).zip(statements).collect();
    let definition = resolve::definition(&document, &suffixes, &placed, &mut notes)?;
    if let Some(blame) = out_of_turn(&definition).filter(|_| definition.is_scheme) {
        let (rule, name) = (
            &definition.semantics[blame.production].rules[blame.rule],
            definition.name(blame.production, blame.attribute),
        );
        return Err(if rule.reads.contains(&blame.attribute) {
            Cause::ReadTooEarly { name }
        } else {
            Cause::SetTooLate { name }
        }
        .at(rule.span));
    }
    document.notes.extend(notes);
    (document.reading.ebnf, document.reading.closing, document.reading.part) = (None, None, None);
    Ok(Document { definition, grammar: document })
}
