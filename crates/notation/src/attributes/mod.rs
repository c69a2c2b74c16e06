//! A grammar with semantic rules, in braces or in a second column.
//!
//! The [`actions`] are cut out and the [`occurrences`] lose their numbers, which leaves a plain grammar with every
//! byte in its place. The actions are read as [`statements`], and their names are [`resolve`]d in their productions.

mod actions;
mod bare_names;
mod fragment;
mod lexemes;
mod missing;
mod occurrences;
mod print;
mod resolve;
mod scope;
mod statements;
mod words;

use lextern_core::attributes::Definition;
use lextern_core::attributes::class::out_of_turn;
pub use print::print;

use super::Fault;
use super::grammar::{self, Reading};
use crate::text::Cursor;
use crate::{Reader, say};

impl crate::Kind {
    pub const ATTRIBUTES: Self = Self("attributes");
}

pub struct AttributeDocument {
    pub definition: Definition,
    /// How the grammar was read, with all the notes.
    pub grammar: grammar::GrammarDocument,
}

/// Whether `source` has a semantic rule.
pub fn has_rules(source: &str) -> bool {
    let is_rule = |action: &actions::Action| {
        // A call that is not set off from the body, as in `S → print(E)`, is more of the body.
        let before = &source[..action.text.start];
        let is_cell = source[action.text.end..].starts_with('|');
        let is_set_off = before.ends_with(['{', '\t']) || before.ends_with("  ") || (before.ends_with("| ") && is_cell);
        let last = before.trim_end().chars().next_back();
        let begins_body = matches!(last, Some('>' | '→' | '=')) || (last == Some('|') && !is_cell);
        let text = &source[action.text.range()];
        let is_print = action.start < action.text.start && actions::is_print(Cursor::new(source, action.text));
        is_print || text.contains('.') || (text.contains('(') && is_set_off && !begins_body)
    };
    actions::cut_out(source).is_ok_and(|(_, actions)| actions.iter().any(is_rule))
}

pub fn read(source: &str, wanted: &Reading, reader: &mut Reader) -> Result<AttributeDocument, Fault> {
    reader.budget.check(lextern_core::Limit::Expression, source.len())?;
    let (text, actions) = actions::cut_out(source)?;
    let mut notes = Vec::new();
    let statements: Vec<_> = actions
        .iter()
        .map(|action| statements::read(source, action.text, reader, &mut notes))
        .collect::<Result<_, _>>()?;
    let wanted = Reading { ebnf: Some(false), closing: Some(false), part: Some(0), ..wanted.clone() };
    let numbered = grammar::read_productions(&text, &Reading { start: None, ..wanted.clone() }, reader)?.grammar;
    let (text, suffixes, places) = occurrences::strip(&text, &numbered, &statements);
    let mut document = grammar::read_productions(&text, &wanted, reader)?;
    occurrences::paint(&places, &mut reader.gloss);
    actions.iter().for_each(|action| action.paint(&mut reader.gloss));
    if let Some(note) = document.notes.iter().find(|note| note.message.is(say::duplicate_production)) {
        return Err(Fault::in_line(note.span, say::production_twice()));
    }
    let placed: Vec<_> = actions.iter().map(|action| action.start).zip(statements).collect();
    let is_fragment = fragment::open(&mut document, &placed);
    let mut definition = resolve::definition(&document, &suffixes, &placed, is_fragment, &mut notes)?;
    definition.grammar.declared.patterns = lexemes::patterns(&definition);
    if let Some(blame) = out_of_turn(&definition).filter(|_| definition.is_scheme) {
        let (rule, name) = (
            &definition.semantics[blame.production].rules[blame.rule],
            definition.name(blame.production, blame.attribute),
        );
        let is_read = rule.reads.contains(&blame.attribute);
        let message = if is_read { say::read_too_early(name) } else { say::set_too_late(name) };
        return Err(Fault::new(rule.span, message).hint(say::hint_scheme()));
    }
    document.notes.extend(notes);
    (document.reading.ebnf, document.reading.closing, document.reading.part) = (None, None, None);
    Ok(AttributeDocument { definition, grammar: document })
}
