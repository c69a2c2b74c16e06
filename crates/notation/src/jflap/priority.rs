//! Where a wildcard overlaps another edge, JFLAP does not branch: it takes the first edge, and tries `!x` last.

use lextern_core::machines::Edge;
use lextern_core::{IndexVec, Limit};

use super::Importer;
use super::blocks::Act;
use crate::{Fault, say};

impl Importer<'_> {
    /// The edges in their order, each cut down to what no edge before it takes.
    pub(super) fn by_priority(&mut self, edges: Vec<Edge<Vec<Act>>>) -> Result<Vec<Edge<Vec<Act>>>, Fault> {
        let has_wildcard = |acts: &[Act]| acts.iter().any(|act| act.read.is_negated);
        let rank =
            |at: usize| (edges[at].label.iter().any(|act| act.read.is_negated && !act.read.symbols.is_empty()), at);
        let count = edges.iter().map(|edge| edge.from.index() + 1).max().unwrap_or(0);
        let mut outgoing = IndexVec::from_vec(vec![Vec::new(); count]);
        edges.iter().enumerate().for_each(|(at, edge)| outgoing[edge.from].push(at));
        let mut result = Vec::new();
        for (at, edge) in edges.iter().enumerate() {
            let mut parts = vec![edge.label.clone()];
            for other in outgoing[edge.from].iter().filter(|&&other| rank(other) < rank(at)).map(|&at| &edges[at].label)
            {
                self.budget.spend(20 * parts.len())?;
                if (has_wildcard(&edge.label) || has_wildcard(other)) && parts.iter().any(|part| overlap(part, other)) {
                    self.remark(say::edges_by_priority());
                    parts = parts.into_iter().flat_map(|part| without(part, other)).collect();
                    self.budget.check(Limit::States, result.len() + parts.len())?;
                }
            }
            result.extend(parts.into_iter().map(|acts| Edge::new(edge.from, acts, edge.to)));
        }
        Ok(result)
    }
}

fn overlap(one: &[Act], other: &[Act]) -> bool {
    one.iter().zip(other).all(|(one, other)| !one.read.and(&other.read).is_empty())
}

/// One part for each tape that can be the first on which `other` does not match.
fn without(mut acts: Vec<Act>, other: &[Act]) -> Vec<Vec<Act>> {
    if !overlap(&acts, other) {
        return vec![acts];
    }
    let mut parts = Vec::new();
    for (tape, taken) in other.iter().enumerate() {
        let mut part = acts.clone();
        part[tape].read = acts[tape].read.and(&taken.read.complement());
        parts.extend((!part[tape].read.is_empty()).then_some(part));
        acts[tape].read = acts[tape].read.and(&taken.read);
    }
    parts
}
