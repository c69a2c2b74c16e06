//! Tidy trees (Reingold and Tilford): subtrees are packed by their outlines, and parents centred over children.

use kurbo::{Affine, Line as Segment, PathSeg, Point};

use crate::{Diagram, Face, Form, Line, Nib, Node};

const LEVEL: f64 = 54.0;
const GAP: f64 = 16.0;

#[derive(Clone, Debug)]
pub struct TreeNode {
    pub name: String,
    pub face: Face,
    pub caption: Option<String>,
    /// `None` for the root. A parent comes before its children, and those come left to right.
    pub parent: Option<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Leaves {
    /// Each just below its parent.
    #[default]
    Hanging,
    /// All on the bottom line, where they read as the sentence.
    Aligned,
}

/// Line `i` of the result leads to node `i + 1`.
pub fn lay_out(tree: &[TreeNode], leaves: Leaves) -> Diagram {
    let form = |node: &TreeNode| Form::Text { face: node.face, caption: node.caption.clone() };
    let mut nodes: Vec<Node> = tree
        .iter()
        .map(|node| Node { aside: None, name: node.name.clone(), center: Point::ZERO, form: form(node) })
        .collect();
    let mut children = vec![Vec::new(); tree.len()];
    let mut depth = vec![0; tree.len()];
    let links = || tree.iter().enumerate().filter_map(|(child, node)| Some((node.parent?, child)));
    for (parent, child) in links() {
        children[parent].push(child);
        depth[child] = depth[parent] + 1;
    }
    let deepest = depth.iter().copied().max().unwrap_or(0);
    let drop =
        |node: usize| if leaves == Leaves::Aligned && children[node].is_empty() { deepest - depth[node] } else { 0 };

    let offset = offsets(&children, GAP, &|node| (nodes[node].rect().width() / 2.0, 1 + drop(node)));

    let inner_captions =
        (0..tree.len()).filter(|&node| !children[node].is_empty()).filter_map(|node| tree[node].caption.as_ref());
    let level = LEVEL + 18.0 * inner_captions.map(|caption| caption.lines().count()).max().unwrap_or(0) as f64;
    let mut lines = Vec::new();
    for (parent, child) in links() {
        let x = nodes[parent].center.x + offset[child];
        nodes[child].center = Point::new(x, (depth[child] + drop(child)) as f64 * level);
        let top = Point::new(x, nodes[child].rect().y0);
        let knee = Point::new(x, top.y - drop(child) as f64 * level);
        let corners = [Point::new(nodes[parent].center.x, nodes[parent].rect().y1), knee, top];
        let segments = corners.windows(2).filter(|ends| ends[0] != ends[1]);
        let path = segments.map(|ends| PathSeg::Line(Segment::new(ends[0], ends[1])).to_cubic()).collect();
        lines.push(Line { from: parent, to: child, path, label: None, bend: 0.0, nib: Nib::Plain });
    }
    Diagram::new(nodes, lines, Vec::new())
}

/// How far to the side of its parent each node goes. `extent` gives half a node's breadth, and the levels it takes.
pub(crate) fn offsets(children: &[Vec<usize>], gap: f64, extent: &dyn Fn(usize) -> (f64, usize)) -> Vec<f64> {
    // A subtree's outline is its two edges on each level, measured from its root.
    let mut outlines: Vec<Vec<(f64, f64)>> = vec![Vec::new(); children.len()];
    let mut offset = vec![0.0; children.len()];
    for node in (0..children.len()).rev() {
        let mut packed: Vec<(f64, f64)> = Vec::new();
        for &child in &children[node] {
            let outline = std::mem::take(&mut outlines[child]);
            let shift = packed.iter().zip(&outline).map(|(left, right)| left.1 + gap - right.0).fold(0.0, f64::max);
            for (level, (low, high)) in outline.into_iter().enumerate() {
                match packed.get_mut(level) {
                    Some(edges) => edges.1 = high + shift,
                    None => packed.push((low + shift, high + shift)),
                }
            }
            offset[child] = shift;
        }
        let middle = children[node].last().map_or(0.0, |&last| offset[last] / 2.0);
        children[node].iter().for_each(|&child| offset[child] -= middle);
        let (half, levels) = extent(node);
        let below = packed.into_iter().map(|(low, high)| (low - middle, high - middle));
        outlines[node] = std::iter::repeat_n((-half, half), levels).chain(below).collect();
    }
    offset
}

/// The trees on top of one another, with their middles in line.
pub fn overlaid(trees: &[&Diagram]) -> Diagram {
    let (mut nodes, mut lines) = (Vec::new(), Vec::new());
    for tree in trees {
        let (shift, first) = (Affine::translate((-tree.bounds.center().x, 0.0)), nodes.len());
        nodes.extend(tree.nodes.iter().map(|node| Node { center: shift * node.center, ..node.clone() }));
        let moved = |line: &Line| line.path.iter().map(|&curve| shift * curve).collect();
        lines.extend(tree.lines.iter().map(|line| Line {
            from: first + line.from,
            to: first + line.to,
            path: moved(line),
            ..line.clone()
        }));
    }
    Diagram::new(nodes, lines, Vec::new())
}
