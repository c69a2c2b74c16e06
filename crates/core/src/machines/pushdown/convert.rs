//! From one kind of acceptance to the other, and from a grammar to a PDA.

use super::{Acceptance, Move, Pda};
use crate::IndexVec;
use crate::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use crate::machines::{Edge, States, SymbolId};
use crate::regular::StateId;

/// Why an edge was added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// It puts the old stack over a new bottom, or the start symbol over the bottom.
    Begin,
    /// It leaves an accepting state for the state that empties the stack.
    Leave,
    Empty,
    /// It sees the new bottom, so the stack was empty.
    SeeBottom,
    Expand(ProductionId),
    Match(TerminalId),
}

/// The same machine over a new bottom symbol that none of its edges can touch, with a new last state.
pub(super) fn over_new_bottom(old: &Pda, last: &str) -> (Pda, SymbolId, StateId) {
    let mut pda = old.clone();
    let (bottom, start, last) = (pda.add_symbol("X₀"), pda.states.add("p₀"), pda.states.add(last));
    pda.edges.push(Edge::new(start, Move::silent([bottom], old.bottom.into_iter().chain([bottom])), old.states.start));
    (pda.states.start, pda.bottom) = (start, Some(bottom));
    pda.states.accepting.iter_mut().for_each(|accepts| *accepts = false);
    (pda, bottom, last)
}

/// The edges that are added come after the old ones.
pub fn with_other_acceptance(old: &Pda) -> (Pda, Vec<Purpose>) {
    let to_final = old.acceptance == Acceptance::EmptyStack;
    let (mut pda, bottom, last) = over_new_bottom(old, if to_final { "f" } else { "e" });
    let mut added: Vec<(Edge<Move>, Purpose)> = Vec::new();
    if to_final {
        added.extend(
            old.states
                .names
                .indices()
                .map(|state| (Edge::new(state, Move::silent([bottom], []), last), Purpose::SeeBottom)),
        );
    } else {
        let accepting = old.states.names.indices().filter(|&state| old.states.accepting[state]);
        added.extend(accepting.map(|state| (Edge::new(state, Move::default(), last), Purpose::Leave)));
        added.extend(
            pda.symbols.indices().map(|symbol| (Edge::new(last, Move::silent([symbol], []), last), Purpose::Empty)),
        );
    }
    (pda.acceptance, pda.states.accepting[last]) =
        (if to_final { Acceptance::FinalState } else { Acceptance::EmptyStack }, to_final);
    let purposes = [Purpose::Begin].into_iter().chain(added.iter().map(|each| each.1)).collect();
    pda.edges.extend(added.into_iter().map(|each| each.0));
    (pda, purposes)
}

/// The stack holds the rest of a leftmost sentential form.
pub fn from_grammar(grammar: &Grammar) -> (Pda, Vec<Purpose>) {
    let mut pda = Pda {
        states: States::default(),
        edges: IndexVec::new(),
        symbols: grammar.nonterminals.raw.clone().into(),
        bottom: None,
        acceptance: Acceptance::FinalState,
    };
    grammar.terminals.iter().for_each(|name| _ = pda.add_symbol(name));
    let (bottom, [start, working, last]) = (pda.add_symbol("Z"), ["p", "q", "r"].map(|name| pda.states.add(name)));
    (pda.bottom, pda.states.accepting[last]) = (Some(bottom), true);
    let on_stack = |&symbol: &Symbol| match symbol {
        Symbol::Nonterminal(id) => SymbolId::new(id.index()),
        Symbol::Terminal(id) => SymbolId::new(grammar.nonterminals.len() + id.index()),
    };
    let mut added = vec![(
        Edge::new(start, Move::silent([bottom], [on_stack(&Symbol::Nonterminal(grammar.start)), bottom]), working),
        Purpose::Begin,
    )];
    for (id, production) in grammar.productions.iter_enumerated() {
        added.push((
            Edge::new(
                working,
                Move::silent([on_stack(&Symbol::Nonterminal(production.head))], production.body.iter().map(on_stack)),
                working,
            ),
            Purpose::Expand(id),
        ));
    }
    for (id, name) in grammar.terminals.iter_enumerated() {
        added.push((
            Edge::new(
                working,
                Move { read: name.clone(), ..Move::silent([on_stack(&Symbol::Terminal(id))], []) },
                working,
            ),
            Purpose::Match(id),
        ));
    }
    added.push((Edge::new(working, Move::silent([bottom], [bottom]), last), Purpose::SeeBottom));
    let purposes;
    (pda.edges, purposes) = added.into_iter().unzip();
    (pda, purposes)
}
