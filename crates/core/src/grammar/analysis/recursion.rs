//! Left recursion, A ⇒⁺ A α, and cycles, A ⇒⁺ A. Both are circles in a graph on the nonterminals.

use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Nullable;
use crate::digraph::{components, successors_first};
use crate::grammar::{Grammar, NonterminalId, ProductionId};
use crate::{Budget, IndexVec, LimitPassed};

/// The head of `production` can begin with `to`, the symbol `at` of its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Link {
    pub production: ProductionId,
    pub at: usize,
    pub to: NonterminalId,
}

pub struct Corners {
    pub links: IndexVec<NonterminalId, Vec<Link>>,
    component: Vec<usize>,
}

impl Corners {
    /// A leads to B if A → α B β and α is nullable.
    pub fn left(grammar: &Grammar, nullable: &Nullable) -> Corners {
        Corners::new(grammar, nullable, false)
    }

    /// A leads to B if A → α B β and both α and β are nullable.
    pub fn whole(grammar: &Grammar, nullable: &Nullable) -> Corners {
        Corners::new(grammar, nullable, true)
    }

    fn new(grammar: &Grammar, nullable: &Nullable, rest_vanishes: bool) -> Corners {
        let mut links = grammar.for_each_nonterminal(Vec::new());
        for (id, production) in grammar.productions.iter_enumerated() {
            let last_solid = production.body.iter().rposition(|&symbol| !nullable.contains(symbol));
            for (at, symbol) in nullable.front(&production.body).iter().enumerate() {
                let to = symbol.nonterminal().filter(|_| !rest_vanishes || last_solid <= Some(at));
                links[production.head].extend(to.map(|to| Link { production: id, at, to }));
            }
        }
        let successors: Vec<Vec<usize>> =
            links.iter().map(|links: &Vec<Link>| links.iter().map(|link| link.to.index()).collect()).collect();
        Corners { component: components(&successors), links }
    }

    /// Whether each leads to the other.
    pub(crate) fn are_mutual(&self, one: NonterminalId, other: NonterminalId) -> bool {
        self.component[one.index()] == self.component[other.index()]
    }

    /// The links out of `from` that lie on a circle.
    pub fn circular(&self, from: NonterminalId) -> impl Iterator<Item = Link> + '_ {
        self.links[from].iter().copied().filter(move |link| self.are_mutual(from, link.to))
    }

    pub fn all_circular(&self) -> impl Iterator<Item = Link> + '_ {
        self.links.indices().flat_map(|from| self.circular(from))
    }

    /// The nonterminals, each after those that it can begin with.
    pub(crate) fn innermost_first(&self) -> impl Iterator<Item = NonterminalId> + use<> {
        successors_first(&self.component).into_iter().map(NonterminalId::new)
    }

    /// Shortest circles that together take in every link on a circle that skips nullable symbols or leads straight
    /// back, and every nonterminal on one.
    pub fn circles(&self, most: usize, budget: &mut Budget) -> Result<Vec<Vec<Link>>, LimitPassed> {
        let mut circles: Vec<Vec<Link>> = Vec::new();
        for from in self.links.indices() {
            for link in self.circular(from) {
                if circles.len() == most {
                    return Ok(circles);
                }
                budget.spend(circles.iter().map(Vec::len).sum())?;
                let is_told = circles.iter().any(|circle| match (link.at, link.to == from) {
                    (0, true) => matches!(circle[..], [Link { at: 0, to, .. }] if to == from),
                    (0, false) => circle.len() > 1 && circle.iter().any(|other| other.to == from),
                    _ => circle.iter().any(|other| other.production == link.production),
                });
                if !is_told {
                    circles.push(self.circle(from, link, budget)?);
                }
            }
        }
        Ok(circles)
    }

    fn circle(&self, from: NonterminalId, first: Link, budget: &mut Budget) -> Result<Vec<Link>, LimitPassed> {
        let mut came_by: FxHashMap<NonterminalId, (NonterminalId, Link)> = FxHashMap::default();
        let mut queue = VecDeque::from([(from, first)]);
        while let Some((source, link)) = queue.pop_front().filter(|_| !came_by.contains_key(&from)) {
            budget.spend(4)?;
            if let Entry::Vacant(entry) = came_by.entry(link.to) {
                entry.insert((source, link));
                queue.extend(self.circular(link.to).map(|next| (link.to, next)));
            }
        }
        let earlier = |(source, _): &(NonterminalId, Link)| came_by.get(source).copied().filter(|_| *source != from);
        let mut circle: Vec<Link> =
            std::iter::successors(came_by.get(&from).copied(), earlier).map(|way| way.1).collect();
        circle.reverse();
        Ok(circle)
    }
}
