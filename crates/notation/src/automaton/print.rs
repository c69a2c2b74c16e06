//! An automaton as text that reads back with the same states in the same order.

use lextern_core::machines::{Edge, States};
use lextern_core::regular::{Nfa, StateId};
use lextern_core::{IndexVec, Interner};

use super::labels;
use super::outline::write;

fn states_of(nfa: &Nfa, names: &IndexVec<StateId, String>) -> States {
    let mut states = States { start: nfa.start, ..States::default() };
    names.iter().for_each(|name| _ = states.push(name.clone()));
    nfa.accepting().for_each(|state| states.accepting[state] = true);
    states
}

pub fn print(nfa: &Nfa, names: &IndexVec<StateId, String>) -> String {
    print_drawn(nfa, &states_of(nfa, names))
}

/// With the places, labels and notes of `states`.
pub fn print_drawn(nfa: &Nfa, states: &States) -> String {
    let edges = nfa.edges.iter_enumerated().flat_map(|(from, out)| {
        out.iter().map(|edge| edge.to).collect::<Interner<StateId>>().into_iter().map(move |to| {
            let on = out
                .iter()
                .filter(|edge| edge.to == to)
                .map(|edge| labels::print(edge.label.map(|label| nfa.label(label))));
            Edge::new(from, on.collect::<Vec<_>>().join(", "), to)
        })
    });
    let used: Interner<_> = nfa.edges.iter().flatten().filter_map(|edge| edge.label).collect();
    let symbols = || nfa.labels().map(|set| labels::print(Some(set))).collect::<Vec<_>>().join(", ");
    let alphabet = if used.len() < nfa.labels().count() { format!("alphabet: {}\n", symbols()) } else { String::new() };
    write(states, &alphabet, edges)
}
