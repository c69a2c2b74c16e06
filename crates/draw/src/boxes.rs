//! An automaton whose states are boxes of text, as a tree that grows to the right.
//!
//! The edge that first reaches a state is drawn in full. Any other ends at the name of its target, as in the
//! textbook's larger figures, so no edge crosses another and none is hard to follow.

use kurbo::{CubicBez, Point};

use crate::measure::{text_size, text_width};
use crate::tree::offsets;
use crate::{Diagram, Form, Label, Line, Nib, Node};

const GAP: f64 = 6.0;

/// A box or the name of one, and the edge that leads to it.
pub struct Branch {
    pub name: String,
    pub form: Form,
    /// The index of an earlier branch, and the label of the edge from it.
    pub parent: Option<(usize, String)>,
}

/// Line `i` of the result leads to node `i + 1`.
pub fn lay_out(branches: Vec<Branch>) -> Diagram {
    let (mut nodes, mut links) = (Vec::new(), Vec::new());
    let (mut children, mut depth) = (vec![Vec::new(); branches.len()], vec![0; branches.len()]);
    for (index, Branch { name, form, parent }) in branches.into_iter().enumerate() {
        nodes.push(Node { aside: None, name, center: Point::ZERO, form });
        if let Some((parent, label)) = parent {
            children[parent].push(index);
            depth[index] = depth[parent] + 1;
            links.push((parent, index, label));
        }
    }
    let offset = offsets(&children, GAP, &|node| (nodes[node].rect().height() / 2.0, 1));
    // For each column, the width of its widest box, and of the widest label before it.
    let mut columns = vec![(0.0f64, 0.0f64); nodes.len()];
    nodes.iter().zip(&depth).for_each(|(node, &column)| columns[column].0 = columns[column].0.max(node.rect().width()));
    links.iter().for_each(|(_, to, label)| columns[depth[*to]].1 = columns[depth[*to]].1.max(text_width(label)));
    let mut lefts = vec![-columns[0].0 / 2.0];
    (1..columns.len())
        .for_each(|column| lefts.push(lefts[column - 1] + columns[column - 1].0 + columns[column].1 + 52.0));

    let mut lines = Vec::new();
    for (from, to, text) in links {
        let (source, column) = (nodes[from].rect(), depth[to]);
        let tip = Point::new(lefts[column], nodes[from].center.y + offset[to]);
        nodes[to].center = tip + (nodes[to].rect().width() / 2.0, 0.0);
        // The edge leaves level with its target if it can, and else turns just past the widest box of its column.
        let (start, rail) =
            (Point::new(source.x1, tip.y.clamp(source.y0 + 8.0, source.y1 - 8.0)), tip.x - columns[column].1 - 38.0);
        let corners = [start, Point::new(rail, start.y), Point::new(rail, tip.y), tip];
        let straight = |ends: &[Point]| {
            CubicBez::new(ends[0], ends[0].lerp(ends[1], 1.0 / 3.0), ends[0].lerp(ends[1], 2.0 / 3.0), ends[1])
        };
        let path = corners.windows(2).filter(|ends| ends[0] != ends[1]).map(straight).collect();
        let center = Point::new((rail + tip.x) / 2.0 - 4.0, tip.y - text_size(&text).height / 2.0 - 1.0);
        lines.push(Line { from, to, path, label: Some(Label { text, center }), bend: 1.0, nib: Nib::Arrow });
    }
    Diagram::new(nodes, lines, Vec::new())
}
