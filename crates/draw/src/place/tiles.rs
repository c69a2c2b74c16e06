//! Several diagrams as one picture.

use kurbo::{Affine, Vec2};

use crate::Diagram;

const GAP: f64 = 16.0;

/// Stacks them in columns, in order, to fill about a screen's shape. Nodes and lines are numbered on from each to the next.
pub fn tiled(diagrams: Vec<Diagram>) -> Diagram {
    let area: f64 = diagrams.iter().map(|diagram| diagram.bounds.area()).sum();
    let tallest = diagrams.iter().map(|diagram| diagram.bounds.height()).fold((area * 0.8).sqrt(), f64::max);
    let (mut nodes, mut lines) = (Vec::new(), Vec::new());
    let (mut corner, mut right) = (Vec2::ZERO, 0.0f64);
    for diagram in diagrams {
        if corner.y + diagram.bounds.height() > tallest {
            corner = Vec2::new(right + GAP, 0.0);
        }
        let (shift, first) = (corner - diagram.bounds.origin().to_vec2(), nodes.len());
        (corner.y, right) = (corner.y + diagram.bounds.height(), right.max(corner.x + diagram.bounds.width()));
        for mut node in diagram.nodes {
            node.center += shift;
            node.aside.iter_mut().for_each(|aside| aside.center += shift);
            nodes.push(node);
        }
        for mut line in diagram.lines {
            (line.from, line.to) = (line.from + first, line.to + first);
            line.path.iter_mut().for_each(|curve| *curve = Affine::translate(shift) * *curve);
            line.label.iter_mut().for_each(|label| label.center += shift);
            lines.push(line);
        }
    }
    Diagram::new(nodes, lines, Vec::new())
}
