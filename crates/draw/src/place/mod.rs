//! Where states go.
//!
//! [`automatic`] serves any graph: a first guess on a grid is improved by moving one state at a time.
//! [`blocks`] serves graphs that are built from nested parts, as Thompson's automata are.

mod anneal;
pub mod blocks;
mod cost;
pub mod evolving;
mod links;
pub mod rows;
mod seed;
pub mod tiles;

use cost::Cell;
use kurbo::{Point, Vec2};
use links::Links;

use crate::measure::text_width;
use crate::route::{Course, Routed, route};
use crate::{Diagram, Graph};

/// Up to this many states, a picture is read edge by edge, and rows and right angles matter as much as crossings.
const SMALL: usize = 24;

/// Lays out `graph` left to right from its root.
///
/// No state overlaps another, no edge passes through a state, and no label touches a state or another label.
pub fn automatic(graph: &Graph) -> Diagram {
    if graph.states.is_empty() {
        return Diagram::default();
    }
    let links = Links::new(graph);
    let courses = vec![Course::Free; graph.edges.len()];
    let drawn = anneal::candidates(&links).into_iter().map(|(cost, cells)| {
        let centers = centers(graph, &cells);
        let routed = spread(|scale| {
            route(
                graph,
                &centers.iter().map(|center| (center.to_vec2() * scale).to_point()).collect::<Vec<_>>(),
                &courses,
            )
        });
        (f64::from(cost) + routed.clutter + 1000.0 * routed.collisions as f64, routed.diagram)
    });
    drawn.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1).unwrap_or_default()
}

/// Keeps the `known` places, unless two states would overlap there, and puts each other state at a free spot beside a neighbour.
pub fn around(graph: &Graph, known: &[Option<Point>], courses: &[Course]) -> Diagram {
    let step = 2.0 * graph.radii().into_iter().fold(0.0, f64::max) + 62.0;
    let mut places = known.to_vec();
    for state in (0..known.len()).filter(|&state| known[state].is_none()) {
        let edges = graph.edges.iter().filter(|edge| edge.from == state || edge.to == state);
        let neighbour = edges.flat_map(|edge| [edge.from, edge.to]).find_map(|other| places[other]);
        let origin = neighbour.or(places[graph.root]).unwrap_or_default();
        let offsets =
            (1..).flat_map(|column| [0, 1, -1, 2, -2].map(|row| (f64::from(column) * step, f64::from(row) * step)));
        let is_free = |spot: &Point| places.iter().flatten().all(|other| other.distance(*spot) > 0.8 * step);
        places[state] = offsets.map(|offset| origin + offset).find(is_free);
    }
    route(graph, &parted(places.into_iter().flatten(), &graph.radii()), courses).diagram
}

/// Moves each state that would overlap an earlier one straight away from it, until it is clear of them all.
fn parted(places: impl Iterator<Item = Point>, radii: &[f64]) -> Vec<Point> {
    const GAP: f64 = 24.0;
    let mut centers: Vec<Point> = Vec::new();
    for (mut place, radius) in places.zip(radii) {
        let overlapped = |place: Point, gap: f64| {
            centers
                .iter()
                .zip(radii)
                .find(|(other, other_radius)| other.distance(place) < *other_radius + radius + gap)
                .map(|found| *found.0)
        };
        if let Some(other) = overlapped(place, 2.0) {
            let away = if place == other { Vec2::new(0.0, 1.0) } else { (place - other).normalize() };
            while overlapped(place, GAP).is_some() {
                place += away * 4.0;
            }
            place = place.round();
        }
        centers.push(place);
    }
    centers
}

/// Draws with more and more room until nothing collides. States keep their size, so enough room always does it.
fn spread(draw: impl Fn(f64) -> Routed) -> Routed {
    let mut scale = 1.0;
    let mut routed = draw(scale);
    for _ in 0..16 {
        if routed.collisions == 0 {
            break;
        }
        scale *= 1.25;
        routed = draw(scale);
    }
    if routed.struck_labels > 0 && routed.diagram.nodes.len() <= SMALL {
        let wider = draw(scale * 1.25);
        if wider.collisions == 0 && wider.struck_labels < routed.struck_labels {
            return wider;
        }
    }
    routed
}

/// Turns grid cells into pixels, with each column as far from the next as the labels between them need.
fn centers(graph: &Graph, cells: &[Cell]) -> Vec<Point> {
    const SHORTEST_EDGE: f64 = 56.0;
    let radii = graph.radii();
    let widest = radii.iter().copied().fold(0.0, f64::max);
    let column = |state: usize| cells[state].column as usize;
    let is_small = cells.len() <= SMALL;
    let columns = (0..cells.len()).map(column).max().unwrap_or(0) + 1;
    let mut radius = vec![if is_small { 0.0 } else { widest }; columns];
    (0..cells.len()).for_each(|state| radius[column(state)] = radius[column(state)].max(radii[state]));
    // Screens are wide, and where there are more edges than states, they need room to part.
    let is_dense = graph.edges.iter().filter(|edge| edge.from != edge.to).count() > cells.len();
    let mut gaps = vec![
        SHORTEST_EDGE
            * if !is_small {
                1.7
            } else if is_dense {
                1.2
            } else {
                1.0
            };
        columns
    ];
    for edge in graph.edges.iter().filter(|edge| is_small && column(edge.from).abs_diff(column(edge.to)) == 1) {
        let gap = &mut gaps[column(edge.from).min(column(edge.to))];
        *gap = gap.max(text_width(&edge.label) + 26.0);
    }
    let mut xs = vec![0.0];
    for next in 1..columns {
        xs.push(xs[next - 1] + radius[next - 1] + gaps[next - 1] + radius[next]);
    }
    let half_row = widest + SHORTEST_EDGE / 2.0;
    (0..cells.len())
        .map(|state| Point::new(xs[column(state)].round(), f64::from(cells[state].half_row) * half_row))
        .collect()
}
