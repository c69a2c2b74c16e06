//! A grammar, as the marker reads it.

use lextern_core::Span;
use lextern_core::grammar::Grammar;
use lextern_core::judging::Language;
use lextern_notation::grammar::{self, EmptyMark, Reading};
use lextern_notation::{Fault, Note};
use lextern_practice::{Model, Symbols, Written};

use crate::options::{CLOSING, EBNF, HEADS, SYMBOLS};
use crate::prelude::*;
use crate::reading::NO_MARK;

pub fn read(written: &mut Written) -> Result<Model, Fault> {
    let (text, symbols) = (written.text, written.symbols);
    let mark = |mark: &str| if mark == NO_MARK { EmptyMark::None } else { EmptyMark::Mark(mark.into()) };
    let mut wanted = Reading {
        symbols: written.wanted(&SYMBOLS),
        ebnf: written.wanted(&EBNF),
        closing: written.wanted(&CLOSING),
        heads: written.option(key::HEADS).and_then(|name| HEADS.named(name)),
        empty: written.option(key::EMPTY).map(mark),
        part: written.option(key::PART).and_then(|number| number.parse().ok()),
        start: written.option(key::START).map(String::from),
        terminals: symbols.terminals.iter().filter(|name| name.chars().count() > 1).cloned().collect(),
    };
    written.or_quoted(&['#', '$']);
    if !text.contains('|') {
        written.or_replaced("/", "|", |before, after| !before.ends_with(['/', '*']) && !after.starts_with(['/', '*']));
    }
    let mut document = grammar::read(text, &wanted, &mut written.reader)?;
    if matches!(&document.reading.empty, Some(EmptyMark::Mark(mark)) if symbols.has(mark))
        && !written.is_chosen(key::EMPTY)
    {
        wanted.empty = Some(EmptyMark::None);
        document = grammar::read(text, &wanted, &mut written.reader)?;
    }
    written.read_as(&SYMBOLS, document.reading.symbols);
    written.read_as(&EBNF, document.reading.ebnf);
    written.read_as(&CLOSING, document.reading.closing);
    // The grammar of the question is often copied above the answer.
    if document.parts > 1 {
        written.or_with(key::PART, &document.parts.to_string());
    }
    let spare = document.possible_marks.iter().filter(|mark| !symbols.has(mark));
    spare
        .map(String::as_str)
        .chain(document.reading.empty.as_ref().map(|_| NO_MARK))
        .for_each(|mark| written.or_with(key::EMPTY, mark));

    let mut grammar = document.grammar;
    written.reader.budget.check_names(grammar.terminals.iter().chain(&grammar.nonterminals))?;
    // The first head is not meant to start, if it never leads to the usual start symbol.
    let reached = grammar.reachable(|_| true);
    let usual = |name: &&String| *name == "S" || symbols.nonterminals.first() == Some(name);
    let unreached = grammar.nonterminals.iter_enumerated().filter(|&(id, _)| !reached[id]).map(|named| named.1);
    unreached.filter(usual).for_each(|name| written.or_with(key::START, name));
    match_cases(&mut grammar, symbols);
    written.notes = document.notes;
    let is_closed = document.reading.closing == Some(true) && symbols.has(";");
    let closing = text.trim_end().rmatches(';').next().filter(|_| is_closed && text.trim_end().ends_with(';'));
    written.notes.extend(closing.map(|sign| Note::new(Span::of(sign, text), say::semicolon_taken_for_end())));
    let language = Some(Language::of_grammar(&grammar, &mut written.reader.budget)?);
    Ok(Model { printed: grammar::print(&grammar), language, grammar: Some(grammar.into()), ..Model::default() })
}

/// `ID` is the exercise's `id`. A single capital is more likely a nonterminal without productions.
fn match_cases(grammar: &mut Grammar, symbols: &Symbols) {
    for id in grammar.terminals.indices() {
        let name = &grammar.terminals[id];
        let is_free = |known: &&String| !grammar.terminals.raw.contains(known);
        let meant = symbols.terminals.iter().filter(is_free).find(|known| known.to_lowercase() == name.to_lowercase());
        if let Some(meant) = meant.filter(|_| name.chars().count() > 1 && !symbols.has(name)) {
            grammar.terminals[id] = meant.clone();
        }
    }
}
