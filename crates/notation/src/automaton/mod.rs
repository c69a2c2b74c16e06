//! Finite automata as header lines and edges, or as a [`table`].
//!
//! ```text
//! start: A
//! accept: B
//! A -> B : a, [0-9]
//! at: A 0 0; B 120 0
//! ```

pub mod edit;
pub(super) mod labels;
pub(super) mod marks;
pub(super) mod outline;
mod print;
mod statements;
mod table;

use labels::Label;
use lextern_core::chars::CharSet;
use lextern_core::machines::States;
use lextern_core::names::{numbered, primed};
use lextern_core::regular::{Nfa, PatternId, StateId};
use lextern_core::{Interner, Limit, Span};
pub use marks::{print as print_mark, print_output};
use outline::Outline;
pub use print::{print, print_drawn};
pub(super) use statements::Setting;
use statements::Statement;
pub use statements::print_name;
pub use table::Columns;
pub(super) use table::outputs::{OUTPUT_WORDS, as_transducer};

use super::{Fault, Note};
use crate::doubts::{MOST_DOUBTS, remark};
use crate::{Reader, Sense, say};

impl crate::Kind {
    pub const AUTOMATON: Self = Self("automaton");
}

pub struct AutomatonDocument {
    pub nfa: Nfa,
    pub states: States,
    /// How it was read, if it is a table.
    pub columns: Option<Columns>,
    /// Whether it has states that the text does not name: a common start, or those inside a word.
    pub has_added_states: bool,
    /// Where each edge was written, with its state and its index there, if the gloss was wanted.
    pub edges: Vec<(Span, StateId, usize)>,
    pub notes: Vec<Note>,
}

pub fn read(source: &str, wanted: Option<Columns>, reader: &mut Reader) -> Result<AutomatonDocument, Fault> {
    let Some(rows) = table::rows(source) else { return read_edges(source, reader) };
    reader.budget.spend(rows.len().saturating_mul(source.len() / 4))?;
    let table = table::read(source, &rows, wanted)?;
    reader.gloss.pass_over(source, source);
    reader.gloss.paint_all(rows.iter().map(|row| row.span()), Sense::Operator);
    Ok(AutomatonDocument { columns: Some(table.columns), ..build(source, table.statements, table.notes, reader)? })
}

/// For a text that is no table. A program that calls only this leaves the reader of tables out.
pub fn read_edges(source: &str, reader: &mut Reader) -> Result<AutomatonDocument, Fault> {
    let mut notes = Vec::new();
    let statements = statements::statements_and_notes(source, &mut notes)?;
    reader.gloss.pass_over(source, source);
    build(source, statements, notes, reader)
}

fn build(
    source: &str,
    statements: Vec<(Statement, Span)>,
    mut notes: Vec<Note>,
    reader: &mut Reader,
) -> Result<AutomatonDocument, Fault> {
    let outline = Outline::of(statements, &[Setting::Alphabet, Setting::Column], reader, &mut notes)?;
    let mut nfa = Nfa::default();
    nfa.start = outline.states.start;
    for &accepts in &outline.states.accepting {
        let state = nfa.add_state();
        nfa.accepts[state] = accepts.then(|| PatternId::new(0));
    }
    notes.extend(outline.no_accepting_state());
    let Outline { mut states, edges, settings, starts, .. } = outline;
    let written = states.names.len();
    let (mut labelled, mut alphabet) = (Vec::new(), Vec::new());
    // Whether the text says what all its letters are. A table's columns do not, if one of them is for all the rest.
    let mut is_declared = settings.iter().any(|setting| setting.0 == Setting::Alphabet);
    for &(setting, listed) in &settings {
        let labels = labels::read(source, labels::without_braces(source, listed), &mut Vec::new(), &mut reader.gloss)?;
        let is_open =
            setting == Setting::Alphabet && labels.iter().any(|label| matches!(label, Label::Any | Label::Other));
        is_declared &= !is_open;
        let sets = labels.iter().flat_map(Label::sets);
        alphabet.extend(sets.filter(|set| setting == Setting::Alphabet || !is_declared || !set.is_negative()));
    }
    for edge in &edges {
        let remark = (notes.len() < MOST_DOUBTS).then(|| remark(source, edge.label, &labels::is_known));
        notes.extend(remark.flatten());
        labelled.extend(
            labels::read(source, edge.label, &mut notes, &mut reader.gloss)?.into_iter().map(|label| (edge, label)),
        );
    }
    alphabet.iter().for_each(|set| _ = nfa.add_label(set));
    let named = labelled.iter().flat_map(|pair| pair.1.sets()).filter(|set| !set.is_negative());
    let letters = CharSet::union(&Vec::from_iter(named.chain(alphabet)));
    let is_listed = is_declared || settings.iter().any(|setting| setting.0 == Setting::Column);
    let strangers = if is_declared { letters.complement() } else { CharSet::default() };
    let mut taken: Interner<String> = states.names.iter().cloned().collect();
    let mut add_state = |name: String, nfa: &mut Nfa| {
        let name = primed(&name, |new| taken.contains(new));
        taken.insert(name.clone());
        states.push(name);
        nfa.add_state()
    };
    let mut places = Vec::new();
    for (edge, label) in &labelled {
        let index = nfa.edges[edge.from].len();
        let mut add_within_alphabet = |set: &CharSet| {
            let set = if set.is_negative() { &set.without(&strangers) } else { set };
            (!set.is_empty()).then(|| nfa.add_edge(edge.from, Some(set), edge.to));
        };
        match label {
            Label::Epsilon => nfa.add_edge(edge.from, None, edge.to),
            Label::Set(set) => add_within_alphabet(set),
            Label::Any => add_within_alphabet(&if is_listed { letters.clone() } else { CharSet::all() }),
            Label::Other => {
                reader.budget.spend(labelled.len())?;
                let taken = Vec::from_iter(
                    labelled.iter().filter(|other| other.0.from == edge.from).filter_map(|other| other.1.sets().next()),
                );
                add_within_alphabet(&CharSet::union(&taken).complement())
            }
            Label::Word(word) => {
                let (mut from, last) = (edge.from, word.chars().count() - 1);
                for (index, c) in word.chars().enumerate() {
                    let to = if index == last {
                        edge.to
                    } else {
                        add_state(numbered("t", nfa.state_count() - written + 1), &mut nfa)
                    };
                    nfa.add_edge(std::mem::replace(&mut from, to), Some(&CharSet::single(c)), to);
                }
                reader.budget.check(Limit::States, nfa.state_count())?;
            }
        }
        let is_added = index < nfa.edges[edge.from].len();
        places.extend((is_added && reader.gloss.is_wanted()).then_some((edge.span, edge.from, index)));
    }
    if let [_, (_, second), ..] = starts[..] {
        nfa.start = add_state("s".into(), &mut nfa);
        starts.iter().for_each(|&(start, _)| nfa.add_edge(nfa.start, None, start));
        states.start = nfa.start;
        notes.push(Note::new(second, say::starts_joined(states.names[nfa.start].clone())));
    }
    Ok(AutomatonDocument {
        has_added_states: states.names.len() > written,
        nfa,
        states,
        columns: None,
        edges: places,
        notes,
    })
}
