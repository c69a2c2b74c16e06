//! Reads a grammar, and says how it was read.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::unrestricted::Unrestricted;
use lextern_core::notation::Fault;
use lextern_core::notation::grammar::{self, Any, Document, EmptyMark, Heads, Reading};

use super::analysis::Analysis;
use crate::declaration::Parameters;
use crate::prelude::*;
use crate::sheet::{Control, Widget};
use crate::subjects::grammar::options::{CLOSING, EBNF, HEADS, SYMBOLS};

pub const READINGS: Parameters = &[&SYMBOLS, &EBNF, &CLOSING, &HEADS, &Key::Empty, &Number(Key::Part), &Key::Start];

/// The value of `empty` that says that no mark but the usual ones is empty.
const NO_MARK: &str = "none";
/// A sentence shows fewer, and ends in dots.
const MOST_LISTED: usize = 30;
const MOST_STARTS: usize = 1000;
/// The work of telling how productions are meant, for each character that could be a symbol of its own.
const WORK_FOR_A_SYMBOL: usize = 320;

fn charge(sheet: &mut Sheet) -> Outcome {
    let source = sheet.request.text(sheet.text);
    if !lextern_core::notation::yacc::is_yacc(source) {
        let symbols = source.chars().filter(|c| !c.is_ascii_digit() && !c.is_whitespace()).count();
        sheet
            .budget
            .spend(source.len().saturating_mul(24).saturating_add(symbols.saturating_mul(WORK_FOR_A_SYMBOL)))?;
    }
    Ok(())
}

pub fn read(sheet: &mut Sheet) -> Result<Document, Fault> {
    let wanted = wanted(sheet);
    charge(sheet)?;
    let document = sheet.read(|source, budget| grammar::read(source, &wanted, budget))?;
    take(sheet, document)
}

fn take(sheet: &mut Sheet, document: Document) -> Result<Document, Fault> {
    check_names(sheet, &document.grammar)?;
    record(sheet, &document);
    sheet.add_notes(lextern_core::reading::signs::of_grammar(&document.grammar, &sheet.request.source));
    sheet.offer_own_notation(|| grammar::print_with_precedence(&document.grammar));
    Ok(document)
}

/// For a view that takes a grammar of any type.
pub fn either<T>(
    sheet: &mut Sheet,
    if_free: fn(&mut Sheet, &Rc<Grammar>) -> Result<T, Fault>,
    if_not: fn(&mut Sheet, &Unrestricted) -> Result<T, Fault>,
) -> Result<T, Fault> {
    let wanted = wanted(sheet);
    charge(sheet)?;
    let document = match sheet.read(|source, budget| grammar::read_any(source, &wanted, budget))? {
        Any::ContextFree(document) => {
            let grammar = take(sheet, *document)?.grammar;
            return if_free(sheet, &grammar.into());
        }
        Any::Unrestricted(document) => *document,
    };
    check_names(sheet, &document.grammar.symbols)?;
    sheet.add_notes(document.notes);
    sheet.cite(&mut document.grammar.rules.iter_enumerated().map(|(id, own)| (own.span, Sort::Production.of(id))));
    sheet.read_as(&SYMBOLS, Some(document.symbols));
    sheet.read_as(&HEADS, document.is_doubtful.then_some(Heads::Strings));
    sheet.offer_own_notation(|| grammar::unrestricted::print(&document.grammar));
    record_symbols(sheet, &document.grammar.symbols);
    if_not(sheet, &document.grammar)
}

pub fn check_names(sheet: &Sheet, grammar: &Grammar) -> Result<(), LimitPassed> {
    sheet.budget.check_names(grammar.terminals.iter().chain(&grammar.nonterminals))
}

pub fn grammar(sheet: &mut Sheet) -> Result<Rc<Grammar>, Fault> {
    Ok(Rc::new(read(sheet)?.grammar))
}

pub fn analysis(sheet: &mut Sheet) -> Result<Rc<Analysis>, Fault> {
    Ok(Analysis::new(grammar(sheet)?, &mut sheet.budget)?)
}

pub fn wanted(sheet: &Sheet) -> Reading {
    let request = sheet.request;
    Reading {
        symbols: sheet.wanted(&SYMBOLS),
        empty: request
            .option(Key::Empty)
            .map(|mark| if mark == NO_MARK { EmptyMark::None } else { EmptyMark::Mark(mark.into()) }),
        ebnf: sheet.wanted(&EBNF),
        closing: sheet.wanted(&CLOSING),
        heads: sheet.wanted(&HEADS),
        part: sheet.number(Key::Part),
        start: request.option(Key::Start).map(String::from),
    }
}

pub fn record(sheet: &mut Sheet, document: &Document) {
    let (grammar, reading, mut possible_marks) =
        (&document.grammar, document.reading.clone(), document.possible_marks.clone());
    sheet.add_notes(document.notes.clone());
    sheet.cite(&mut grammar.productions.iter_enumerated().map(|(id, own)| (own.span, Sort::Production.of(id))));
    sheet.worksheet.readings.extend(reading.part.map(|part| {
        let numbers = (1..=document.parts).map(|number| (number.to_string(), number.into()));
        let choices = numbers.chain([("0".into(), say::all_as_one().into())]).collect();
        Control { key: Key::Part, label: say::kind_grammar(), value: part.to_string(), choices, widget: Widget::List }
    }));
    sheet.read_as(&SYMBOLS, reading.symbols);
    sheet.read_as(&EBNF, reading.ebnf);
    sheet.read_as(&CLOSING, reading.closing);
    sheet.read_as(&HEADS, reading.heads);
    if let Some(empty) = reading.empty {
        let value = if let EmptyMark::Mark(mark) = empty { mark } else { NO_MARK.into() };
        if value != NO_MARK && !possible_marks.contains(&value) {
            possible_marks.push(value.clone());
        }
        let choices = possible_marks
            .into_iter()
            .map(|mark| (mark.clone(), mark.into()))
            .chain([(NO_MARK.into(), say::empty_none().into())]);
        sheet.worksheet.readings.push(Control {
            key: Key::Empty,
            label: say::empty_is(),
            value,
            choices: choices.collect(),
            widget: Widget::Buttons,
        });
    }
    let starts = grammar.nonterminals.iter_enumerated().filter(|&(id, _)| id < MOST_STARTS || id == grammar.start);
    let choices = starts.map(|(_, name)| (name.clone(), Value::Nonterminal(name.clone()))).collect();
    sheet.worksheet.readings.push(Control {
        key: Key::Start,
        label: say::start_is(),
        value: grammar.nonterminals[grammar.start].clone(),
        choices,
        widget: Widget::List,
    });
    record_symbols(sheet, grammar);
}

fn record_symbols(sheet: &mut Sheet, grammar: &Grammar) {
    let nonterminals = grammar.nonterminals.iter().take(MOST_LISTED).map(|name| Value::Nonterminal(name.clone()));
    let terminals =
        grammar.terminals.indices().take(MOST_LISTED).map(|id| Value::Terminal(grammar.terminal_name(id).into()));
    let terminals: Vec<Value> = terminals.collect();
    let terminals = if terminals.is_empty() { Value::Set(terminals) } else { Value::Sequence(terminals) };
    sheet
        .worksheet
        .summary
        .extend([say::read_nonterminals(Value::Sequence(nonterminals.collect())), say::read_terminals(terminals)]);
}
