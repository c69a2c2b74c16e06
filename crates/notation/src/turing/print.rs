//! Writes a Turing machine as text.

use lextern_core::machines::turing::{Action, BLANK, Turing};
use lextern_core::machines::{Edge, SymbolId};

use crate::automaton::marks;
use crate::automaton::outline::{name_list, write};

/// `a / X, R ; _ / a, S`, with each symbol as `symbol` writes it.
pub fn label(machine: &Turing, actions: &[Action], symbol: &dyn Fn(&str) -> String) -> String {
    let name = |id: SymbolId| symbol(&machine.symbols[id]);
    let action = |action: &Action| {
        let read: Vec<String> = action
            .read
            .symbols
            .iter()
            .map(|&id| format!("{}{}", if action.read.is_negated { "!" } else { "" }, name(id)))
            .collect();
        let read =
            if read.is_empty() { "~".into() } else { read.join(if action.read.is_negated { " " } else { ", " }) };
        format!("{read} / {}{}", action.write.map_or(String::new(), |id| name(id) + ", "), action.shift.letter())
    };
    actions.iter().map(action).collect::<Vec<_>>().join(" ; ")
}

/// The lines that say where it rejects, and what its blank is.
pub fn headers(machine: &Turing) -> String {
    let rejecting = (!machine.rejecting.is_empty())
        .then(|| format!("reject:{}\n", name_list(&machine.states, machine.rejecting.iter().copied())));
    format!("{}blank: {}\n", rejecting.unwrap_or_default(), marks::print(&machine.symbols[BLANK]))
}

pub fn print(machine: &Turing) -> String {
    write(
        &machine.states,
        &headers(machine),
        machine.edges.iter().map(|edge| Edge::new(edge.from, label(machine, &edge.label, &marks::print), edge.to)),
    )
}
