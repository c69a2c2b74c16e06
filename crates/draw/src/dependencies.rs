//! A dependency graph over a dotted tree: each node has its attributes beside it, and arrows join those.

use kurbo::{CubicBez, Point, Rect};

use crate::tree::{TreeNode, offsets};
use crate::{Diagram, Face, Form, Line, Nib, Node};

const LEVEL: f64 = 104.0;
const GAP: f64 = 22.0;
const BESIDE: f64 = 6.0;

pub struct Satellite {
    /// The node of the tree that it belongs to.
    pub owner: usize,
    pub is_on_left: bool,
    pub name: String,
    pub caption: Option<String>,
}

/// The result's nodes are those of `tree` and then the satellites. Its lines lead to each node of the tree but the
/// root, and then come the `arrows`, each from one satellite to another.
pub fn lay_out(tree: &[TreeNode], satellites: &[Satellite], arrows: &[(usize, usize)]) -> Diagram {
    let node = |name: &String, face: Face, caption: &Option<String>| Node {
        aside: None,
        name: name.clone(),
        center: Point::ZERO,
        form: Form::Text { face, caption: caption.clone() },
    };
    let mut nodes: Vec<Node> = tree.iter().map(|branch| node(&branch.name, branch.face, &branch.caption)).collect();
    let mut reach: Vec<[f64; 2]> = nodes.iter().map(|placed| [placed.rect().width() / 2.0; 2]).collect();
    for satellite in satellites {
        let mut ringed = node(&satellite.name, Face::Ringed, &satellite.caption);
        let (width, side) = (ringed.rect().width(), &mut reach[satellite.owner][usize::from(satellite.is_on_left)]);
        ringed.center.x = (*side + BESIDE + width / 2.0) * if satellite.is_on_left { -1.0 } else { 1.0 };
        *side += BESIDE + width;
        nodes.push(ringed);
    }
    let mut children = vec![Vec::new(); tree.len()];
    let links = || tree.iter().enumerate().filter_map(|(child, branch)| Some((branch.parent?, child)));
    links().for_each(|(parent, child)| children[parent].push(child));
    // What is packed is a node together with its satellites.
    let offset = offsets(&children, GAP, &|at| ((reach[at][0] + reach[at][1]) / 2.0, 1));
    let lean = |at: usize| (reach[at][0] - reach[at][1]) / 2.0;
    let mut lines = Vec::new();
    for (from, to) in links() {
        nodes[to].center = nodes[from].center + (lean(from) + offset[to] - lean(to), LEVEL);
        let (top, bottom) = (
            Point::new(nodes[from].center.x, nodes[from].rect().y1),
            Point::new(nodes[to].center.x, nodes[to].rect().y0),
        );
        let path = vec![CubicBez::new(top, top.lerp(bottom, 1.0 / 3.0), top.lerp(bottom, 2.0 / 3.0), bottom)];
        lines.push(Line { from, to, path, label: None, bend: 0.0, nib: Nib::Dotted });
    }
    for (index, satellite) in satellites.iter().enumerate() {
        let shift = nodes[satellite.owner].center.to_vec2();
        nodes[tree.len() + index].center += shift;
    }
    for (from, to) in arrows.iter().map(|&(from, to)| (tree.len() + from, tree.len() + to)) {
        lines.push(Line {
            from,
            to,
            path: vec![arrow(nodes[from].rect(), nodes[to].rect())],
            label: None,
            bend: 1.0,
            nib: Nib::Arrow,
        });
    }
    Diagram::new(nodes, lines, Vec::new())
}

/// Arrows run in the gaps between levels. Along one level they go over it to the right, and under it to the left.
fn arrow(from: Rect, to: Rect) -> CubicBez {
    let (run, is_level) = (to.center().x - from.center().x, (from.y0 - to.y0).abs() < 1.0);
    let leaves_by_top = if is_level { run > 0.0 } else { to.y0 < from.y0 };
    let port = |rect: Rect, towards: f64, is_top: bool| {
        Point::new(
            rect.center().x + (towards * 0.12).clamp(-rect.width() / 3.0, rect.width() / 3.0),
            if is_top { rect.y0 } else { rect.y1 },
        )
    };
    let spread = if run == 0.0 && is_level { 90.0 } else { run };
    let (start, end) = (port(from, spread, leaves_by_top), port(to, -spread, leaves_by_top == is_level));
    let lift =
        if is_level { (18.0 + run.abs() * 0.08).min(44.0) } else { 16.0 } * if leaves_by_top { -1.0 } else { 1.0 };
    let along = (end.x - start.x) * 0.22;
    CubicBez::new(start, start + (along, lift), end + (-along, if is_level { lift } else { -lift }), end)
}
