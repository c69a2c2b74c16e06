//! Complement, concatenation, star and reverse. The operands' states keep their numbers, and new ones come after.

use crate::regular::{Dfa, Edge, Nfa, PatternId, StateId};

const ACCEPTS: Option<PatternId> = Some(PatternId::from_raw_unchecked(0));

/// Over the DFA's own alphabet. The dead state becomes a real one first, since it has to accept.
pub fn complement(dfa: &Dfa) -> Dfa {
    let mut result = dfa.clone();
    if dfa.states().any(|state| dfa.transitions(state).count() < dfa.alphabet.classes.len()) {
        let dead = result.add_state(None);
        for (state, on) in result.states().flat_map(|state| dfa.classes().map(move |on| (state, on))) {
            result.set(state, on, result.next(state, on).unwrap_or(dead));
        }
    }
    result.accepts.iter_mut().for_each(|accepts| *accepts = accepts.xor(ACCEPTS));
    result
}

pub fn concatenation(first: &Nfa, second: &Nfa) -> Nfa {
    let mut result = first.clone();
    let shifted = |state: StateId| state + first.state_count();
    second.labels().for_each(|set| _ = result.add_label(set));
    for (state, edges) in second.edges.iter_enumerated() {
        let copy = result.add_state();
        result.accepts[copy] = second.accepts[state];
        edges
            .iter()
            .for_each(|edge| result.add_edge(copy, edge.label.map(|label| second.label(label)), shifted(edge.to)));
    }
    for state in first.accepting() {
        result.accepts[state] = None;
        result.add_edge(state, None, shifted(second.start));
    }
    result
}

/// The new start accepts ε. Making the old start accept would be wrong wherever an edge leads back to it.
pub fn star(nfa: &Nfa) -> Nfa {
    let mut result = nfa.clone();
    result.start = result.add_state();
    result.accepts[result.start] = ACCEPTS;
    nfa.accepting()
        .filter(|&state| state != nfa.start)
        .chain([result.start])
        .for_each(|state| result.add_edge(state, None, nfa.start));
    result
}

pub fn reverse(nfa: &Nfa) -> Nfa {
    let mut result = nfa.clone();
    result.edges.iter_mut().for_each(Vec::clear);
    for (from, edges) in nfa.edges.iter_enumerated() {
        edges.iter().for_each(|edge| result.edges[edge.to].push(Edge { to: from, ..*edge }));
        result.accepts[from] = ACCEPTS.filter(|_| from == nfa.start);
    }
    match nfa.accepting().collect::<Vec<_>>()[..] {
        [only] => result.start = only,
        ref accepting => {
            result.start = result.add_state();
            accepting.iter().for_each(|&state| result.add_edge(result.start, None, state));
        }
    }
    result
}
