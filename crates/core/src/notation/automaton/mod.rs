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

pub use print::print;
pub(super) use statements::Setting;
pub use table::Columns;

use super::{Fault, Note};
use crate::Budget;
use crate::machines::States;
use crate::regular::{Nfa, PatternId};
use outline::Outline;

pub struct Document {
    pub nfa: Nfa,
    pub states: States,
    /// How it was read, if it is a table.
    pub columns: Option<Columns>,
    pub notes: Vec<Note>,
}

pub fn read(source: &str, wanted: Option<Columns>, budget: &mut Budget) -> Result<Document, Fault> {
    let (statements, columns, mut notes) = match table::rows(source) {
        Some(rows) => {
            budget.spend(rows.len().saturating_mul(source.len() / 4))?;
            table::read(source, &rows, wanted).map(|table| (table.statements, Some(table.columns), table.notes))?
        }
        None => (statements::statements(source)?, None, statements::title_notes(source)),
    };
    let outline = Outline::of(statements, &[Setting::Alphabet], budget, &mut notes)?;
    let mut nfa = Nfa::default();
    nfa.start = outline.states.start;
    for &accepts in &outline.states.accepting {
        let state = nfa.add_state();
        nfa.accepts[state] = accepts.then(|| PatternId::new(0));
    }
    for (_, alphabet) in &outline.settings {
        labels::read(source, *alphabet)?.iter().flatten().for_each(|set| _ = nfa.add_label(set));
    }
    for edge in &outline.edges {
        labels::read(source, edge.label)?.iter().for_each(|set| nfa.add_edge(edge.from, set.as_ref(), edge.to));
    }
    notes.extend(outline.no_accepting_state());
    Ok(Document { nfa, states: outline.states, columns, notes })
}
