//! Colouring with a stack (Chaitin), where a node that may spill still gets its chance (Briggs).

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::interference::Interference;
use crate::tac::VarId;
use crate::{Budget, IndexVec, LimitPassed, NoTrace, Trace};

/// For the search that settles the least number of registers.
const WORK_OF_SEARCH: usize = 3_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// With so many neighbours left, which are fewer than k.
    Pushed(VarId, usize),
    /// Every node has k neighbours or more, and this costs the least for each.
    PushedAtRisk(VarId, usize),
    /// With no colour, it is spilled.
    Popped(VarId, Option<usize>),
}

pub type Colours = IndexVec<VarId, Option<usize>>;

fn first_free(graph: &Interference, colours: &Colours, node: VarId, from: usize) -> usize {
    let taken = BTreeSet::from_iter(graph.neighbours[node].iter().filter_map(|&other| colours[other]));
    (from..).find(|colour| !taken.contains(colour)).unwrap_or(from)
}

pub fn colour(
    graph: &Interference,
    k: usize,
    budget: &mut Budget,
    trace: &mut impl Trace<Step>,
) -> Result<Colours, LimitPassed> {
    let mut degree: IndexVec<VarId, usize> = graph.neighbours.iter().map(Vec::len).collect();
    let (mut easy, mut hard): (BTreeSet<VarId>, BTreeSet<VarId>) =
        graph.nodes.iter().partition(|&&node| degree[node] < k);
    let mut stack = Vec::new();
    loop {
        let is_cheaper = |&&one: &&VarId, &&other: &&VarId| {
            (graph.costs[one] * degree[other] as u64).cmp(&(graph.costs[other] * degree[one] as u64))
        };
        let node = match easy.pop_first() {
            Some(node) => node,
            None if let Some(&node) = hard.iter().min_by(is_cheaper) => node,
            None => break,
        };
        let is_at_risk = hard.remove(&node);
        budget.spend(20 + 4 * graph.neighbours[node].len() + if is_at_risk { hard.len() } else { 0 })?;
        trace.report(|| {
            if is_at_risk { Step::PushedAtRisk(node, degree[node]) } else { Step::Pushed(node, degree[node]) }
        });
        stack.push(node);
        for &other in &graph.neighbours[node] {
            degree[other] -= 1;
            easy.extend((degree[other] + 1 == k).then(|| hard.take(&other)).flatten());
        }
    }
    let mut colours: Colours = vec![None; degree.len()].into();
    for &node in stack.iter().rev() {
        colours[node] = Some(first_free(graph, &colours, node, 0)).filter(|&colour| colour < k);
        trace.report(|| Step::Popped(node, colours[node]));
    }
    Ok(colours)
}

/// By backtracking. A node may take at most one colour that no earlier node has, since colours are interchangeable.
fn can_colour(graph: &Interference, order: &[VarId], k: usize, budget: &mut Budget) -> Result<bool, LimitPassed> {
    let (mut colours, mut used): (Colours, _) = (vec![None; graph.neighbours.len()].into(), vec![0]);
    while let Some((&count, &node)) = used.last().and_then(|count| Some((count, order.get(used.len() - 1)?))) {
        budget.spend(10 + 2 * graph.neighbours[node].len())?;
        let next = first_free(graph, &colours, node, colours[node].map_or(0, |tried| tried + 1));
        colours[node] = Some(next).filter(|&next| next < k && next <= count);
        match colours[node] {
            Some(colour) => used.push(count.max(colour + 1)),
            None => _ = used.pop(),
        }
    }
    Ok(!used.is_empty())
}

/// The least number of registers with which nothing is spilled lies in this range. It is one number unless the search gave up.
pub fn least(graph: &Interference, budget: &mut Budget) -> Result<RangeInclusive<usize>, LimitPassed> {
    // Each node is next if it has the most neighbours among those before it, so that cliques come whole.
    let (mut order, mut earlier) =
        (Vec::new(), IndexVec::<VarId, Vec<VarId>>::from(vec![Vec::new(); graph.neighbours.len()]));
    let (mut rest, mut clique) = (BTreeSet::from_iter(graph.nodes.iter().map(|&node| (0, node))), 0);
    let search = &mut budget.part(WORK_OF_SEARCH);
    while let Some((count, node)) = rest.pop_last() {
        budget.spend(10 * graph.neighbours[node].len())?;
        let are_joined = |(at, one): (usize, &VarId)| {
            earlier[node][..at].iter().all(|other| graph.neighbours[*one].binary_search(other).is_ok())
        };
        if count >= clique
            && search.spend(count * count / 8).is_ok()
            && earlier[node].iter().enumerate().all(are_joined)
        {
            clique = count + 1;
        }
        order.push(node);
        for &other in &graph.neighbours[node] {
            if rest.remove(&(earlier[other].len(), other)) {
                earlier[other].push(node);
                rest.insert((earlier[other].len(), other));
            }
        }
    }
    let mut greedy: Colours = vec![None; graph.neighbours.len()].into();
    order.iter().for_each(|&node| greedy[node] = Some(first_free(graph, &greedy, node, 0)));
    let enough = greedy.iter().flatten().max().map_or(0, |last| last + 1);
    for k in clique..enough {
        let by_stack = colour(graph, k, search, &mut NoTrace)
            .is_ok_and(|colours| graph.nodes.iter().all(|&node| colours[node].is_some()));
        match if by_stack { Ok(true) } else { can_colour(graph, &order, k, search) } {
            Ok(true) => return Ok(k..=k),
            Ok(false) => {}
            Err(_) => return Ok(k..=enough),
        }
    }
    Ok(enough..=enough)
}
