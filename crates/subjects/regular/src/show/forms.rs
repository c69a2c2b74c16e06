//! An automaton in the form that was chosen: a transition table, a five-tuple or an adjacency matrix.

use lextern_core::chars::CharSet;
use lextern_core::regular::StateId;

use super::labels;
use super::machine::Machine;
use super::transitions::{self, Extra};
use crate::options::{FORM, Form};
use crate::prelude::*;

pub fn chosen(builder: &mut Builder, machine: &Rc<Machine>, extra: Option<Extra>) -> Panel {
    let id = machine.layer.panels().1;
    match builder.option(&FORM) {
        Form::Table => transitions::table(machine, extra),
        Form::Tuple => Panel::new(id, say::panel_tuple(), tuple(machine)),
        Form::Matrix => Panel::new(id, say::panel_matrix(), matrix(machine)),
    }
}

/// Q, Σ, the start and F, then a row for each value of δ.
fn tuple(machine: &Rc<Machine>) -> Table {
    let columns = transitions::columns(machine);
    let is_defined =
        |&(state, column): &(StateId, usize)| machine.edges_on(&[state], columns[column].0).next().is_some();
    let entries: Vec<(StateId, usize)> = machine
        .states()
        .flat_map(|state| (0..columns.len()).map(move |column| (state, column)))
        .filter(is_defined)
        .collect();
    let (machine, count) = (machine.clone(), 4 + entries.len());
    let row = move |index: usize| {
        let states = |states: &mut dyn Iterator<Item = StateId>| {
            Cell::join(
                Join::Set,
                states.map(|state| Item::new(machine.name(state)).marked(Mark::is([machine.state(state)]))),
            )
        };
        let (name, cell) = match index {
            0 => ("Q", states(&mut machine.states())),
            // Where nearly every character is a letter, one class says so better than a list.
            1 if machine.alphabet.classes.iter().any(CharSet::is_negative) => {
                ("Σ", Cell::of(Value::Set(vec![labels::value(&CharSet::union(&machine.alphabet.classes))])))
            }
            1 => ("Σ", Cell::of(Value::Set(machine.alphabet.classes.iter().map(labels::value).collect()))),
            2 => ("q₀", Cell::of(machine.name(machine.nfa.start))),
            3 => ("F", states(&mut machine.nfa.accepting())),
            _ => {
                let (state, column) = entries[index - 4];
                let mark = Mark::is(machine.edges_on(&[state], columns[column].0));
                let symbol = match &columns[column].1 {
                    // A sentence would cut it short, and the tuple must read back.
                    Value::Code(text) if text.len() > 60 => Value::sign(text),
                    short => short.clone(),
                };
                return Row::new(
                    mark,
                    [
                        Cell::of(say::delta(machine.name(state), symbol)),
                        transitions::targets(&machine, state, column, columns[column].0),
                    ],
                );
            }
        };
        Row::new(Mark::default(), [Cell::of(Value::sign(name)), cell])
    };
    Table::new(Dress::List, vec![say::column_part().into(), say::column_value().into()], count, row)
}

/// The symbols that lead from the row's state to the column's.
fn matrix(machine: &Rc<Machine>) -> Table {
    let header =
        [say::column_from_to().into()].into_iter().chain(machine.states().map(|state| machine.name(state))).collect();
    let (machine, is_large, count) = (machine.clone(), machine.is_large(), machine.nfa.state_count());
    let row = move |index: usize| {
        let from = StateId::new(index);
        let cell = |to: StateId| {
            let edges = machine.edges(from).filter(|(_, edge)| edge.to == to);
            let item = |label: Option<_>| {
                Item::new(label.map_or(Value::Epsilon, |label| labels::value(machine.nfa.label(label))))
            };
            Cell::join(Join::Commas, edges.map(|(thing, edge)| item(edge.label).marked(Mark::is([thing]))))
        };
        transitions::row(&machine, from, is_large, machine.states().map(cell))
    };
    Table::new(Dress::Grid, header, count, row)
}
