//! Reads a grammar, and says how it was read.

use lextern_core::grammar::Grammar;
use lextern_core::grammar::unrestricted::Unrestricted;
use lextern_notation::Fault;
use lextern_notation::grammar::{self, Any, EmptyMark, GrammarDocument, Heads, Reading};
use lextern_notation::jflap::write::{self, Saved};
use lextern_worksheet::subject::Parameters;
use lextern_worksheet::{Control, EMPTY, Labelled, Widget};

use super::analysis::Analysis;
use crate::chain::offer_result;
use crate::options::{CLOSING, EBNF, HEADS, SYMBOLS};
use crate::prelude::*;

pub const READINGS: Parameters = &[
    &SYMBOLS,
    &EBNF,
    &CLOSING,
    &HEADS,
    &EMPTY,
    &Labelled(Number(key::PART), say::kind_grammar),
    &Labelled(key::START, say::start_is),
];

/// The value of `empty` that says that no mark but the usual ones is empty.
pub const NO_MARK: &str = "none";
/// A sentence shows fewer, and ends in dots.
const MOST_LISTED: usize = 30;
const MOST_STARTS: usize = 1000;
/// The work of telling how productions are meant, for each character that could be a symbol of its own.
const WORK_FOR_A_SYMBOL: usize = 320;

fn charge(builder: &mut Builder) -> Outcome {
    let source = builder.request.text(builder.text);
    if !lextern_notation::yacc::is_yacc(source) {
        let symbols = source.chars().filter(|c| !c.is_ascii_digit() && !c.is_whitespace()).count();
        builder
            .budget
            .spend(source.len().saturating_mul(24).saturating_add(symbols.saturating_mul(WORK_FOR_A_SYMBOL)))?;
    }
    Ok(())
}

pub fn read(builder: &mut Builder) -> Result<GrammarDocument, Fault> {
    let wanted = wanted(builder);
    charge(builder)?;
    let document = builder.read(|source, reader| grammar::read(source, &wanted, reader))?;
    take(builder, document)
}

/// Where the productions have no end marker, an input may show which one the user writes.
pub fn take_end_marker(builder: &Builder, grammar: &mut Grammar) {
    let is_typed =
        !builder.request.scans_text() && builder.request.inputs.iter().any(|input| input.trim_end().ends_with('#'));
    let is_free = !grammar.declared.has_end_marker
        && grammar.terminals.iter().all(|name| !name.contains(['#', '[']) || name == "[");
    grammar.declared.ends_with_hash |= is_typed && is_free;
}

fn take(builder: &mut Builder, mut document: GrammarDocument) -> Result<GrammarDocument, Fault> {
    take_end_marker(builder, &mut document.grammar);
    offer_result(builder, &document.grammar);
    check_names(builder, &document.grammar)?;
    record(builder, &document);
    builder.add_notes(lextern_notation::signs::of_grammar(&document.grammar, &builder.request.source));
    builder.offer_own_notation(|| grammar::print_with_precedence(&document.grammar));
    Ok(document)
}

/// For a view that takes a grammar of any type.
pub fn either<T>(
    builder: &mut Builder,
    if_free: fn(&mut Builder, &Rc<Grammar>) -> Result<T, Fault>,
    if_not: fn(&mut Builder, &Unrestricted) -> Result<T, Fault>,
) -> Result<T, Fault> {
    let wanted = wanted(builder);
    charge(builder)?;
    let document = match builder.read(|source, reader| grammar::read_any(source, &wanted, reader))? {
        Any::ContextFree(document) => {
            let grammar = take(builder, *document)?.grammar;
            return if_free(builder, &grammar.into());
        }
        Any::Unrestricted(document) => *document,
    };
    check_names(builder, &document.grammar.symbols)?;
    builder.add_notes(document.notes);
    builder.cite(&mut document.grammar.rules.iter_enumerated().map(|(id, rule)| (rule.span, Sort::Production.of(id))));
    builder.read_as(&SYMBOLS, Some(document.symbols));
    builder.read_as(&HEADS, document.is_doubtful.then_some(Heads::Strings));
    builder.offer_own_notation(|| grammar::unrestricted::print(&document.grammar));
    record_symbols(builder, &document.grammar.symbols);
    if_not(builder, &document.grammar)
}

