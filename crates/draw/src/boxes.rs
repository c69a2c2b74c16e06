//! An automaton whose states are boxes of text, in columns by their distance from the first.
//!
//! The edge that first reaches a state is drawn in full. Any other ends at the name of its target, as in the
//! textbook's larger figures, so no edge crosses another and none is hard to follow.

use std::ops::Range;

use kurbo::{CubicBez, Point, Vec2};

use crate::measure::{LINE, text_size, text_width};
use crate::{Diagram, Form, Label, Line, Nib, Node};

const GAP: f64 = 8.0;
/// How near to a box's corner an edge may leave, and how near to another edge.
const INSET: f64 = 6.0;
const FEW_COLUMNS: usize = 5;

/// A box or the name of one, and the edge that leads to it.
pub struct Branch {
    pub name: String,
    pub form: Form,
    /// The index of an earlier branch, and the label of the edge from it.
    pub parent: Option<(usize, String)>,
}

/// Branches come breadth first. Line `i` of the result leads to node `i + 1`.
pub fn lay_out(branches: Vec<Branch>) -> Diagram {
    let (mut nodes, mut links, mut columns) = (Vec::<Node>::new(), Vec::new(), Vec::<Range<usize>>::new());
    for (index, Branch { name, form, parent }) in branches.into_iter().enumerate() {
        nodes.push(Node { aside: None, name, center: Point::ZERO, form });
        match (columns.last_mut(), &parent) {
            (Some(last), Some((parent, _))) if *parent < last.start => last.end += 1,
            _ => columns.push(index..index + 1),
        }
        links.extend(parent);
    }
    // A name needs room for the label of its edge as well.
    let heights = Vec::from_iter(nodes.iter().map(|node| node.rect().height().max(LINE + 3.0 - GAP / 2.0) + GAP));
    let tallest = columns.iter().map(|column| heights[column.clone()].iter().sum()).fold(0.0, f64::max);
    let (mut lines, mut right) = (Vec::new(), nodes.first().map_or(0.0, |first| first.rect().x1));
    for column in columns.into_iter().skip(1) {
        let links = &links[column.start - 1..column.end - 1];
        let wanted = Vec::from_iter(links.iter().map(|link| nodes[link.0].center.y));
        let levels = stacked(&wanted, &heights[column.clone()], tallest);
        let mut starts = Vec::new();
        for family in links.chunk_by(|one, other| one.0 == other.0) {
            let (source, count) = (nodes[family[0].0].rect(), family.len() as f64);
            let pitch = INSET.min(source.height() / (count + 1.0));
            for (rank, &level) in (0..).map(f64::from).zip(&levels[starts.len()..][..family.len()]) {
                let y = level.max(source.y0 + pitch * (rank + 1.0)).min(source.y1 - pitch * (count - rank));
                starts.push(Point::new(source.x1, y));
            }
        }
        // The steeper the edges, the more room they get to turn in.
        let rise = starts.iter().zip(&levels).map(|(start, level)| (start.y - level).abs()).fold(0.0, f64::max);
        let (from, to) = (right, right + (14.0 + rise / 5.0).min(120.0));
        let left = to + links.iter().map(|link| text_width(&link.1)).fold(0.0, f64::max) + 14.0;
        for (((node, (parent, text)), start), level) in column.zip(links).zip(starts).zip(levels) {
            nodes[node].center = Point::new(left + nodes[node].rect().width() / 2.0, level);
            right = right.max(nodes[node].rect().x1);
            let corners = [start, Point::new(from, start.y), Point::new(to, level), Point::new(left, level)];
            let curve = |ends: &[Point]| {
                let middle = ends[0].x.midpoint(ends[1].x);
                CubicBez::new(ends[0], Point::new(middle, ends[0].y), Point::new(middle, ends[1].y), ends[1])
            };
            let path = corners.windows(2).filter(|ends| ends[0].x < ends[1].x).map(curve).collect();
            let center = Point::new(to.midpoint(left) - 5.0, level - text_size(text).height / 2.0 - 1.0);
            let label = Some(Label { text: text.clone(), center });
            lines.push(Line { from: *parent, to: node, path, label, bend: 1.0, nib: Nib::Arrow });
        }
    }
    Diagram::new(nodes, lines, Vec::new())
}

