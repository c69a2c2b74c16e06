//! Reads the document, and the second one that it is compared or combined with.

use lextern_core::chars::CharSet;
use lextern_core::grammar::Grammar;
use lextern_core::names::primed;
use lextern_core::notation::regex::{Plus, Printer, Reading};
use lextern_core::notation::{self, Cause, Fault};
use lextern_core::reading::signs;
use lextern_core::regular::convert::linear::{self, Side};
use lextern_core::regular::{Nfa, StateId};

use super::{Expression, Linear, Subject};
use crate::prelude::*;
use crate::request::setting::OTHER_KIND;
use crate::sheet::{Control, Widget};
use crate::subjects::regular::options::{COLUMNS, DEFINITIONS, DOT, OPERATIONS, OTHER_PLUS, PLUS};
use crate::subjects::regular::show::machine::{Layout, Machine};
use crate::wording::Text;

pub fn wanted_reading(sheet: &Sheet) -> Reading {
    Reading {
        plus: sheet.wanted(&PLUS),
        dot: sheet.wanted(&DOT),
        definitions: sheet.wanted(&DEFINITIONS),
        operations: sheet.wanted(&OPERATIONS),
        empty: sheet.request.option(Key::Empty).and_then(|mark| mark.parse().ok()),
    }
}

pub fn record_reading(sheet: &mut Sheet, reading: Reading) {
    sheet.read_as(&PLUS, reading.plus);
    sheet.read_as(&DOT, reading.dot);
    sheet.read_as(&DEFINITIONS, reading.definitions);
    sheet.read_as(&OPERATIONS, reading.operations);
    sheet.worksheet.readings.extend(reading.empty.map(|mark| Control {
        key: Key::Empty,
        label: say::empty_is(),
        value: mark.into(),
        choices: vec![(mark.into(), mark.into())],
        widget: Widget::Buttons,
    }));
}

/// An expression or an automaton.
pub fn read(sheet: &mut Sheet) -> Result<Subject, Fault> {
    let source = &sheet.request.source;
    match sheet.request.kind {
        Kind::Automaton => {
            let columns = sheet.wanted(&COLUMNS);
            let document = sheet.read(|source, budget| notation::automaton::read(source, columns, budget))?;
            sheet.read_as(&COLUMNS, document.columns);
            let (count, is_deterministic) = (document.nfa.state_count(), document.nfa.is_deterministic());
            sheet.worksheet.summary.push(if is_deterministic { say::read_dfa(count) } else { say::read_nfa(count) });
            sheet.worksheet.is_rewritten |= document.has_added_states || document.columns.is_some();
            sheet.offer_own_notation(|| notation::automaton::print_drawn(&document.nfa, &document.states));
            of_automaton(sheet, document)
        }
        _ => {
            let (wanted, alphabet) = (wanted_reading(sheet), alphabet(sheet));
            let document =
                sheet.read(|source, budget| notation::regex::read_over(source, wanted, alphabet.clone(), budget))?;
            sheet
                .cite(&mut document.regex.nodes().iter_enumerated().map(|(id, own)| (own.span, Sort::Fragment.of(id))));
            sheet.add_notes(signs::of_expressions(source));
            let whole = Printer { plus: Plus::Repeat, names: false, width: usize::MAX };
            sheet.offer_own_notation(|| whole.print(&document.regex, document.regex.root()));
            record_reading(sheet, document.reading);
            let shown =
                Printer { plus: Plus::Repeat, names: true, width: 70 }.print(&document.regex, document.regex.root());
            sheet.worksheet.summary.push(match document.name.clone() {
                Some(name) => say::read_definition(name, shown),
                None => say::read_expression(shown),
            });
            Ok(of_expression(sheet, document))
        }
    }
}

pub fn other_kind(sheet: &Sheet) -> Kind {
    sheet.origins.1.other_kind.unwrap_or(Kind::Regex)
}

