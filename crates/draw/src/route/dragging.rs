//! What a canvas needs between one full routing and the next.

use kurbo::Point;

use super::stroke::Stroke;
use super::{curves, labels};
use crate::graph::LEAST_RADIUS;
use crate::{Diagram, Form, Node};

impl Diagram {
    /// The state diagram with some states moved, quick enough to follow a pointer: only their edges are redrawn, with
    /// the bends that they had, and `bent` gives one edge a new bend.
    pub fn dragged(&self, moved: &[(usize, Point)], bent: Option<(usize, f64)>) -> Diagram {
        let mut diagram = self.clone();
        moved.iter().for_each(|&(node, center)| diagram.nodes[node].center = center);
        for (index, line) in diagram.lines.iter_mut().enumerate() {
            let bend = bent.filter(|bent| bent.0 == index).map(|bent| bent.1);
            if bend.is_some() || moved.iter().any(|&(node, _)| node == line.from || node == line.to) {
                line.bend = bend.unwrap_or(line.bend);
                let (from, to) = (diagram.nodes[line.from].circle(), diagram.nodes[line.to].circle());
                line.path = if line.from == line.to {
                    curves::self_loop(from, line.bend)
                } else {
                    curves::arc(from, to, line.bend)
                };
                if let Some(label) = &mut line.label {
                    let side = labels::outer_side(&line.path, line.bend, line.from == line.to);
                    label.center = labels::beside(&line.path, 0.5, side, &label.text).center();
                }
            }
        }
        diagram
    }

    /// The state diagram with one more state.
    pub fn with_state(&self, name: &str, center: Point) -> Diagram {
        let mut diagram = self.clone();
        let radius = self.nodes.iter().map(|node| node.rect().width() / 2.0).reduce(f64::min).unwrap_or(LEAST_RADIUS);
        diagram.nodes.push(Node {
            aside: None,
            name: name.into(),
            center,
            form: Form::State { radius, start: false, accepting: false },
        });
        diagram
    }

    /// The line whose label is at `point`, or else the nearest within `reach`.
    pub fn line_at(&self, point: Point, reach: f64) -> Option<usize> {
        let labelled =
            self.lines.iter().position(|line| line.label.as_ref().is_some_and(|label| label.rect().contains(point)));
        let near = self
            .lines
            .iter()
            .enumerate()
            .filter_map(|(index, line)| Some((index, Stroke::new(&line.path).distance_within(point, reach)?)));
        labelled.or_else(|| near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|nearest| nearest.0))
    }
}
