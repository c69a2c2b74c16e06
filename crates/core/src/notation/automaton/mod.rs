//! Finite automata as header lines and edges, or as a [`table`].
//!
//! ```text
//! start: A
//! accept: B
//! A -> B : a, [0-9]
//! at: A 0 0; B 120 0
//! ```

pub mod edit;
mod labels;
mod print;
mod statements;
mod table;

pub use print::print;
pub use table::Columns;

use super::{Cause, Fault, Note, Remark};
use crate::regular::{Nfa, PatternId, StateId};
use crate::{Budget, IndexVec, Interner, Limit, Span};
use statements::{Name, Statement, statements};

/// A position on the canvas, in its own units.
pub type Place = (i32, i32);

pub struct Document {
    pub nfa: Nfa,
    pub names: IndexVec<StateId, String>,
    pub places: IndexVec<StateId, Option<Place>>,
    /// How far an edge was bent to its left, or the direction of a loop in degrees.
    pub bends: Vec<(StateId, StateId, i32)>,
    /// How it was read, if it is a table.
    pub columns: Option<Columns>,
    pub notes: Vec<Note>,
}

pub fn read(source: &str, wanted: Option<Columns>, budget: &mut Budget) -> Result<Document, Fault> {
    let (mut statements, columns, mut notes) = match table::rows(source) {
        Some(rows) => {
            budget.spend(rows.len().saturating_mul(source.len() / 4))?;
            table::read(source, &rows, wanted).map(|table| (table.statements, Some(table.columns), table.notes))?
        }
        None => (statements(source)?, None, Vec::new()),
    };
    statements::open_sets(&mut statements);
    // States are numbered as the edges meet them, so `accept:` at the top does not pull its states forward.
    let rank = |statement: &Statement| match statement {
        Statement::States(_) => 0,
        Statement::Start(_) => 1,
        Statement::Edge { .. } => 2,
        _ => 3,
    };
    let mut names: Interner<&str> = Interner::default();
    for wanted in 0..=3 {
        for (statement, _) in statements.iter().filter(|(statement, _)| rank(statement) == wanted) {
            let is_layout = matches!(statement, Statement::At(_) | Statement::Bend(_));
            for name in statement.names().into_iter().filter(|_| !is_layout) {
                if names.insert(&name.text) && wanted == 3 {
                    notes.push(Remark::IsolatedState { name: name.text.clone() }.at(name.span));
                }
            }
        }
    }
    if names.is_empty() {
        return Err(Cause::NoState.at(Span::default()));
    }
    budget.check(Limit::States, names.len())?;

    let find = |name: &Name| names.get_index_of(name.text.as_str()).map(StateId::new);
    let mut nfa = Nfa::default();
    let mut places: IndexVec<StateId, Option<Place>> = names.iter().map(|_| (nfa.add_state(), None).1).collect();
    let (mut start, mut bends) = (None, Vec::new());
    for (statement, span) in &statements {
        match statement {
            Statement::Start(list) => {
                for name in list {
                    if start.is_some_and(|known| Some(known) != find(name)) {
                        return Err(Cause::SeveralStarts.at(name.span));
                    }
                    start = find(name);
                }
            }
            Statement::Accept(list) => {
                list.iter().filter_map(find).for_each(|state| nfa.accepts[state] = Some(PatternId::new(0)))
            }
            Statement::Alphabet(label) => {
                labels::read(source, *label)?.iter().flatten().for_each(|set| _ = nfa.add_label(set))
            }
            Statement::Edge { from, to, label } => {
                let sets = labels::read(source, label.ok_or(Cause::MissingLabel.at(*span))?)?;
                let Some((from, to)) = find(from).zip(find(to)) else { continue };
                sets.iter().for_each(|set| nfa.add_edge(from, set.as_ref(), to));
            }
            Statement::At(list) => list
                .iter()
                .filter_map(|(name, place)| Some((find(name)?, *place)))
                .for_each(|(state, place)| places[state] = Some(place)),
            Statement::Bend(list) => {
                bends.extend(list.iter().filter_map(|(from, to, bend)| Some((find(from)?, find(to)?, *bend))))
            }
            Statement::States(_) => {}
        }
    }
    let first_line = statements.first().map_or(Span::default(), |statement| statement.1);
    nfa.start = start.ok_or(Cause::NoStart.at(first_line))?;
    if nfa.accepts.iter().all(Option::is_none) {
        notes.push(Remark::NoAcceptingState.at(first_line));
    }
    Ok(Document { nfa, names: names.into_iter().map(String::from).collect(), places, bends, columns, notes })
}
