//! One step for each lexeme that is found, or for each that meets the symbol table.

use lextern_core::lexical::{Action, LexemeId, TableStyle};

use super::scan::{Scan, number};
use crate::sheet::{Sheet, Sort};
use crate::{Message, Value, say};

pub(super) fn scanning(sheet: &mut Sheet, scan: &Scan) {
    if sheet.has_room(scan.lexemes.len()) {
        for id in scan.lexemes.indices() {
            sheet
                .step(found(scan, id))
                .add([Sort::Lexeme.of(id)])
                .add(scan.symbols.entry_of[id].map(|entry| Sort::Entry.of(entry)));
        }
    }
    sheet.step(match scan.errors.len() {
        _ if scan.text.is_empty() => say::no_text(),
        0 => say::scan_done(scan.tokens.len()),
        errors => say::scan_done_with_errors(scan.tokens.len(), errors),
    });
}

fn found(scan: &Scan, id: LexemeId) -> Message {
    let (lexeme, word) = (&scan.lexemes[id], scan.word(id));
    let Some(rule) = scan.rule(id) else {
        return say::scan_error(word, scan.positions[id].line, scan.positions[id].column);
    };
    let outcome = match rule.action {
        Action::Token => say::scan_sends(scan.pair(id)),
        Action::Skip => say::scan_skips(),
    };
    let name = Value::Terminal(rule.name.clone());
    let rivals = scan
        .scanner
        .matching_rules(lexeme)
        .iter()
        .map(|&rival| &scan.rules.0[rival].name)
        .filter(|other| **other != rule.name);
    let rivals: Vec<Value> = rivals.map(|name| Value::Terminal(name.clone())).collect();
    if lexeme.reached > lexeme.span.end {
        say::scan_retracts(Value::word(&scan.text[lexeme.span.start..lexeme.reached]), word, name, outcome)
    } else if rivals.is_empty() {
        say::scan_longest(word, name, outcome)
    } else {
        say::scan_first_rule(word, name, Value::List(rivals), outcome)
    }
}

pub(super) fn installing(sheet: &mut Sheet, scan: &Scan, style: TableStyle) {
    if sheet.has_room(scan.tokens.len()) {
        for &id in &scan.tokens {
            let (word, name, entry) = (scan.word(id), Value::Terminal(scan.name(id).into()), scan.symbols.entry_of[id]);
            let sentence = match entry {
                None => say::symbol_not_entered(word, name),
                Some(entry) if style == TableStyle::Positions => {
                    say::symbol_by_position(word, scan.place(id), number(entry))
                }
                Some(entry) if scan.symbols.entries[entry].occurrences[0] == id => {
                    say::symbol_new(word, number(entry), scan.pair(id))
                }
                Some(entry) => say::symbol_known(word, number(entry), scan.pair(id)),
            };
            sheet.step(sentence).add([Sort::Lexeme.of(id)]).add(entry.map(|entry| Sort::Entry.of(entry)));
        }
    }
    let rows = scan.symbols.entries.len();
    sheet.step(match style {
        _ if scan.text.is_empty() => say::no_text(),
        TableStyle::Lexemes => say::symbols_done(rows),
        TableStyle::Positions => say::symbols_done_by_position(rows),
    });
}
