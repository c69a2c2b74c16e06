//! A machine, as the marker reads it.

use lextern_core::judging::Language;
use lextern_core::machines::pushdown::Acceptance;
use lextern_core::machines::pushdown::to_grammar::to_grammar;
use lextern_core::machines::turing::BLANK;
use lextern_grammar::options::SYMBOLS;
use lextern_notation::{Fault, pda, transducer, turing};
use lextern_practice::{Model, Written};

use crate::options::BY;
use crate::prelude::*;

/// What students type for want of ε. The signs are as often the bottom of the stack.
const MARKS: [&str; 6] = ["e", "E", "$", "#", "&", "^"];

pub fn pda(written: &mut Written) -> Result<Model, Fault> {
    let (symbols, by) = (written.wanted(&SYMBOLS), written.option(key::BY).and_then(|name| BY.named(name)));
    let empty = written.option(key::EMPTY).filter(|mark| !mark.is_empty()).map(String::from);
    let document = pda::read_with_mark(written.text, symbols, by, empty.as_deref(), &mut written.reader)?;
    let (pda, has_epsilon) = (document.pda, written.text.contains(lextern_core::empty::is_epsilon));
    written.read_as(&SYMBOLS, document.symbols);
    let is_used = |mark: &&str| {
        pda.symbols.iter().any(|name| name == mark) || pda.edges.iter().any(|edge| edge.label.read == *mark)
    };
    let spare = written.spare_marks(&MARKS[..if has_epsilon { 1 } else { MARKS.len() }]);
    spare.into_iter().filter(is_used).for_each(|mark| written.or_with(key::EMPTY, mark));
    if pda.acceptance == Acceptance::FinalState && !pda.states.accepting.contains(&true) {
        written.or_with(key::BY, BY.choice(Acceptance::EmptyStack).0);
    }
    written.notes = document.notes;
    written.reader.budget.check(lextern_core::Limit::Expression, 10 * pda.edges.len())?;
    let language = Language::ContextFree(to_grammar(&pda, &mut written.reader.budget)?.grammar.over_characters());
    Ok(Model {
        printed: pda::print(&pda),
        language: Some(language),
        states: pda.states.names.len(),
        ..Model::default()
    })
}

pub fn turing(written: &mut Written) -> Result<Model, Fault> {
    let mut document = turing::read(written.text, &mut written.reader)?;
    // A letter of the input cannot be the blank.
    let is_assumed = document.notes.iter().any(|note| note.message.is(lextern_notation::say::blank_assumed));
    if is_assumed && written.symbols.has(&document.machine.symbols[BLANK]) {
        document = turing::read(&format!("{}\nblank: _", written.text), &mut written.reader)?;
    }
    let turing::TuringDocument { machine, alphabet, notes } = document;
    // Whether it is deterministic is told from each two edges of a state.
    let pairs = machine
        .states
        .outgoing(&machine.edges)
        .iter()
        .map(|edges| edges.len().saturating_pow(2))
        .fold(0, usize::saturating_add);
    written.reader.budget.spend(pairs)?;
    written.notes = notes;
    let (printed, states) = (turing::print(&machine), machine.states.names.len());
    Ok(Model { printed, alphabet, states, language: Some(Language::Machine(machine)), ..Model::default() })
}

pub fn transducer(written: &mut Written) -> Result<Model, Fault> {
    let transducer::TransducerDocument { machine, notes, .. } = transducer::read(written.text, &mut written.reader)?;
    written.reader.budget.check(lextern_core::Limit::Expression, machine.edges.len())?;
    written.notes = notes;
    let (printed, states) = (transducer::print(&machine), machine.states.names.len());
    Ok(Model { printed, states, transducer: Some(machine), ..Model::default() })
}
