//! Reads the document, and the second one that it is compared or combined with.

use lextern_core::chars::CharSet;
use lextern_core::grammar::Grammar;
use lextern_core::names::primed;
use lextern_core::regular::convert::linear::{self, Side};
use lextern_core::regular::{Nfa, StateId};
use lextern_notation as notation;
use lextern_notation::regex::{Plus, Printer, Reading};
use lextern_notation::{Fault, signs};
use lextern_worksheet::show::linear::linear_fault;
use lextern_worksheet::{OTHER_KIND, Text};

use super::{Expression, Linear, Subject};
use crate::options::{COLUMNS, DEFINITIONS, DOT, OPERATIONS, OTHER_PLUS, PLUS};
use crate::prelude::*;
use crate::show::machine::{Layout, Machine};

pub fn wanted_reading(builder: &Builder) -> Reading {
    Reading {
        plus: builder.wanted(&PLUS),
        dot: builder.wanted(&DOT),
        definitions: builder.wanted(&DEFINITIONS),
        operations: builder.wanted(&OPERATIONS),
        empty: builder.request.option(key::EMPTY).and_then(|mark| mark.parse().ok()),
    }
}

pub fn record_reading(builder: &mut Builder, reading: Reading) {
    builder.read_as(&PLUS, reading.plus);
    builder.read_as(&DOT, reading.dot);
    builder.read_as(&DEFINITIONS, reading.definitions);
    builder.read_as(&OPERATIONS, reading.operations);
    builder.read_as_empty(reading.empty.map(String::from).as_deref());
}

/// An expression or an automaton.
pub fn read(builder: &mut Builder) -> Result<Subject, Fault> {
    let source = &builder.request.source;
    match builder.request.kind {
        Kind::AUTOMATON => {
            let columns = builder.wanted(&COLUMNS);
            let document = builder.read(|source, reader| notation::automaton::read(source, columns, reader))?;
            builder.read_as(&COLUMNS, document.columns);
            let (count, is_deterministic) = (document.nfa.state_count(), document.nfa.is_deterministic());
            builder.worksheet.summary.push(if is_deterministic { say::read_dfa(count) } else { say::read_nfa(count) });
            builder.worksheet.is_rewritten |= document.has_added_states || document.columns.is_some();
            builder.offer_own_notation(|| notation::automaton::print_drawn(&document.nfa, &document.states));
            of_automaton(builder, document)
        }
        _ => {
            let (wanted, alphabet) = (wanted_reading(builder), alphabet(builder));
            let document =
                builder.read(|source, reader| notation::regex::read_over(source, wanted, alphabet.clone(), reader))?;
            builder.cite(
                &mut document.regex.nodes().iter_enumerated().map(|(id, node)| (node.span, Sort::Fragment.of(id))),
            );
            builder.add_notes(signs::of_expressions(source));
            let whole = Printer { plus: Plus::Repeat, names: false, width: usize::MAX };
            builder.offer_own_notation(|| whole.print(&document.regex, document.regex.root()));
            record_reading(builder, document.reading);
            let shown =
                Printer { plus: Plus::Repeat, names: true, width: 70 }.print(&document.regex, document.regex.root());
            builder.worksheet.summary.push(match document.name.clone() {
                Some(name) => say::read_definition(name, shown),
                None => say::read_expression(shown),
            });
            Ok(of_expression(builder, document))
        }
    }
}