pub fn check_names(builder: &Builder, grammar: &Grammar) -> Result<(), LimitPassed> {
    builder.budget.check_names(grammar.terminals.iter().chain(&grammar.nonterminals))
}

pub fn grammar(builder: &mut Builder) -> Result<Rc<Grammar>, Fault> {
    Ok(Rc::new(read(builder)?.grammar))
}

pub fn analysis(builder: &mut Builder) -> Result<Rc<Analysis>, Fault> {
    Ok(Analysis::new(grammar(builder)?, &mut builder.budget)?)
}

pub fn wanted(builder: &Builder) -> Reading {
    let request = builder.request;
    Reading {
        symbols: builder.wanted(&SYMBOLS),
        empty: request
            .option(key::EMPTY)
            .map(|mark| if mark == NO_MARK { EmptyMark::None } else { EmptyMark::Mark(mark.into()) }),
        ebnf: builder.wanted(&EBNF),
        closing: builder.wanted(&CLOSING),
        heads: builder.wanted(&HEADS),
        part: builder.number(key::PART),
        start: request.option(key::START).map(String::from),
        terminals: Vec::new(),
    }
}

pub fn record(builder: &mut Builder, document: &GrammarDocument) {
    let (grammar, reading, mut possible_marks) =
        (&document.grammar, document.reading.clone(), document.possible_marks.clone());
    builder.add_notes(document.notes.clone());
    builder.cite(
        &mut grammar.productions.iter_enumerated().map(|(id, production)| (production.span, Sort::Production.of(id))),
    );
    builder.worksheet.readings.extend(reading.part.map(|part| {
        let numbers = (1..=document.parts).map(|number| (number.to_string(), number.into()));
        let choices = numbers.chain([("0".into(), say::all_as_one().into())]).collect();
        Control { key: key::PART, label: say::kind_grammar(), value: part.to_string(), choices, widget: Widget::List }
    }));
    builder.read_as(&SYMBOLS, reading.symbols);
    builder.read_as(&EBNF, reading.ebnf);
    builder.read_as(&CLOSING, reading.closing);
    builder.read_as(&HEADS, reading.heads);
    if let Some(empty) = reading.empty {
        let value = if let EmptyMark::Mark(mark) = empty { mark } else { NO_MARK.into() };
        if value != NO_MARK && !possible_marks.contains(&value) {
            possible_marks.push(value.clone());
        }
        let choices = possible_marks
            .into_iter()
            .map(|mark| (mark.clone(), mark.into()))
            .chain([(NO_MARK.into(), say::empty_none().into())]);
        builder.worksheet.readings.push(Control {
            key: key::EMPTY,
            label: say::empty_is(),
            value,
            choices: choices.collect(),
            widget: Widget::Buttons,
        });
    }
    let starts = grammar.nonterminals.iter_enumerated().filter(|&(id, _)| id < MOST_STARTS || id == grammar.start);
    let choices = starts.map(|(_, name)| (name.clone(), Value::Nonterminal(name.clone()))).collect();
    builder.worksheet.readings.push(Control {
        key: key::START,
        label: say::start_is(),
        value: grammar.nonterminals[grammar.start].clone(),
        choices,
        widget: Widget::List,
    });
    record_symbols(builder, grammar);
}

fn record_symbols(builder: &mut Builder, grammar: &Grammar) {
    let nonterminals = grammar.nonterminals.iter().take(MOST_LISTED).map(|name| Value::Nonterminal(name.clone()));
    let terminals =
        grammar.terminals.indices().take(MOST_LISTED).map(|id| Value::Terminal(grammar.terminal_name(id).into()));
    let terminals: Vec<Value> = terminals.collect();
    let terminals = if terminals.is_empty() { Value::Set(terminals) } else { Value::Sequence(terminals) };
    builder
        .worksheet
        .summary
        .extend([say::read_nonterminals(Value::Sequence(nonterminals.collect())), say::read_terminals(terminals)]);
}

pub fn for_jflap(builder: &mut Builder) -> Result<Saved, Fault> {
    either(builder, |_, grammar| write::grammar(&(&**grammar).into()), |_, grammar| write::grammar(grammar))
}
