//! What a piece holds: all that a worker needs in order to start, as many rehearsals as fit, and then the short detours
//! from those, which are what another text is likeliest to take.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use index_vec::index_vec;

use crate::graph::{Graph, NodeId, NodeSet, members};
use crate::rehearsal;

/// All that lies before this function is the frame, which every piece has.
const ANSWER: &str = "worker::Clerk>::answer";
/// The bytes that a piece has beyond its frame. Gzip leaves two fifths of them.
const SIZE: usize = 312_000;
/// A piece whose first rehearsal is large still gets this much room for more.
const LEAST_ROOM: usize = 100_000;
/// The part of its room that is saved for detours.
const FOR_DETOURS: usize = 45_000;
/// The paths of these depend on sizes, addresses and hashes, so their functions are kept whole.
const LIBRARIES: &str = "alloc::raw_vec alloc::str char> core::char core::slice core::str core::unicode foldhash \
    hashbrown indexmap str> tiny_sort";

/// What the browser calls.
fn roots(graph: &Graph) -> Vec<NodeId> {
    graph.exports.iter().filter(|own| !own.0.starts_with(rehearsal::EXPORTS)).map(|own| own.1).collect()
}

pub fn engine(graph: &Graph) -> NodeSet {
    graph.reach(&roots(graph), |_| true)
}

pub fn piece(graph: &Graph, rehearsals: &[NodeSet]) -> Result<NodeSet> {
    let (roots, mut is_answer, mut is_free) = (roots(graph), graph.none(), graph.none());
    for function in &graph.functions {
        // The two ways of mangling differ in their brackets.
        let name = format!("{:#}", rustc_demangle::demangle(function.name)).replace("Clerk::", "Clerk>::");
        is_answer[function.blocks.start] = name.ends_with(ANSWER);
        let is_library = LIBRARIES.split(' ').any(|start| name.trim_start_matches('<').starts_with(start));
        is_free[function.blocks.clone()].raw.fill(is_library);
    }
    ensure!(is_answer.contains(&true), "the module has no function {ANSWER}");
    let frame = graph.reach(&roots, |node| !is_answer[node]);
    let needs = |ran: &NodeSet| {
        graph.reach(&roots, |node| frame[node] || ran[node] || is_free[node] || graph.nodes[node].is_datum)
    };
    let kept = needs(&rehearsals[0]);
    let used = graph.size(&Vec::from_iter(members(&kept).filter(|&node| !frame[node])));
    let mut choice = Choice { graph, kept, room: SIZE.saturating_sub(used).max(LEAST_ROOM) };
    choice.add_rehearsals(rehearsals.iter().map(|ran| members(&needs(ran)).collect()).collect());
    choice.add_detours();
    Ok(choice.kept)
}

struct Choice<'a> {
    graph: &'a Graph<'a>,
    kept: NodeSet,
    room: usize,
}

impl Choice<'_> {
    /// None of `nodes` is kept yet.
    fn keep(&mut self, nodes: &[NodeId]) {
        self.room -= self.graph.size(nodes);
        nodes.iter().for_each(|&node| self.kept[node] = true);
    }

    /// Always the cheapest that fits, where the price of a node is shared among all that need it.
    fn add_rehearsals(&mut self, mut waiting: Vec<Vec<NodeId>>) {
        loop {
            waiting.iter_mut().for_each(|needs| needs.retain(|&node| !self.kept[node]));
            waiting.retain(|needs| !needs.is_empty());
            let mut sharers = index_vec![0; self.kept.len()];
            waiting.iter().flatten().for_each(|&node| sharers[node] += 1);
            let share = |&node: &NodeId| 100 * self.graph.nodes[node].bytes.len() / sharers[node];
            let fitting = waiting.iter().filter(|needs| self.graph.size(needs) + FOR_DETOURS <= self.room);
            let Some(cheapest) = fitting.min_by_key(|needs| needs.iter().map(share).sum::<usize>()) else { return };
            self.keep(cheapest);
        }
    }

    /// The shorter first. A datum such as the list of views names much that is never called, so none begins there.
    fn add_detours(&mut self) {
        let blocks = members(&self.kept).map(|node| &self.graph.nodes[node]).filter(|node| !node.is_datum);
        let turns = BTreeSet::from_iter(blocks.flat_map(|block| block.targets.iter().copied()));
        for longest in (4..14).map(|power| 1 << power) {
            for &turn in &turns {
                let detour = self.detour(turn, self.room.min(longest));
                self.keep(&detour.unwrap_or_default());
            }
        }
    }

    /// All that `turn` leads to and that is not kept, unless it has more bytes than `longest`.
    fn detour(&self, turn: NodeId, mut longest: usize) -> Option<Vec<NodeId>> {
        let (mut found, mut waiting) = (BTreeSet::new(), vec![turn]);
        while let Some(node) = waiting.pop() {
            if !self.kept[node] && found.insert(node) {
                longest = longest.checked_sub(self.graph.nodes[node].bytes.len())?;
                waiting.extend(&self.graph.nodes[node].targets);
            }
        }
        Some(Vec::from_iter(found))
    }
}
