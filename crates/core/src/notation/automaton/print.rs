//! An automaton as text that reads back with the same states in the same order.

use super::labels;
use super::statements::print_name;
use crate::regular::{Nfa, StateId};
use crate::{IndexVec, Interner};

pub fn print(nfa: &Nfa, names: &IndexVec<StateId, String>) -> String {
    let name = |state: StateId| print_name(&names[state]);
    let list =
        |states: &mut dyn Iterator<Item = StateId>| states.map(|state| format!(" {}", name(state))).collect::<String>();
    let mut met: Interner<StateId> = Interner::from_iter([nfa.start]);
    let mut edges = String::new();
    for (from, out) in nfa.edges.iter_enumerated() {
        for to in out.iter().map(|edge| edge.to).collect::<Interner<StateId>>() {
            let on = out
                .iter()
                .filter(|edge| edge.to == to)
                .map(|edge| labels::print(edge.label.map(|label| nfa.label(label))));
            edges += &format!("{} -> {} : {}\n", name(from), name(to), on.collect::<Vec<_>>().join(", "));
            met.extend([from, to]);
        }
    }
    let states = if met.into_iter().eq(names.indices()) {
        String::new()
    } else {
        format!("states:{}\n", list(&mut names.indices()))
    };
    let accepting = list(&mut names.indices().filter(|&state| nfa.accepts[state].is_some()));
    let used: Interner<_> = nfa.edges.iter().flatten().filter_map(|edge| edge.label).collect();
    let symbols = || nfa.labels().map(|set| labels::print(Some(set))).collect::<Vec<_>>().join(", ");
    let alphabet = if used.len() < nfa.labels().count() { format!("alphabet: {}\n", symbols()) } else { String::new() };
    format!("{states}start: {}\naccept:{accepting}\n{alphabet}{edges}", name(nfa.start))
}
