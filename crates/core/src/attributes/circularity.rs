//! Knuth's test: whether any tree has a cycle of dependencies.
//!
//! For each nonterminal it collects every way in which a subtree can lead from its inherited attributes to its
//! synthesized ones, and tries each production with each choice of those for its body.

use super::sort::Sorter;
use super::{Definition, Reference};
use crate::grammar::analysis::Shortest;
use crate::grammar::{Grammar, ParseTree, ProductionId};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed};

/// The pairs of slots (a, b) where b needs a, and the leftmost derivation of a subtree in which they do.
#[derive(Clone)]
struct Way {
    pairs: Vec<(usize, usize)>,
    derivation: Vec<ProductionId>,
}

/// The attributes of a production's symbols, and its locals, as a graph.
pub(super) struct Local {
    pub nodes: Interner<Reference>,
    pub needs: Vec<Vec<usize>>,
}

impl Local {
    /// With the rules' dependencies, and for each occurrence the pairs that `known` gives.
    pub fn new<'a>(
        definition: &Definition,
        production: ProductionId,
        known: &dyn Fn(usize) -> &'a [(usize, usize)],
    ) -> Local {
        let rules = definition.semantics[production].rules.iter();
        let direct = rules.flat_map(|rule| rule.reads.iter().map(|&read| (read, rule.target)));
        let through = (0..=definition.grammar.productions[production].body.len()).flat_map(|occurrence| {
            known(occurrence)
                .iter()
                .map(move |&(a, b)| (Reference { occurrence, slot: a }, Reference { occurrence, slot: b }))
        });
        let mut graph = Local { nodes: Interner::default(), needs: Vec::new() };
        for (from, to) in direct.chain(through) {
            let [from, to] = [from, to].map(|reference| graph.nodes.insert_full(reference).0);
            graph.needs.resize(graph.nodes.len(), Vec::new());
            graph.needs[to].push(from);
        }
        graph
    }

    pub(crate) fn has_cycle(&self) -> bool {
        let mut sorter = Sorter::new(self.nodes.len());
        (0..self.nodes.len()).any(|node| sorter.add(node, &|node| self.needs[node].clone(), &mut Vec::new()).is_err())
    }

    /// The pairs among the first `slots` of one occurrence, sorted. There must be no cycle.
    pub(crate) fn project(&self, occurrence: usize, slots: usize) -> Vec<(usize, usize)> {
        let slot = |node: usize| {
            Some(self.nodes[node])
                .filter(|reference| reference.occurrence == occurrence && reference.slot < slots)
                .map(|reference| reference.slot)
        };
        let mut pairs = Vec::new();
        for (node, own_slot) in (0..self.nodes.len()).filter_map(|node| Some((node, slot(node)?))) {
            let mut needed = Vec::new();
            _ = Sorter::new(self.nodes.len()).add(node, &|node| self.needs[node].clone(), &mut needed);
            pairs.extend(
                needed.into_iter().filter(|&other| other != node).filter_map(slot).map(|other| (other, own_slot)),
            );
        }
        pairs.sort_unstable();
        pairs
    }
}

/// A subtree with a cycle, which some parse tree contains.
pub fn circular_tree(definition: &Definition, budget: &mut Budget) -> Result<Option<ParseTree>, LimitPassed> {
    let grammar = &definition.grammar;
    let useful = Shortest::new(grammar, budget)?.useful(grammar);
    let mut ways: IndexVec<_, Vec<Way>> = grammar.for_each_nonterminal(Vec::new());
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, production) in grammar.productions.iter_enumerated().filter(|(_, production)| useful[production.head])
        {
            let counts: Vec<usize> = production
                .body
                .iter()
                .map(|symbol| symbol.nonterminal().map_or(1, |inner| ways[inner].len()))
                .collect();
            for choice in 0..counts.iter().fold(1usize, |product, &count| product.saturating_mul(count)) {
                let digits =
                    counts.iter().scan(choice, |rest, &count| Some(std::mem::replace(rest, *rest / count) % count));
                let chosen: Vec<Option<&Way>> = production
                    .body
                    .iter()
                    .zip(digits)
                    .map(|(symbol, digit)| Some(&ways[symbol.nonterminal()?][digit]))
                    .collect();
                let graph = Local::new(definition, id, &|occurrence| {
                    occurrence.checked_sub(1).and_then(|at| chosen[at]).map_or(&[], |way| &way.pairs)
                });
                budget.spend(50 + 10 * graph.nodes.len() * graph.nodes.len())?;
                let derivation = || {
                    Vec::from_iter(
                        [id].into_iter().chain(chosen.iter().flatten().flat_map(|way| way.derivation.iter().copied())),
                    )
                };
                if graph.has_cycle() {
                    return Ok(Some(ParseTree::of_leftmost(
                        &Grammar { start: production.head, ..grammar.clone() },
                        derivation(),
                    )));
                }
                let pairs = graph.project(0, definition.attributes[production.head].len());
                if ways[production.head].iter().all(|way| way.pairs != pairs) {
                    let derivation = derivation();
                    budget.spend(derivation.len())?;
                    budget.check(Limit::Cells, derivation.len())?;
                    ways[production.head].push(Way { pairs, derivation });
                    changed = true;
                }
            }
        }
    }
    Ok(None)
}