/// The same diagram in two rows, for a room that is not as wide: the later columns turn about, and run back underneath.
/// `None` if it has too few columns for that to help.
pub fn folded(diagram: &Diagram) -> Option<Diagram> {
    // Nothing but edges crosses the right side of a column, and each of them has a joint there.
    let is_free = |&x: &f64| diagram.nodes.iter().map(Node::rect).all(|rect| rect.x1 <= x || rect.x0 > x);
    let mut cuts = Vec::from_iter(diagram.nodes.iter().map(|node| node.rect().x1).filter(is_free));
    cuts.dedup();
    let middle = diagram.bounds.center().x;
    let cut = cuts.iter().copied().min_by(|one, other| (one - middle).abs().total_cmp(&(other - middle).abs()));
    let cut = cut.filter(|_| cuts.len() >= FEW_COLUMNS)?;
    let bottom = |is_later: bool| {
        let rects = diagram.nodes.iter().map(Node::rect).filter(|rect| (rect.x0 > cut) == is_later);
        let joints = diagram
            .lines
            .iter()
            .flat_map(|line| &line.path)
            .map(|curve| curve.p0)
            .filter(|joint| (joint.x >= cut) == is_later);
        rects.map(|rect| rect.y1).chain(joints.map(|joint| joint.y + LINE)).fold(f64::MIN, f64::max)
    };
    let pivot = Point::new(cut, bottom(false).midpoint(bottom(true)) + GAP);
    let turned = |point: Point| pivot + (pivot - point);
    let (mut nodes, mut lines) = (diagram.nodes.clone(), diagram.lines.clone());
    nodes.iter_mut().filter(|node| node.center.x > cut).for_each(|node| node.center = turned(node.center));
    for line in lines.iter_mut().filter(|line| diagram.nodes[line.to].center.x > cut) {
        let first = line.path.iter().position(|curve| curve.p3.x > cut).unwrap_or_default();
        let joint = line.path[first].p0;
        for curve in &mut line.path[first..] {
            *curve = CubicBez::new(turned(curve.p0), turned(curve.p1), turned(curve.p2), turned(curve.p3));
        }
        if diagram.nodes[line.from].center.x < cut {
            // Each turn lies inside those of the edges above it.
            let (back, out) = (turned(joint), Vec2::new(GAP + (pivot.y - joint.y) / 3.0, 0.0));
            line.path.insert(first, CubicBez::new(joint, joint + out, back + out, back));
        }
        for label in line.label.iter_mut() {
            label.center = turned(label.center) - Vec2::new(0.0, text_size(&label.text).height + 2.0);
        }
    }
    Some(Diagram::new(nodes, lines, Vec::new()))
}

/// The middles of blocks that keep their order, do not overlap, and are as near to those `wanted` as they can be within
/// `room` around 0. Blocks that would overlap are pooled, and go where their members want on average.
pub(crate) fn stacked(wanted: &[f64], heights: &[f64], room: f64) -> Vec<f64> {
    let (mut offsets, mut total) = (Vec::new(), 0.0);
    // For each pool: its size, and the sum of the tops that its members want for the whole stack.
    let mut pools: Vec<(usize, f64)> = Vec::new();
    let top = |(count, sum): (usize, f64)| sum / count as f64;
    for (wanted, height) in wanted.iter().zip(heights) {
        let offset = total + height / 2.0;
        let mut pool = (1, wanted - offset);
        while let Some(above) = pools.pop_if(|above| top(*above) > top(pool)) {
            pool = (above.0 + pool.0, above.1 + pool.1);
        }
        pools.push(pool);
        offsets.push(offset);
        total += height;
    }
    let tops = pools.into_iter().flat_map(|pool| std::iter::repeat_n(top(pool), pool.0));
    tops.zip(offsets).map(|(top, offset)| top.min(room / 2.0 - total).max(-room / 2.0) + offset).collect()
}
