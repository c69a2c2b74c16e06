//! Paths that share only their first and last state, one under another.

use kurbo::Point;

use crate::measure::text_width;
use crate::route::{Course, route};
use crate::{Diagram, Graph, Label};

const ROW: f64 = 62.0;

/// The first state of `graph` begins every path and the last ends it. Edges come path by path. The first state's
/// caption names the whole, and goes before its arrow.
pub fn lay_out(graph: &Graph) -> Diagram {
    let (last, radius) = (graph.states.len() - 1, graph.radii().into_iter().fold(0.0, f64::max));
    let mut paths: Vec<_> = graph.edges.split_inclusive(|edge| edge.to == last).collect();
    let length = |edge: &crate::Edge| 2.0 * radius + text_width(&edge.label).max(16.0) + 34.0;
    let width = paths.iter().map(|path| path.iter().map(length).sum()).fold(0.0, f64::max);
    let has_rows = paths.iter().any(|path| path.len() > 1);
    paths.retain(|path| path.len() > 1);
    let mut centers = vec![Point::ZERO; last + 1];
    for (row, path) in paths.iter().enumerate() {
        let mut x = (width - path.iter().map(length).sum::<f64>()) / 2.0;
        for edge in *path {
            x += length(edge);
            centers[edge.to] = Point::new(x, row as f64 * ROW);
        }
    }
    let middle = paths.len().saturating_sub(1) as f64 * ROW / 2.0;
    (centers[0], centers[last]) = (Point::new(-middle / 3.0, middle), Point::new(width + middle / 3.0, middle));
    let over = Course::Bracket { height: middle + ROW * 0.8, corner: 60.0 };
    let courses: Vec<Course> = graph
        .edges
        .iter()
        .map(|edge| if has_rows && (edge.from, edge.to) == (0, last) { over } else { Course::Free })
        .collect();
    let mut bare = graph.clone();
    let name = bare.states[0].caption.take();
    let mut diagram = route(&bare, &centers, &courses).diagram;
    diagram.nodes[0].aside = name
        .map(|name| Label { center: centers[0] - (radius + 42.0 + text_width(&name) / 2.0, 0.0), text: name + ":" });
    Diagram::new(diagram.nodes, diagram.lines, Vec::new())
}
