//! Places a graph that is built from nested parts, each with one state on its left and one on its right.

use std::collections::BTreeMap;

use kurbo::{Point, Rect};

use super::spread;
use crate::measure::text_width;
use crate::route::{Course, route};
use crate::{Diagram, Graph};

/// A part of the graph between the states `from` and `to`, which are the same for a fan.
#[derive(Clone, Debug)]
pub struct Block {
    pub from: usize,
    pub to: usize,
    pub shape: Shape,
}

/// How a block is made of earlier ones, by index.
#[derive(Clone, Debug)]
pub enum Shape {
    /// Two states, with or without an edge.
    Atom,
    /// One after the other, joined by an edge or by a shared state.
    Series(usize, usize),
    /// One above the other.
    Parallel(usize, usize),
    /// Around another, perhaps with an edge back over it and one that skips under it.
    Around(usize),
    /// Several, one above the other, that `from` leads to and that do not meet again.
    Fan(Vec<usize>),
}

/// A block's size, from the centre of its left state.
#[derive(Clone, Copy, Default)]
struct Extent {
    width: f64,
    above: f64,
    below: f64,
}

/// The last block is the whole graph. Frame `i` of the result surrounds block `i`.
pub fn lay_out(graph: &Graph, blocks: &[Block]) -> Diagram {
    let mut edge_of: BTreeMap<(usize, usize), usize> = BTreeMap::new();
    edge_of.extend(graph.edges.iter().enumerate().map(|(index, edge)| ((edge.from, edge.to), index)));
    let radius = graph.radii().into_iter().fold(0.0, f64::max);
    let routed = spread(|scale| {
        let mut plan = Plan {
            graph,
            blocks,
            edge_of: &edge_of,
            radius,
            scale,
            extents: Vec::new(),
            offsets: vec![Point::ZERO; blocks.len()],
            courses: vec![Course::Bend(0.0); graph.edges.len()],
        };
        blocks.iter().for_each(|block| plan.measure(block));
        let (centers, outlines) = plan.positions();
        let mut routed = route(graph, &centers, &plan.courses);
        routed.diagram.frames = outlines;
        routed
    });
    Diagram::new(routed.diagram.nodes, routed.diagram.lines, routed.diagram.frames)
}

struct Plan<'a> {
    graph: &'a Graph,
    blocks: &'a [Block],
    edge_of: &'a BTreeMap<(usize, usize), usize>,
    radius: f64,
    scale: f64,
    extents: Vec<Extent>,
    /// Where each block starts, from the start of the one around it.
    offsets: Vec<Point>,
    courses: Vec<Course>,
}

impl Plan<'_> {
    /// Room for an arc's label.
    const LABEL: f64 = 22.0;

    fn measure(&mut self, block: &Block) {
        let (radius, step) = (self.radius, (2.0 * self.radius + 28.0) * self.scale);
        let extent = match block.shape {
            Shape::Atom => {
                let label = self
                    .edge_of
                    .get(&(block.from, block.to))
                    .map_or(0.0, |&edge| text_width(&self.graph.edges[edge].label));
                Extent { width: step.max(2.0 * radius + label + 12.0), above: radius + 4.0, below: radius }
            }
            Shape::Series(left, right) => {
                let (a, b) = (self.extents[left], self.extents[right]);
                let joint = if self.blocks[left].to == self.blocks[right].from { 0.0 } else { step };
                self.offsets[right].x = a.width + joint;
                Extent { width: a.width + joint + b.width, above: a.above.max(b.above), below: a.below.max(b.below) }
            }
            Shape::Parallel(top, bottom) => {
                let (a, b) = (self.extents[top], self.extents[bottom]);
                let (mut up, mut down) = (a.below + 16.0 * self.scale, b.above + 16.0 * self.scale);
                if (up - down).abs() < radius {
                    (up, down) = (up.max(down), up.max(down));
                }
                let width = a.width.max(b.width) + 1.8 * step;
                self.offsets[top] = Point::new((width - a.width) / 2.0, -up);
                self.offsets[bottom] = Point::new((width - b.width) / 2.0, down);
                Extent { width, above: up + a.above, below: down + b.below }
            }
            Shape::Fan(ref parts) => {
                let height: f64 = parts
                    .iter()
                    .map(|&part| self.extents[part].above + self.extents[part].below + 14.0 * self.scale)
                    .sum();
                // The taller the fan, the further off its point, or its edges would graze the states in between.
                let (run, mut y) = (step.max(height * 0.3), -height / 2.0);
                for &part in parts {
                    self.offsets[part] = Point::new(run, y + self.extents[part].above);
                    y += self.extents[part].above + self.extents[part].below + 14.0 * self.scale;
                }
                Extent {
                    width: run + parts.iter().map(|&part| self.extents[part].width).fold(0.0, f64::max),
                    above: height / 2.0,
                    below: height / 2.0,
                }
            }
            Shape::Around(inner) => {
                let (Block { from, to, .. }, mut extent) = (self.blocks[inner].clone(), self.extents[inner]);
                self.offsets[inner].x = step;
                if let Some(&back) = self.edge_of.get(&(to, from)) {
                    extent.above += 20.0 * self.scale;
                    self.courses[back] = Course::Bracket { height: -extent.above, corner: step };
                    extent.above += Self::LABEL;
                }
                if let Some(&skip) = self.edge_of.get(&(block.from, block.to)) {
                    extent.below += 22.0 * self.scale;
                    self.courses[skip] = Course::Bracket { height: -extent.below, corner: 1.8 * step };
                    extent.below += Self::LABEL;
                }
                Extent { width: extent.width + 2.0 * step, ..extent }
            }
        };
        self.extents.push(extent);
    }

    fn positions(&mut self) -> (Vec<Point>, Vec<Rect>) {
        let mut centers = vec![Point::ZERO; self.graph.states.len()];
        let mut frames = vec![Rect::ZERO; self.blocks.len()];
        for (index, block) in self.blocks.iter().enumerate().rev() {
            let (origin, Extent { width, above, below }) = (self.offsets[index], self.extents[index]);
            let inner = match block.shape {
                Shape::Atom => vec![],
                Shape::Around(inner) => vec![inner],
                Shape::Fan(ref parts) => parts.clone(),
                Shape::Series(a, b) | Shape::Parallel(a, b) => vec![a, b],
            };
            inner.into_iter().for_each(|part| self.offsets[part] += origin.to_vec2());
            (centers[block.to], centers[block.from]) = (Point::new(origin.x + width, origin.y), origin);
            frames[index] =
                Rect::new(origin.x - self.radius, origin.y - above, origin.x + width + self.radius, origin.y + below)
                    .inflate(7.0, 6.0);
        }
        (centers, frames)
    }
}
