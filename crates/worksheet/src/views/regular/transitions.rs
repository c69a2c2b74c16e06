//! An automaton as a transition table.

use std::rc::Rc;

use lextern_core::regular::StateId;

use super::labels;
use super::machine::Machine;
use crate::sheet::{Cell, Dress, Item, Join, Layer, Mark, Panel, PanelId, Row, Table, Tone};
use crate::{Key, Message, Value, say};

/// A column after the first, with its heading.
pub(super) type Extra = (Message, Box<dyn Fn(StateId) -> Cell>);

/// The state's name, with `→` if it is the start and `*` if it accepts.
pub(super) fn state_cell(machine: &Machine, state: StateId) -> Cell {
    let signs = [(state == machine.nfa.start, "→"), (machine.nfa.accepts[state].is_some(), "*")];
    let signs = signs.into_iter().filter(|sign| sign.0).map(|sign| Item::new(Value::sign(sign.1)).toned(Tone::Quiet));
    Cell::join(Join::Right, signs.chain([Item::new(machine.name(state))]))
}

pub(super) fn nothing() -> Cell {
    Cell::toned(Value::sign("–"), Tone::Quiet)
}

/// The row of `state`. In a large automaton, a click on it brings the state into the picture.
pub(super) fn row(machine: &Machine, state: StateId, is_large: bool, cells: impl IntoIterator<Item = Cell>) -> Row {
    let row = Row::new(Mark::is([machine.state(state)]), [state_cell(machine, state)].into_iter().chain(cells));
    Row { picks: is_large.then(|| (Key::Focus, machine.names[state].clone())), ..row }
}

pub(super) fn table(machine: &Rc<Machine>, extra: Option<Extra>) -> Panel {
    let has_epsilon = machine.nfa.edges.iter().flatten().any(|edge| edge.label.is_none());
    let columns: Vec<Option<char>> =
        machine.alphabet.classes.iter().map(labels::sample).chain(has_epsilon.then_some(None)).collect();
    let mut header: Vec<Value> = vec![say::column_state().into()];
    header.extend(extra.iter().map(|(heading, _)| heading.clone().into()));
    header.extend(machine.alphabet.classes.iter().map(labels::value).chain(has_epsilon.then_some(Value::Epsilon)));
    let (id, title) = match machine.layer {
        Layer::Nfa => (PanelId::NfaTable, say::panel_transitions()),
        Layer::Dfa => (PanelId::DfaTable, say::panel_dfa_table()),
        Layer::Minimal => (PanelId::MinimalTable, say::panel_minimal_table()),
    };
    let (machine, is_large, count) = (machine.clone(), machine.is_large(), machine.nfa.state_count());
    let make_row = move |index: usize| {
        let state = StateId::new(index);
        let cells =
            extra.iter().map(|(_, cell)| cell(state)).chain(columns.iter().map(|&on| targets(&machine, state, on)));
        row(&machine, state, is_large, cells)
    };
    Panel::new(id, title, Table::new(Dress::Grid, header, count, make_row))
}

fn targets(machine: &Machine, from: StateId, on: Option<char>) -> Cell {
    let mut edges: Vec<_> = machine
        .edges(from)
        .filter(|(_, edge)| on.map_or(edge.label.is_none(), |c| machine.nfa.reads(edge, c)))
        .collect();
    edges.sort_by_key(|(_, edge)| edge.to);
    edges.dedup_by_key(|(_, edge)| edge.to);
    let items = edges.iter().map(|&(thing, edge)| Item::new(machine.name(edge.to)).marked(Mark::is([thing])));
    match edges[..] {
        [] => nothing(),
        _ if machine.is_deterministic => Cell::join(Join::Spaced, items),
        _ => Cell::join(Join::Set, items).marked(Mark::is(edges.iter().map(|edge| edge.0))),
    }
}
