//! A shared packed forest: all parse trees of an input in cubic space, with each stretch's readings stored once.

use std::ops::Range;

use super::earley::leo::Restored;
use super::earley::{Chart, Earley};
use crate::digraph::{components, successors_first};
use crate::grammar::{Grammar, ItemId, NonterminalId, ParseTree, ProductionId, Symbol};
use crate::{BigUint, Budget, Interner, Limit, LimitPassed};

/// What derives a stretch of the input.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Label {
    Whole(NonterminalId),
    /// The symbols before the item's dot.
    Front(ItemId),
    Token,
}

/// One reading of a node: a whole body, or a shorter front and its next symbol.
struct Pack {
    production: Option<ProductionId>,
    parts: Vec<usize>,
}

pub struct Forest {
    /// The root is first. Taking the first pack everywhere gives a finite tree.
    nodes: Vec<Vec<Pack>>,
    /// Each node after its parts; `None` if there is a cycle.
    bottom_up: Option<Vec<usize>>,
}

impl Earley<'_> {
    /// All the trees of an accepted input.
    pub fn forest(&self, chart: &Chart, budget: &mut Budget) -> Result<Option<Forest>, LimitPassed> {
        chart.is_accepted.then(|| Forest::new(self, chart, budget)).transpose()
    }
}

impl Forest {
    pub(super) fn new(parser: &Earley, chart: &Chart, budget: &mut Budget) -> Result<Forest, LimitPassed> {
        let mut labels = Interner::from_iter([(Label::Whole(parser.grammar.start), 0, chart.sets.len() - 1)]);
        let (mut nodes, mut size): (Vec<Vec<Pack>>, usize) = (Vec::new(), 0);
        let mut restored = Restored::default();
        while let Some(&(label, from, to)) = labels.get_index(nodes.len()) {
            let complete = |head: NonterminalId| chart.complete.get(&(to, head)).map_or(&[][..], Vec::as_slice);
            let mut pack = |production: Option<ProductionId>, parts: &[(Label, usize, usize)]| Pack {
                production,
                parts: parts.iter().map(|&part| labels.insert_full(part).0).collect(),
            };
            let packs: Vec<Pack> = match label {
                Label::Whole(head) => {
                    budget.spend(complete(head).len())?;
                    let mut items: Vec<ItemId> =
                        complete(head).iter().filter(|entry| entry.1 == from).map(|entry| entry.0).collect();
                    items.extend(restored.items.remove(&(to, (from, head))).into_iter().flatten());
                    items.sort_unstable();
                    items.dedup();
                    items
                        .into_iter()
                        .map(|item| pack(Some(parser.items.all[item].production), &[(Label::Front(item), from, to)]))
                        .collect()
                }
                Label::Front(item) if parser.items.all[item].dot > 0 => {
                    let (last, mut splits) = match parser.items.all[item - 1].next {
                        Some(Symbol::Nonterminal(last)) => {
                            (Label::Whole(last), complete(last).iter().map(|entry| entry.1).collect())
                        }
                        _ => (Label::Token, vec![to - 1]),
                    };
                    budget.spend(2 * splits.len())?;
                    splits.retain(|&split| chart.sets[split].contains(&(item - 1, from)));
                    chart.leo.restore(parser, (item, from), to, &mut restored);
                    splits.extend(restored.splits.remove(&(to, (item, from))).into_iter().flatten());
                    splits.sort_unstable();
                    splits.dedup();
                    splits
                        .into_iter()
                        .map(|split| pack(None, &[(Label::Front(item - 1), from, split), (last, split, to)]))
                        .collect()
                }
                Label::Front(_) | Label::Token => vec![pack(None, &[])],
            };
            size += packs.len();
            budget.spend(96 + 32 * packs.len())?;
            budget.check(Limit::Cells, 4 * size)?;
            nodes.push(packs);
        }
        let parts: Vec<Vec<usize>> =
            nodes.iter().map(|packs| packs.iter().flat_map(|pack| pack.parts.iter().copied()).collect()).collect();
        let component = components(&parts);
        let (order, is_cyclic) = (successors_first(&component), component.iter().max() < Some(&(nodes.len() - 1)));
        if is_cyclic {
            ground(&mut nodes, &order, budget)?;
        } else {
            budget.spend(work_of_counting(&nodes, &order))?;
        }
        Ok(Forest { nodes, bottom_up: (!is_cyclic).then_some(order) })
    }

