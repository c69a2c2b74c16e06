//! An expression or an automaton, as the marker reads it.

use lextern_core::Span;
use lextern_core::chars::CharSet;
use lextern_core::judging::Language;
use lextern_core::regular::thompson::{Concatenation, thompson};
use lextern_core::regular::{Nfa, StateId};
use lextern_notation::regex::{self, Plus, Printer, Reading};
use lextern_notation::{Fault, Note, automaton};
use lextern_practice::{Model, Written};

use crate::options::{COLUMNS, DEFINITIONS, DOT, OPERATIONS, PLUS};
use crate::prelude::*;

/// What students type for want of ε.
const MARKS: [&str; 5] = ["e", "E", "$", "#", "@"];
/// In an expression these are operators.
const EDGE_MARKS: [&str; 2] = ["&", "^"];

pub fn wanted(written: &mut Written) -> Reading {
    Reading {
        plus: written.wanted(&PLUS),
        dot: written.wanted(&DOT),
        definitions: written.wanted(&DEFINITIONS),
        operations: written.wanted(&OPERATIONS),
        empty: written.option(key::EMPTY).and_then(|mark| mark.parse().ok()),
    }
}

pub fn record(written: &mut Written, reading: Reading) {
    written.read_as(&PLUS, reading.plus);
    written.read_as(&DOT, reading.dot);
    written.read_as(&DEFINITIONS, reading.definitions);
    written.read_as(&OPERATIONS, reading.operations);
}

pub fn expression(written: &mut Written) -> Result<Model, Fault> {
    let (wanted, symbols) = (wanted(written), written.symbols);
    let is_alone = |before: &str, after: &str| {
        before.chars().last().is_none_or(|c| "(|+=:".contains(c))
            && after.chars().next().is_none_or(|c| ")|+.".contains(c))
    };
    // The `e` of `(e[0-9]+)?` is a letter too many, and no ε.
    let text = written.text;
    let stands_alone = |mark: &&str| {
        let in_line = |line: &str| {
            line.match_indices(mark)
                .any(|(at, _)| is_alone(line[..at].trim_end(), line[at + mark.len()..].trim_start()))
        };
        text.lines().any(in_line)
    };
    written.spare_marks(&MARKS).into_iter().filter(stands_alone).for_each(|mark| written.or_with(key::EMPTY, mark));
    written.or_quoted(&['#', '$']);
    EDGE_MARKS.into_iter().for_each(|mark| written.or_replaced(mark, "ε", is_alone));
    let is_over_letters = symbols.is_closed || (written.text.contains(['Σ', '~', '¬']) && !symbols.letters.is_empty());
    let alphabet = is_over_letters.then(|| symbols.letters.clone());
    let document = regex::read_over(written.text, wanted, alphabet, &mut written.reader)?;
    record(written, document.reading);
    let has_operations =
        document.notes.iter().any(|note| note.message.is(lextern_notation::say::operations_worked_out));
    written.notes = document.notes;
    // Among a lexer's characters, the teacher should see that a sign was not taken for itself.
    let doubtful = written.option(key::EMPTY).filter(|_| !symbols.is_closed && !written.is_chosen(key::EMPTY));
    let doubt = doubtful
        .and_then(|mark| text.matches(mark).next())
        .map(|mark| Note::new(Span::of(mark, text), say::mark_taken_for_epsilon(mark)));
    written.notes.extend(doubt);
    let printer = Printer { plus: Plus::Repeat, names: false, width: 2000 };
    let nfa = thompson(&document.regex, Concatenation::Linked, &mut NoTrace).nfa;
    let names = (0..nfa.state_count()).map(|number| number.to_string()).collect();
    let printed = printer.print(&document.regex, document.regex.root());
    Ok(Model { printed, has_operations, ..model(written, nfa, names)? })
}

pub fn automaton(written: &mut Written) -> Result<Model, Fault> {
    let columns = written.wanted(&COLUMNS);
    let document = automaton::read(written.text, columns, &mut written.reader)?;
    written.read_as(&COLUMNS, document.columns);
    written.notes = document.notes;
    let mut nfa = if written.symbols.is_closed { document.nfa.over(&written.symbols.letters) } else { document.nfa };
    let is_label = |mark: &&str| nfa.labels().any(|label| *label == CharSet::from_iter(mark.chars()));
    let marks = written.spare_marks(&[&MARKS[..], &EDGE_MARKS].concat());
    marks.into_iter().filter(is_label).for_each(|mark| written.or_with(key::EMPTY, mark));
    if let Some(mark) = written.option(key::EMPTY) {
        nfa = with_epsilon(&nfa, &mark.chars().collect());
    }
    let printed = automaton::print_drawn(&nfa, &document.states);
    Ok(Model { printed, ..model(written, nfa, document.states.names)? })
}

/// With an ε-edge for each that reads just `mark`.
fn with_epsilon(nfa: &Nfa, mark: &CharSet) -> Nfa {
    let mut result = Nfa::default();
    result.start = nfa.start;
    nfa.edges.iter().for_each(|_| _ = result.add_state());
    result.accepts = nfa.accepts.clone();
    for (from, edge) in nfa.edges.iter_enumerated().flat_map(|(from, edges)| edges.iter().map(move |edge| (from, edge)))
    {
        result.add_edge(from, edge.label.map(|label| nfa.label(label)).filter(|&label| label != mark), edge.to);
    }
    result
}

fn model(written: &mut Written, nfa: Nfa, names: IndexVec<StateId, String>) -> Result<Model, Fault> {
    written.reader.budget.check_names(&names)?;
    let (language, states) = (Some(Language::of_nfa(&nfa, &mut written.reader.budget)?), nfa.state_count());
    Ok(Model { language, states, automaton: Some((nfa, names)), ..Model::default() })
}
