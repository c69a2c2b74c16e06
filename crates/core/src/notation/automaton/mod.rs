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
pub(crate) use marks::{print as print_mark, print_output};
use outline::Outline;
pub use print::{print, print_drawn};
pub(super) use statements::Setting;
use statements::Statement;
pub(crate) use statements::print_name;
pub use table::Columns;
pub(super) use table::outputs::{OUTPUT_WORDS, as_transducer};

use super::{Fault, Note, Remark};
use crate::chars::CharSet;
use crate::machines::States;
use crate::names::{numbered, primed};
use crate::regular::{Nfa, PatternId, StateId};
use crate::{Budget, Interner, Limit, Sense, Span};

pub struct Document {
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

pub fn read(source: &str, wanted: Option<Columns>, budget: &mut Budget) -> Result<Document, Fault> {
    let Some(rows) = table::rows(source) else { return read_edges(source, budget) };
    budget.spend(rows.len().saturating_mul(source.len() / 4))?;
    let table = table::read(source, &rows, wanted)?;
    budget.gloss.pass_over(source, source);
    budget.gloss.paint_all(rows.iter().map(|row| row.span()), Sense::Operator);
    Ok(Document { columns: Some(table.columns), ..build(source, table.statements, table.notes, budget)? })
}

/// For a text that is no table. A program that calls only this leaves the reader of tables out.
pub fn read_edges(source: &str, budget: &mut Budget) -> Result<Document, Fault> {
    let statements = statements::statements(source)?;
    budget.gloss.pass_over(source, source);
    build(source, statements, statements::title_notes(source), budget)
}

fn build(
    source: &str,
    statements: Vec<(Statement, Span)>,
    mut notes: Vec<Note>,
    budget: &mut Budget,
) -> Result<Document, Fault> {
    let outline = Outline::of(statements, &[Setting::Alphabet], budget, &mut notes)?;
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
    for (_, listed) in &settings {
        let labels = labels::read(source, *listed, &mut Vec::new(), &mut budget.gloss)?;
        alphabet.extend(labels.iter().flat_map(Label::sets));
    }
    for edge in &edges {
        labelled.extend(
            labels::read(source, edge.label, &mut notes, &mut budget.gloss)?.into_iter().map(|label| (edge, label)),
        );
    }
    alphabet.iter().for_each(|set| _ = nfa.add_label(set));
    let letters = CharSet::union(&Vec::from_iter(labelled.iter().flat_map(|own| own.1.sets()).chain(alphabet)));
    let mut taken: Interner<String> = states.names.iter().cloned().collect();
    let mut add_state = |name: String, nfa: &mut Nfa| {
        let name = primed(&name, |new| taken.contains(new));
        taken.insert(name.clone());
        states.push(name);
        nfa.add_state()
    };
    let mut places = Vec::new();
    for (edge, label) in &labelled {
        places.extend(budget.gloss.is_wanted().then(|| (edge.span, edge.from, nfa.edges[edge.from].len())));
        match label {
            Label::Epsilon => nfa.add_edge(edge.from, None, edge.to),
            Label::Set(set) => nfa.add_edge(edge.from, Some(set), edge.to),
            Label::Any => nfa.add_edge(
                edge.from,
                Some(&if settings.is_empty() { CharSet::all() } else { letters.clone() }),
                edge.to,
            ),
            Label::Other => {
                budget.spend(labelled.len())?;
                let own = Vec::from_iter(
                    labelled.iter().filter(|other| other.0.from == edge.from).filter_map(|other| other.1.sets().next()),
                );
                nfa.add_edge(edge.from, Some(&CharSet::union(&own).complement()), edge.to)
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
                budget.check(Limit::States, nfa.state_count())?;
            }
        }
    }
    if let [_, (_, second), ..] = starts[..] {
        nfa.start = add_state("s".into(), &mut nfa);
        starts.iter().for_each(|&(start, _)| nfa.add_edge(nfa.start, None, start));
        states.start = nfa.start;
        notes.push(Remark::StartsJoined { name: states.names[nfa.start].clone() }.at(second));
    }
    Ok(Document { has_added_states: states.names.len() > written, nfa, states, columns: None, edges: places, notes })
}