    /// The number of trees; `None` if there is no end to them.
    pub fn count(&self) -> Option<BigUint> {
        let mut counts = vec![BigUint::ZERO; self.nodes.len()];
        for &node in self.bottom_up.as_ref()? {
            counts[node] = self.nodes[node]
                .iter()
                .map(|pack| pack.parts.iter().map(|&part| &counts[part]).product::<BigUint>())
                .sum();
        }
        counts.into_iter().next()
    }

    /// The trees with these numbers, from 0, as far as there are any. The choices that make a tree count up like an
    /// odometer.
    pub fn trees(
        &self,
        grammar: &Grammar,
        wanted: Range<usize>,
        budget: &mut Budget,
    ) -> Result<Vec<ParseTree>, LimitPassed> {
        let (mut trees, mut choices) = (Vec::new(), Vec::new());
        for number in 0..wanted.end {
            let (mut rest, mut productions, mut place) = (vec![0], Vec::new(), 0);
            while let Some(node) = rest.pop() {
                budget.spend(4)?;
                budget.check(Limit::Cells, 2 * place)?;
                if place == choices.len() {
                    choices.push((0, self.nodes[node].len()));
                }
                let pack = &self.nodes[node][choices[place].0];
                productions.extend(pack.production);
                rest.extend(pack.parts.iter().rev());
                place += 1;
            }
            trees.extend(wanted.contains(&number).then(|| ParseTree::of_leftmost(grammar, productions)));
            while choices.pop_if(|(chosen, count)| *chosen + 1 == *count).is_some() {}
            let Some((chosen, _)) = choices.last_mut() else { break };
            *chosen += 1;
        }
        Ok(trees)
    }
}

/// [`Forest::count`] keeps a number for each node, and each may have as many digits as the input has tokens.
fn work_of_counting(nodes: &[Vec<Pack>], bottom_up: &[usize]) -> usize {
    let (mut bits, mut work) = (vec![0usize; nodes.len()], 0usize);
    for &node in bottom_up {
        for pack in &nodes[node] {
            let [left, right] = [0, 1].map(|at| pack.parts.get(at).map_or(0, |&part| bits[part]));
            bits[node] = bits[node].max(left.saturating_add(right));
            work = work.saturating_add(left.saturating_mul(right) / 65_536).saturating_add(bits[node] / 256);
        }
        bits[node] = bits[node].saturating_add(nodes[node].len().next_power_of_two().ilog2() as usize);
        work = work.saturating_add(bits[node] / 32);
    }
    // The root's is written in decimal.
    work.saturating_add(bits[0].saturating_pow(2) / 16_384)
}

/// Brings to the front of each node a pack that does not lead back to it.
fn ground(nodes: &mut [Vec<Pack>], order: &[usize], budget: &mut Budget) -> Result<(), LimitPassed> {
    let (mut is_grounded, mut left) = (vec![false; nodes.len()], order.to_vec());
    while !left.is_empty() {
        budget.spend(left.iter().map(|&node| nodes[node].len()).sum())?;
        left.retain(|&node| {
            let found = nodes[node].iter().position(|pack| pack.parts.iter().all(|&part| is_grounded[part]));
            found.into_iter().for_each(|pack| nodes[node].swap(0, pack));
            is_grounded[node] = found.is_some();
            found.is_none()
        });
    }
    Ok(())
}