/// Reads the second document and hands it to `then`. A fault on the way is the second document's.
pub fn read_other<T>(builder: &mut Builder, then: fn(&Subject, &mut Builder) -> Result<T, Fault>) -> Result<T, Fault> {
    builder.text = Text::Other;
    if builder.request.other.trim().is_empty() {
        return Err(Fault::new(Default::default(), say::no_second_document()));
    }
    let kind = builder.other_kind();
    builder.read_as(&OTHER_KIND, Some(kind));
    let subject = match kind {
        Kind::GRAMMAR => {
            let document =
                builder.read(|source, reader| notation::grammar::read(source, &Default::default(), reader))?;
            builder.add_notes(document.notes);
            of_grammar(builder, document.grammar)?
        }
        Kind::AUTOMATON => builder
            .read(|source, reader| notation::automaton::read(source, None, reader))
            .and_then(|document| of_automaton(builder, document))?,
        _ => {
            // What the user chose holds for both texts; what was inferred for the first does not.
            let chosen = |key: Key| builder.request.options.contains_key(&key);
            let plus = builder.wanted(&OTHER_PLUS).or(builder.wanted(&PLUS).filter(|_| chosen(key::PLUS)));
            let dot = builder.wanted(&DOT).filter(|_| chosen(key::DOT));
            let (wanted, alphabet) = (Reading { plus, dot, ..Reading::default() }, alphabet(builder));
            let document =
                builder.read(|source, reader| notation::regex::read_over(source, wanted, alphabet.clone(), reader))?;
            builder.read_as(&OTHER_PLUS, document.reading.plus);
            of_expression(builder, document)
        }
    };
    let result = then(&subject, builder)?;
    builder.text = Text::Source;
    Ok(result)
}

fn alphabet(builder: &Builder) -> Option<CharSet> {
    builder
        .request
        .option(key::ALPHABET)
        .filter(|characters| !characters.is_empty())
        .map(|characters| characters.chars().collect())
}

/// `nfa` over the alphabet that the request gives, if it gives one.
pub fn over_alphabet(builder: &Builder, nfa: Nfa) -> Nfa {
    alphabet(builder).map(|alphabet| nfa.over(&alphabet)).unwrap_or(nfa)
}

fn of_expression(builder: &mut Builder, document: notation::regex::RegexDocument) -> Subject {
    builder.add_notes(document.notes);
    Subject::Expression(Expression { regex: document.regex, plus: document.reading.plus.unwrap_or(Plus::Repeat) })
}

fn of_automaton(builder: &mut Builder, document: notation::automaton::AutomatonDocument) -> Result<Subject, Fault> {
    builder.add_notes(document.notes);
    builder.add_notes(signs::of_states(&document.states, builder.request.text(builder.text)));
    lextern_worksheet::show::drawing::show_notes(builder, &document.states.drawing);
    let layout = Layout::ByHand(document.states.drawing);
    let nfa = over_alphabet(builder, document.nfa);
    let machine = Machine::new(Layer::Nfa, nfa, document.states.names, layout, &mut builder.budget)?;
    builder.cite(&mut document.states.mentions.iter().map(|&(span, state)| (span, machine.state(state))));
    // Cutting labels down to an alphabet may take edges away.
    if alphabet(builder).is_none() {
        builder.cite(&mut document.edges.iter().map(|&(span, from, index)| (span, machine.edge(from, index))));
    }
    Ok(Subject::Automaton(machine))
}

pub fn of_grammar(builder: &mut Builder, grammar: Grammar) -> Result<Subject, Fault> {
    let (side, mut paths) = (linear::side(&grammar).map_err(linear_fault)?, Vec::new());
    let nfa = over_alphabet(builder, linear::to_nfa(&grammar, side, &mut paths));
    note_long_terminals(builder, &grammar);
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
    let machine = Machine::new(Layer::Nfa, nfa, names, Layout::Automatic, &mut builder.budget)?;
    Ok(Subject::Grammar(Linear { grammar: Rc::new(grammar), side, paths, machine }))
}

/// Says which terminals an automaton reads as several characters.
pub fn note_long_terminals(builder: &mut Builder, grammar: &Grammar) {
    let long = grammar.terminals.iter().filter(|name| name.chars().count() > 1).map(String::as_str).collect::<Vec<_>>();
    if !long.is_empty() {
        builder.note(Default::default(), say::terminals_spelled(Value::list(long)));
    }
}