/// Reads the second document and hands it to `then`. A fault on the way is the second document's.
pub fn read_other<T>(sheet: &mut Sheet, then: fn(&Subject, &mut Sheet) -> Result<T, Fault>) -> Result<T, Fault> {
    sheet.text = Text::Other;
    if sheet.request.other.trim().is_empty() {
        return Err(Fault { span: Default::default(), cause: Cause::NoSecondDocument });
    }
    let kind = other_kind(sheet);
    sheet.read_as(&OTHER_KIND, Some(kind));
    let subject = match kind {
        Kind::Grammar => {
            let document = sheet.read(|source, budget| notation::grammar::read(source, &Default::default(), budget))?;
            sheet.add_notes(document.notes);
            of_grammar(sheet, document.grammar)?
        }
        Kind::Automaton => sheet
            .read(|source, budget| notation::automaton::read(source, None, budget))
            .and_then(|document| of_automaton(sheet, document))?,
        _ => {
            // What the user chose holds for both texts; what was inferred for the first does not.
            let chosen = |key: Key| sheet.request.options.contains_key(&key);
            let plus = sheet.wanted(&OTHER_PLUS).or(sheet.wanted(&PLUS).filter(|_| chosen(Key::Plus)));
            let dot = sheet.wanted(&DOT).filter(|_| chosen(Key::Dot));
            let (wanted, alphabet) = (Reading { plus, dot, ..Reading::default() }, alphabet(sheet));
            let document =
                sheet.read(|source, budget| notation::regex::read_over(source, wanted, alphabet.clone(), budget))?;
            sheet.read_as(&OTHER_PLUS, document.reading.plus);
            of_expression(sheet, document)
        }
    };
    let result = then(&subject, sheet)?;
    sheet.text = Text::Source;
    Ok(result)
}

fn alphabet(sheet: &Sheet) -> Option<CharSet> {
    sheet
        .request
        .option(Key::Alphabet)
        .filter(|characters| !characters.is_empty())
        .map(|characters| characters.chars().collect())
}

/// `nfa` over the alphabet that the request gives, if it gives one.
pub(super) fn over_alphabet(sheet: &Sheet, nfa: Nfa) -> Nfa {
    alphabet(sheet).map(|alphabet| nfa.over(&alphabet)).unwrap_or(nfa)
}

fn of_expression(sheet: &mut Sheet, document: notation::regex::Document) -> Subject {
    sheet.add_notes(document.notes);
    Subject::Expression(Expression { regex: document.regex, plus: document.reading.plus.unwrap_or(Plus::Repeat) })
}

fn of_automaton(sheet: &mut Sheet, document: notation::automaton::Document) -> Result<Subject, Fault> {
    sheet.add_notes(document.notes);
    sheet.add_notes(signs::of_states(&document.states, sheet.request.text(sheet.text)));
    crate::subjects::shared::drawing::show_notes(sheet, &document.states.drawing);
    let layout = Layout::ByHand(document.states.drawing);
    let nfa = over_alphabet(sheet, document.nfa);
    let machine = Machine::new(Layer::Nfa, nfa, document.states.names, layout, &mut sheet.budget)?;
    sheet.cite(&mut document.states.mentions.iter().map(|&(span, state)| (span, machine.state(state))));
    // Cutting labels down to an alphabet may take edges away.
    if alphabet(sheet).is_none() {
        sheet.cite(&mut document.edges.iter().map(|&(span, from, index)| (span, machine.edge(from, index))));
    }
    Ok(Subject::Automaton(machine))
}

pub fn of_grammar(sheet: &mut Sheet, grammar: Grammar) -> Result<Subject, Fault> {
    let (side, mut paths) = (linear::side(&grammar)?, Vec::new());
    let nfa = over_alphabet(sheet, linear::to_nfa(&grammar, side, &mut paths));
    note_long_terminals(sheet, &grammar);
    // The added state is a start or an end, unless it is only the middle of a longer body.
    let added = StateId::new(grammar.nonterminals.len());
    let is_special = side == Side::Left || nfa.accepts.get(added).is_some_and(Option::is_some);
    let special =
        primed(if side == Side::Left { "s" } else { "f" }, |new| grammar.nonterminals.iter().any(|name| name == new));
    let names = grammar
        .nonterminals
        .iter()
        .cloned()
        .chain(is_special.then_some(special))
        .chain((1..).map(|number: usize| number.to_string()));
    let names = names.take(nfa.state_count()).collect();
    let machine = Machine::new(Layer::Nfa, nfa, names, Layout::Automatic, &mut sheet.budget)?;
    Ok(Subject::Grammar(Linear { grammar: Rc::new(grammar), side, paths, machine }))
}

/// Says which terminals an automaton reads as several characters.
pub fn note_long_terminals(sheet: &mut Sheet, grammar: &Grammar) {
    let long = grammar.terminals.iter().filter(|name| name.chars().count() > 1).map(String::as_str).collect::<Vec<_>>();
    if !long.is_empty() {
        sheet.note(Default::default(), say::terminals_spelled(Value::list(long)));
    }
}
