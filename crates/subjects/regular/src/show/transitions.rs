//! An automaton as a transition table.

use lextern_core::regular::StateId;

use super::labels;
use super::machine::Machine;
use crate::prelude::*;

/// A column after the first, with its heading.
pub type Extra = (Message, Box<dyn Fn(StateId) -> Cell>);

/// The state's name, with `→` if it is the start and `*` if it accepts.
pub fn state_cell(machine: &Machine, state: StateId) -> Cell {
    let signs = [(state == machine.nfa.start, "→"), (machine.nfa.accepts[state].is_some(), "*")];
    let signs = signs.into_iter().filter(|sign| sign.0).map(|sign| Item::new(Value::sign(sign.1)).toned(Tone::Quiet));
    Cell::join(Join::Right, signs.chain([Item::new(machine.name(state))]))
}

pub fn nothing() -> Cell {
    Cell::toned(Value::sign("–"), Tone::Quiet)
}

/// The row of `state`. In a large automaton, a click on it brings the state into the picture.
pub fn row(machine: &Machine, state: StateId, is_large: bool, cells: impl IntoIterator<Item = Cell>) -> Row {
    let row = Row::new(Mark::is([machine.state(state)]), [state_cell(machine, state)].into_iter().chain(cells));
    Row { picks: is_large.then(|| Pick::Option(key::FOCUS, machine.names[state].clone())), ..row }
}

/// For each column, a character of its class, or `None` for ε, and its heading.
pub fn columns(machine: &Machine) -> Vec<(Option<char>, Value)> {
    let has_epsilon = machine.nfa.edges.iter().flatten().any(|edge| edge.label.is_none());
    let classes = machine.alphabet.classes.iter().map(|class| (labels::sample(class), labels::value(class)));
    classes.chain(has_epsilon.then_some((None, Value::Epsilon))).collect()
}

pub fn table(machine: &Rc<Machine>, extra: Option<Extra>) -> Panel {
    let columns = columns(machine);
    let mut header: Vec<Value> = vec![say::column_state().into()];
    header.extend((!machine.captions.is_empty()).then(|| say::column_token().into()));
    header.extend(
        extra.iter().map(|(heading, _)| heading.clone().into()).chain(columns.iter().map(|column| column.1.clone())),
    );
    let title = match machine.layer {
        Layer::Dfa => say::panel_dfa_table(),
        Layer::Minimal => say::panel_minimal_table(),
        _ => say::panel_transitions(),
    };
    let (id, is_large, count, machine) =
        (machine.layer.panels().1, machine.is_large(), machine.nfa.state_count(), machine.clone());
    let make_row = move |index: usize| {
        let state = StateId::new(index);
        let moves = columns.iter().enumerate().map(|(column, &(on, _))| targets(&machine, state, column, on));
        let token = (!machine.captions.is_empty())
            .then(|| machine.caption(state).map(|name| Cell::of(Value::Terminal(name.clone()))).unwrap_or_default());
        row(&machine, state, is_large, token.into_iter().chain(extra.iter().map(|(_, cell)| cell(state))).chain(moves))
    };
    Panel::new(id, title, Table::new(Dress::Grid, header, count, make_row))
}

pub fn targets(machine: &Machine, from: StateId, column: usize, on: Option<char>) -> Cell {
    let mut edges: Vec<_> = machine
        .edges(from)
        .filter(|(_, edge)| on.map_or(edge.label.is_none(), |c| machine.nfa.reads(edge, c)))
        .collect();
    edges.sort_by_key(|(_, edge)| edge.to);
    edges.dedup_by_key(|(_, edge)| edge.to);
    let items = edges.iter().map(|&(thing, edge)| Item::new(machine.name(edge.to)).marked(Mark::is([thing])));
    match edges[..] {
        [] => nothing().marked(Mark::is([machine.gap(from, column)])),
        _ => Cell::join(if machine.is_deterministic { Join::Spaced } else { Join::Set }, items)
            .marked(Mark::is(edges.iter().map(|edge| edge.0))),
    }
}
