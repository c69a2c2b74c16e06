//! One step for each lexeme that is found, or for each that meets the symbol table.

use lextern_core::lexical::{Action, LexemeId, TableStyle};

use super::scan::{Scan, number};
use crate::prelude::*;

/// The lexeme's row of the symbol table.
pub(super) fn entry(scan: &Scan, id: LexemeId) -> Option<Thing> {
    scan.symbols.entry_of[id].map(|entry| Sort::Entry.of(entry))
}

pub(super) fn scanning(builder: &mut Builder, scan: &Scan) {
    if builder.has_room(scan.lexemes.len()) {
        for id in scan.lexemes.indices() {
            let rule = scan.lexemes[id].rule.map(super::rules::row_of);
            builder.step(found(scan, id)).add([Sort::Lexeme.of(id)]).add(entry(scan, id)).because(rule);
        }
    }
    conclude(builder, scan);
}

pub(super) fn conclude(builder: &mut Builder, scan: &Scan) {
    // Keywords are in the table before anything is read.
    builder
        .worksheet
        .steps
        .iter_mut()
        .take(1)
        .for_each(|first| _ = first.show((0..scan.symbols.keywords).map(|entry| Sort::Entry.of(entry))));
    builder.step(match scan.errors.len() {
        _ if scan.text.is_empty() => say::no_text(),
        0 => say::scan_done(scan.tokens.len()),
        errors => say::scan_done_with_errors(scan.tokens.len(), errors),
    });
}

/// What becomes of a lexeme, unless it is an error.
pub(super) fn outcome(scan: &Scan, id: LexemeId) -> Option<Message> {
    let (rule, is_keyword) =
        (scan.rule(id)?, scan.symbols.entry_of[id].is_some_and(|entry| entry < scan.symbols.keywords));
    let outcome = match rule.action {
        Action::Token if is_keyword => say::scan_looks_up(scan.pair(id)),
        Action::Token | Action::Character => say::scan_sends(scan.pair(id)),
        Action::Skip => say::scan_skips(),
        Action::Stop => say::scan_stops(),
    };
    Some(rule.begins.map_or(outcome.clone(), |condition| {
        say::scan_begins(outcome, scan.scanner.rules.conditions[condition].as_str())
    }))
}

pub(super) fn error(scan: &Scan, id: LexemeId) -> Message {
    let (word, position) = (scan.word(id), scan.positions[id]);
    if !scan.lexemes[id].is_unmatched() || scan.spelling(id).is_empty() {
        say::scan_reports(word, position.line, position.column)
    } else if scan.is_lex_file {
        say::scan_default_rule(word, position.line, position.column)
    } else {
        say::scan_error(word, position.line, position.column)
    }
}

fn found(scan: &Scan, id: LexemeId) -> Message {
    let (lexeme, word, rules) = (&scan.lexemes[id], scan.word(id), &scan.scanner.rules.list);
    let Some(outcome) = outcome(scan, id) else { return error(scan, id) };
    let Some([winner, others @ ..]) = lexeme.state.map(|state| &scan.scanner.matches[state][..]) else {
        return say::scan_at_end(outcome);
    };
    let (rule, name) = (&rules[*winner], Value::Terminal(rules[*winner].name.clone()));
    let rivals: Vec<Value> = others
        .iter()
        .map(|&rival| &rules[rival].name)
        .filter(|other| **other != rule.name)
        .map(|name| Value::Terminal(name.clone()))
        .collect();
    if rule.trailing.is_some() {
        say::scan_trailing(name, word, outcome)
    } else if lexeme.reached > lexeme.span.end {
        say::scan_retracts(Value::word(&scan.text[lexeme.span.start..lexeme.reached]), word, name, outcome)
    } else if rivals.is_empty() {
        say::scan_longest(word, name, outcome)
    } else {
        say::scan_first_rule(word, name, Value::List(rivals), outcome)
    }
}

pub(super) fn installing(builder: &mut Builder, scan: &Scan, style: TableStyle) {
    if builder.has_room(scan.tokens.len()) {
        let keywords = &scan.symbols.entries.raw[..scan.symbols.keywords];
        if !keywords.is_empty() {
            builder
                .step(say::keywords_preloaded(Value::list(keywords.iter().map(|entry| entry.lexeme.as_str()))))
                .add((0..keywords.len()).map(|entry| Sort::Entry.of(entry)));
        }
        for &id in &scan.tokens {
            let (word, name, entry) = (scan.word(id), Value::Terminal(scan.name(id).into()), scan.symbols.entry_of[id]);
            let sentence = match entry {
                None => say::symbol_not_entered(word, name),
                Some(entry) if entry < keywords.len() => say::symbol_keyword(word, number(entry), scan.pair(id)),
                Some(entry) if style == TableStyle::Positions => {
                    say::symbol_by_position(word, scan.place(id), number(entry))
                }
                Some(entry) if scan.symbols.entries[entry].occurrences[0] == id => {
                    say::symbol_new(word, number(entry), scan.pair(id))
                }
                Some(entry) => say::symbol_known(word, number(entry), scan.pair(id)),
            };
            builder.step(sentence).add([Sort::Lexeme.of(id)]).add(entry.map(|entry| Sort::Entry.of(entry)));
        }
    }
    let rows = scan.symbols.entries.len();
    builder.step(match style {
        _ if scan.text.is_empty() => say::no_text(),
        TableStyle::Positions => say::symbols_done_by_position(rows),
        _ if scan.symbols.keywords > 0 => say::symbols_done_with_keywords(rows, scan.symbols.keywords),
        _ => say::symbols_done(rows),
    });
}
