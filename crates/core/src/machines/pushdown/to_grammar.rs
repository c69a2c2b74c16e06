//! The triple construction: `<p X q>` derives the words that take the machine from p to q while X is popped for good.
//!
//! ```text
//! p → r : a, X / Y₁ … Yₖ        <p X qₖ> → a <r Y₁ q₁> <q₁ Y₂ q₂> … <qₖ₋₁ Yₖ qₖ>
//! ```
//!
//! Most triples derive nothing, so the productive ones are found first, and only those are written.

use rustc_hash::{FxHashMap, FxHashSet};

use super::convert::{over_new_bottom, with_other_acceptance};
use super::{Acceptance, Move, Pda};
use crate::grammar::{Grammar, NonterminalId, Production, Symbol, TerminalId};
use crate::machines::{Edge, EdgeId, SymbolId};
use crate::names::primed;
use crate::regular::StateId;
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed, Span};

/// Longer pushes are made in parts, since the productions for one edge grow as a power of its length.
const LONGEST_PUSH: usize = 3;

pub struct Triples {
    /// The machine that the triples speak of: it accepts by empty stack, and each edge pops one symbol.
    pub normal: Pda,
    pub is_reshaped: bool,
    /// With no production if the language is empty.
    pub grammar: Grammar,
    /// The edge that each production comes from, unless it is one of the start symbol.
    pub origins: Vec<Option<EdgeId>>,
    pub productive: usize,
}

fn normalized(given: &Pda) -> Pda {
    let mut pda = match given.acceptance {
        Acceptance::FinalState => with_other_acceptance(given).0,
        Acceptance::EmptyStack
            if given.bottom.is_some() && given.edges.iter().all(|edge| edge.label.pop.len() == 1) =>
        {
            given.clone()
        }
        // An edge that pops nothing works on an empty stack too, so something must lie under that.
        Acceptance::EmptyStack => {
            let (mut pda, bottom, last) = over_new_bottom(given, "e");
            pda.edges
                .extend(given.states.names.indices().map(|state| Edge::new(state, Move::silent([bottom], []), last)));
            pda
        }
    };
    let mut rest: Vec<Edge<Move>> = std::mem::take(&mut pda.edges).into_iter().rev().collect();
    while let Some(Edge { from, to, label: Move { read, pop, push }, .. }) = rest.pop() {
        let mut middle = || pda.states.add(&format!("m{}", pda.states.names.len()));
        match &pop[..] {
            [] => rest.extend(pda.symbols.indices().rev().map(|top| {
                Edge::new(from, Move { read: read.clone(), pop: vec![top], push: [&push[..], &[top]].concat() }, to)
            })),
            [top, below @ ..] if !below.is_empty() => {
                let middle = middle();
                rest.extend([
                    Edge::new(middle, Move::silent(below.to_vec(), push), to),
                    Edge::new(from, Move { read, pop: vec![*top], push: Vec::new() }, middle),
                ]);
            }
            _ if push.len() > LONGEST_PUSH => {
                let (middle, cut) = (middle(), push.len() - LONGEST_PUSH);
                rest.extend([
                    Edge::new(middle, Move::silent([push[cut]], push[..=cut].to_vec()), to),
                    Edge::new(from, Move { read, pop, push: push[cut..].to_vec() }, middle),
                ]);
            }
            _ => _ = pda.edges.push(Edge::new(from, Move { read, pop, push }, to)),
        }
    }
    pda
}

type Ends = FxHashMap<(StateId, SymbolId), Interner<StateId>>;

/// Each way to pop all that an edge pushes, as the states on the way.
fn chains(edge: &Edge<Move>, ends: &Ends, budget: &mut Budget) -> Result<Vec<Vec<StateId>>, LimitPassed> {
    let mut chains = vec![vec![edge.to]];
    for &symbol in &edge.label.push {
        let longer = |chain: &Vec<StateId>| {
            Vec::from_iter(
                ends.get(&(chain[chain.len() - 1], symbol))
                    .into_iter()
                    .flatten()
                    .map(|&end| [&chain[..], &[end]].concat()),
            )
        };
        chains = chains.iter().flat_map(longer).collect();
        budget.spend(4 + 20 * chains.len())?;
    }
    Ok(chains)
}

