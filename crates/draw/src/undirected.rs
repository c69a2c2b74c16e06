//! An undirected graph, with its nodes round a circle in an order that makes few edges cross.

use std::f64::consts::TAU;

use kurbo::Point;

use crate::route::{Course, route};
use crate::{Diagram, Graph, Nib};

/// From one node's rim to the next one's.
const GAP: f64 = 46.0;

fn crossings(graph: &Graph, order: &[usize]) -> usize {
    let mut place = vec![0; order.len()];
    order.iter().enumerate().for_each(|(at, &node)| place[node] = at);
    let chords = Vec::from_iter(
        graph.edges.iter().map(|edge| (place[edge.from].min(place[edge.to]), place[edge.from].max(place[edge.to]))),
    );
    chords
        .iter()
        .map(|one| chords.iter().filter(|other| one.0 < other.0 && other.0 < one.1 && one.1 < other.1).count())
        .sum()
}

/// Sifting: each node in turn goes to the place where it does best. It is for a few dozen nodes.
pub fn lay_out(graph: &Graph) -> Diagram {
    const MOST_SIFTED: usize = 80;
    let count = graph.states.len();
    let mut order = Vec::from_iter(0..count);
    for node in (0..count).chain(0..count).filter(|_| graph.edges.len() <= MOST_SIFTED) {
        let others = Vec::from_iter(order.iter().copied().filter(|&other| other != node));
        let moved = (0..others.len()).map(|at| [&others[..at], &[node], &others[at..]].concat());
        order = [order].into_iter().chain(moved).min_by_key(|order| crossings(graph, order)).unwrap_or_default();
    }
    let pitch = 2.0 * graph.radii().into_iter().fold(0.0, f64::max) + GAP;
    let (radius, mut centers) = (pitch / 2.0 / (TAU / 2.0 / count.max(2) as f64).sin(), vec![Point::ZERO; count]);
    for (at, &node) in order.iter().enumerate() {
        let angle = TAU * at as f64 / count as f64;
        centers[node] = Point::new(radius * angle.sin(), -radius * angle.cos()).round();
    }
    let mut diagram = route(graph, &centers, &vec![Course::Free; graph.edges.len()]).diagram;
    diagram.lines.iter_mut().for_each(|line| (line.nib, line.label) = (Nib::Plain, None));
    diagram
}
