//! A picture whose edges carry expressions, and change from step to step.

use lextern_draw::place::evolving::{Snapshot, lay_out};
use lextern_draw::{Edge, Graph, State};
use lextern_worksheet::{Mark, Picture, Sort, Step, Thing};

use super::labels::shortened;

/// A construction with more states or steps than this is not drawn.
const MOST_STATES: usize = 30;
const MOST_SNAPSHOTS: usize = 120;

pub struct Evolving {
    states: Vec<State>,
    snapshots: Vec<Snapshot>,
    /// Whether there came to be too much to draw.
    is_too_large: bool,
}

pub fn state(index: impl Into<usize>) -> Thing {
    Sort::Node.of(index)
}

fn arc(snapshot: usize, from: usize, to: usize) -> Thing {
    Sort::Arc.at(snapshot, from << 12 | to)
}

impl Evolving {
    pub fn new(states: Vec<State>) -> Evolving {
        Evolving { is_too_large: states.len() > MOST_STATES, states, snapshots: Vec::new() }
    }

    /// The edge between two states in the latest snapshot.
    pub fn edge(&self, from: impl Into<usize>, to: impl Into<usize>) -> Thing {
        arc(self.snapshots.len(), from.into(), to.into())
    }

    /// From `step` on, the picture has these states and edges. Edges between the same two states share a line.
    pub fn show(&mut self, step: &mut Step, states: Vec<usize>, edges: impl Iterator<Item = (usize, usize, String)>) {
        self.is_too_large |= self.snapshots.len() == MOST_SNAPSHOTS;
        if self.is_too_large {
            return;
        }
        let mut merged: Vec<Edge> = Vec::new();
        for (from, to, label) in edges {
            match merged.iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
                Some(edge) => edge.label += &format!(", {label}"),
                None => merged.push(Edge { from, to, label }),
            }
        }
        merged.iter_mut().for_each(|edge| edge.label = shortened(&edge.label));
        let gone = self.snapshots.last().into_iter().flat_map(|last| &last.states).filter(|old| !states.contains(old));
        step.retire([Sort::Snapshot.of(self.snapshots.len())])
            .retire(gone.map(|&old| state(old)))
            .show(states.iter().map(|&new| state(new)));
        self.snapshots.push(Snapshot { states, edges: merged });
        step.show([Sort::Snapshot.of(self.snapshots.len())]);
    }

    /// The states are placed for the last of the snapshots that have most states.
    pub fn picture(self, root: usize) -> Option<Picture> {
        let fullest = self
            .snapshots
            .iter()
            .rev()
            .min_by_key(|snapshot| usize::MAX - snapshot.states.len())
            .filter(|_| !self.is_too_large)?;
        let graph = Graph { states: self.states, edges: fullest.edges.clone(), root };
        let mut lines = Vec::new();
        for (number, snapshot) in (1usize..).zip(&self.snapshots) {
            lines.extend(
                snapshot
                    .edges
                    .iter()
                    .map(|edge| Mark::is([arc(number, edge.from, edge.to)]).during(Sort::Snapshot.of(number))),
            );
        }
        let nodes = (0..graph.states.len()).map(|index| Mark::is([state(index)])).collect();
        Some(Picture { diagram: lay_out(&graph, &self.snapshots), nodes, lines, ..Picture::default() })
    }
}