pub fn to_grammar(given: &Pda, budget: &mut Budget) -> Result<Triples, LimitPassed> {
    budget.check(
        Limit::States,
        given
            .edges
            .iter()
            .map(|edge| {
                edge.label.pop.len()
                    + edge.label.push.len() * if edge.label.pop.is_empty() { given.symbols.len() } else { 1 }
            })
            .sum::<usize>()
            * 10,
    )?;
    let (normal, mut ends, mut changed) = (normalized(given), Ends::default(), true);
    while std::mem::take(&mut changed) {
        for edge in &normal.edges {
            for chain in chains(edge, &ends, budget)? {
                changed |= ends.entry((edge.from, edge.label.pop[0])).or_default().insert(chain[chain.len() - 1]);
            }
        }
    }
    // What an edge reads is one terminal, unless that would leave open how a word is cut.
    let reads: Interner<&str> =
        normal.edges.iter().map(|edge| edge.label.read.as_str()).filter(|read| !read.is_empty()).collect();
    let are_whole = reads.iter().all(|read| reads.iter().all(|other| read == other || !other.starts_with(read)));
    let mut terminals: Interner<String> = Interner::default();

    let (start, outgoing) = (normal.states.start, normal.states.outgoing(&normal.edges));
    let mut triples: Interner<(StateId, SymbolId, StateId)> = normal
        .bottom
        .into_iter()
        .flat_map(|bottom| ends.get(&(start, bottom)).into_iter().flatten().map(move |&end| (start, bottom, end)))
        .collect();
    let of_triple = |index: usize| NonterminalId::new(index + 1);
    let mut productions: IndexVec<_, Production> = (0..triples.len())
        .map(|index| {
            Production::new(NonterminalId::new(0), vec![Symbol::Nonterminal(of_triple(index))], Span::default())
        })
        .collect();
    let (mut origins, mut next, mut seen) = (vec![None; productions.len()], 0, FxHashSet::default());
    while let Some(&(from, top, end)) = triples.get_index(next) {
        for (id, edge) in
            outgoing[from].iter().map(|&id| (id, &normal.edges[id])).filter(|(_, edge)| edge.label.pop[0] == top)
        {
            for chain in chains(edge, &ends, budget)?.into_iter().filter(|chain| chain.last() == Some(&end)) {
                let read = edge
                    .label
                    .read
                    .split_inclusive(|_| !are_whole)
                    .map(|name| Symbol::Terminal(TerminalId::new(terminals.insert_full(name.into()).0)));
                let inner = chain.windows(2).zip(&edge.label.push).map(|(states, &symbol)| {
                    Symbol::Nonterminal(of_triple(triples.insert_full((states[0], symbol, states[1])).0))
                });
                let body: Vec<Symbol> = read.chain(inner).collect();
                if seen.insert((next, body.clone())) {
                    productions.push(Production::new(of_triple(next), body, Span::default()));
                    origins.push(Some(id));
                }
            }
            budget.check(Limit::Grammar, 4 * productions.len())?;
        }
        next += 1;
    }
    let mut names: Interner<String> = Interner::from_iter([primed("S", |name| terminals.contains(name))]);
    for &(from, top, end) in &triples {
        let fit = |name: &str, number: usize| {
            if name.starts_with(char::is_alphanumeric) && name.chars().all(|c| c.is_alphanumeric() || c == '\'') {
                name.into()
            } else {
                format!("_{number}")
            }
        };
        let name = format!(
            "<{} {} {}>",
            fit(&normal.states.names[from], from.index()),
            fit(&normal.symbols[top], top.index()),
            fit(&normal.states.names[end], end.index())
        );
        names.insert(name);
    }
    let grammar =
        Grammar::new(terminals.into_iter().collect(), names.into_iter().collect(), productions, NonterminalId::new(0));
    let is_reshaped = normal.states.names.len() > given.states.names.len();
    Ok(Triples { normal, is_reshaped, grammar, origins, productive: ends.values().map(Interner::len).sum() })
}
