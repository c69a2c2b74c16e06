//! What is wrong with a grammar, or will trouble a top-down parser.

use super::recursion::{Corners, Link};
use super::{Nullable, Shortest};
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::{Budget, LimitPassed};

/// Circles of each kind that are reported.
const MOST_CIRCLES: usize = 500;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    EmptyLanguage,
    Unproductive(NonterminalId),
    Unreachable(NonterminalId),
    /// Reached only by productions that give no word.
    Stranded(NonterminalId),
    Cycle(Vec<Link>),
    LeftRecursion(Vec<Link>),
    /// The bodies agree in their first `length` symbols.
    CommonPrefix {
        productions: Vec<ProductionId>,
        length: usize,
    },
}

pub fn check(grammar: &Grammar, nullable: &Nullable, budget: &mut Budget) -> Result<Vec<Finding>, LimitPassed> {
    let shortest = Shortest::new(grammar, budget)?;
    let (reachable, useful) = (grammar.reachable(|_| true), shortest.useful(grammar));
    let mut findings = Vec::new();
    for id in grammar.nonterminals.indices() {
        findings.extend(match (shortest.is_productive(id), reachable[id]) {
            (false, _) if id == grammar.start => Some(Finding::EmptyLanguage),
            (false, _) => Some(Finding::Unproductive(id)),
            (true, false) => Some(Finding::Unreachable(id)),
            (true, true) => (!useful[id] && useful[grammar.start]).then_some(Finding::Stranded(id)),
        });
    }
    let cycles = Corners::whole(grammar, nullable).circles(MOST_CIRCLES, budget)?;
    let mut recursions = Corners::left(grammar, nullable).circles(MOST_CIRCLES, budget)?;
    recursions.retain(|circle| !cycles.contains(circle));
    findings.extend(cycles.into_iter().map(Finding::Cycle).chain(recursions.into_iter().map(Finding::LeftRecursion)));

    let body = |id: &ProductionId| &grammar.productions[*id].body;
    for (head, mut alternatives) in grammar.alternatives().into_iter_enumerated() {
        // Bodies that begin with their own head have been reported already.
        alternatives.retain(|id| body(id).first().is_some_and(|&first| first != Symbol::Nonterminal(head)));
        alternatives.sort_by_key(|id| body(id)[0]);
        for group in alternatives.chunk_by(|a, b| body(a)[0] == body(b)[0]).filter(|group| group.len() > 1) {
            let length = group.iter().map(|id| common_prefix(body(&group[0]), body(id))).min().unwrap_or(0);
            findings.push(Finding::CommonPrefix { productions: group.to_vec(), length });
        }
    }
    Ok(findings)
}

pub(crate) fn common_prefix(one: &[Symbol], other: &[Symbol]) -> usize {
    one.iter().zip(other).take_while(|(a, b)| a == b).count()
}
