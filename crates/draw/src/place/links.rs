//! A graph as placement sees it: which states are joined, and which way the picture should flow.

use std::collections::{BTreeMap, VecDeque};

use crate::Graph;

/// The one or two edges between two states.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub ends: [usize; 2],
    pub edges: f32,
    /// Whether it should point right: the search found its second end by it, or no way leads back from there.
    pub is_forward: bool,
}

pub(super) struct Links {
    pub root: usize,
    pub all: Vec<Link>,
    /// The links at each state.
    pub at: Vec<Vec<usize>>,
    /// The breadth-first forest: the states found from each.
    pub children: Vec<Vec<usize>>,
    /// States that the root does not reach, from which the search went on.
    pub other_roots: Vec<usize>,
}

impl Links {
    pub fn new(graph: &Graph) -> Links {
        let count = graph.states.len();
        let mut targets = vec![Vec::new(); count];
        let mut pairs: BTreeMap<[usize; 2], f32> = BTreeMap::new();
        for edge in graph.edges.iter().filter(|edge| edge.from != edge.to) {
            targets[edge.from].push(edge.to);
            *pairs.entry([edge.from.min(edge.to), edge.from.max(edge.to)]).or_default() += 1.0;
        }
        let (mut children, mut roots, mut seen) = (vec![Vec::new(); count], Vec::new(), vec![false; count]);
        for root in std::iter::once(graph.root).chain(0..count) {
            let mut queue: VecDeque<usize> =
                (!std::mem::replace(&mut seen[root], true)).then_some(root).into_iter().collect();
            roots.extend(queue.front().copied().filter(|&root| root != graph.root));
            while let Some(state) = queue.pop_front() {
                children[state] =
                    targets[state].iter().copied().filter(|&to| !std::mem::replace(&mut seen[to], true)).collect();
                queue.extend(&children[state]);
            }
        }
        let reaches: Vec<Vec<bool>> = (0..count).map(|state| reached_from(&targets, state)).collect();
        let leads = |from: usize, to: usize| to != graph.root && (children[from].contains(&to) || !reaches[to][from]);
        let link = |([a, b], edges): ([usize; 2], f32)| {
            let ends = if leads(b, a) && targets[b].contains(&a) { [b, a] } else { [a, b] };
            Link { ends, edges, is_forward: leads(ends[0], ends[1]) && targets[ends[0]].contains(&ends[1]) }
        };
        let all: Vec<Link> = pairs.into_iter().map(link).collect();
        let mut at = vec![Vec::new(); count];
        all.iter().enumerate().for_each(|(index, link)| link.ends.iter().for_each(|&end| at[end].push(index)));
        Links { root: graph.root, all, at, children, other_roots: roots }
    }
}

/// For each state, whether `source` reaches it.
fn reached_from(targets: &[Vec<usize>], source: usize) -> Vec<bool> {
    let mut is_reached = vec![false; targets.len()];
    let mut stack = vec![source];
    while let Some(state) = stack.pop() {
        stack.extend(targets[state].iter().filter(|&&to| !std::mem::replace(&mut is_reached[to], true)));
    }
    is_reached
}
