//! A flow graph in layers (Sugiyama): boxes of code, with edges that go forward between them and back edges round the side.
//!
//! It is worked out as if it ran down the page, and mirrored if it is to run across. Edges bend only in the gaps between
//! layers, and pass a layer at a place of their own, so none meets a box.

mod layers;

use kurbo::{Affine, BezPath, Point, Rect, Size};
use layers::Layers;

use crate::boxes::stacked;
use crate::{Diagram, Form, Line, Nib, Node};

const BETWEEN_LAYERS: f64 = 30.0;
const BETWEEN_BOXES: f64 = 28.0;
const BETWEEN_LANES: f64 = 16.0;
const CORNER: f64 = 8.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Flow {
    Down,
    Across,
}

struct Drawing {
    layers: Layers,
    /// Of the boxes, and then of the places where edges pass layers.
    rects: Vec<Rect>,
    /// For each layer, all that it takes up so far.
    bands: Vec<Rect>,
}

/// The first box is the entry. Lines come in the order of `edges`.
pub fn lay_out(boxes: Vec<(String, Form)>, edges: &[(usize, usize)], flow: Flow) -> Diagram {
    let mut nodes =
        Vec::from_iter(boxes.into_iter().map(|(name, form)| Node { aside: None, name, center: Point::ZERO, form }));
    let mirror = if flow == Flow::Down { Affine::IDENTITY } else { Affine::new([0.0, 1.0, 1.0, 0.0, 0.0, 0.0]) };
    let sizes = Vec::from_iter(nodes.iter().map(|node| mirror.transform_rect_bbox(node.rect()).size()));
    let mut drawing = Drawing::new(Layers::new(nodes.len(), edges), &sizes);
    let mut paths = Vec::from_iter(drawing.layers.chains.iter().map(|chain| drawing.forward(chain)));
    // Inner loops first, so that their lanes are nearest.
    let mut back = Vec::from_iter((0..edges.len()).filter(|&edge| drawing.layers.chains[edge].is_empty()));
    back.sort_by_key(|&edge| drawing.layers.rank[edges[edge].0].abs_diff(drawing.layers.rank[edges[edge].1]));
    back.into_iter().for_each(|edge| paths[edge] = drawing.backward(edges[edge]));

    nodes.iter_mut().zip(&drawing.rects).for_each(|(node, rect)| node.center = mirror * rect.center());
    let line = |(&(from, to), path): (&(usize, usize), BezPath)| {
        let path =
            (mirror * path).segments().map(|segment| segment.to_cubic()).filter(|curve| curve.p0 != curve.p3).collect();
        Line { from, to, path, label: None, bend: 1.0, nib: Nib::Arrow }
    };
    Diagram::new(nodes, edges.iter().zip(paths).map(line).collect(), Vec::new())
}

impl Drawing {
    /// Each box is drawn towards its neighbours in the layer before, and then in the layer after, a few times over.
    fn new(layers: Layers, sizes: &[Size]) -> Drawing {
        let size = |node: usize| sizes.get(node).copied().unwrap_or(Size::new(-BETWEEN_BOXES / 2.0, 0.0));
        let mut xs = vec![0.0; layers.rank.len()];
        for is_down in [true, false, true, false, true] {
            for at in (0..layers.order.len()).map(|at| if is_down { at } else { layers.order.len() - 1 - at }) {
                let layer = &layers.order[at];
                let wanted = Vec::from_iter(layer.iter().map(|&node| layers.mean(node, is_down, &xs)));
                let widths = Vec::from_iter(layer.iter().map(|&node| size(node).width + BETWEEN_BOXES));
                layer.iter().zip(stacked(&wanted, &widths, f64::INFINITY)).for_each(|(&node, x)| xs[node] = x.round());
            }
        }
        let (mut rects, mut bands, mut top) = (vec![Rect::ZERO; xs.len()], Vec::new(), 0.0);
        for layer in &layers.order {
            let height = layer.iter().map(|&node| size(node).height).fold(0.0, f64::max);
            for &node in layer {
                rects[node] = Rect::from_center_size((xs[node], top + height / 2.0), size(node).max(Size::ZERO));
            }
            bands.extend(layer.iter().map(|&node| rects[node]).reduce(|all, one| all.union(one)));
            top += height + BETWEEN_LAYERS + 4.0 * (layer.len() - 1).min(6) as f64;
        }
        Drawing { layers, rects, bands }
    }

    /// Where the edge to `other` meets `node`: in the order of its neighbours, and as straight as it can be.
    fn port(&self, node: usize, other: usize, neighbours: &[usize]) -> f64 {
        let (rect, x) = (self.rects[node], |node: usize| self.rects[node].center().x);
        let before = neighbours.iter().filter(|&&one| x(one) < x(other)).count() as f64;
        let pitch = (rect.width() / (neighbours.len() + 1) as f64).min(14.0);
        let middle = if rect.width() < self.rects[other].width() { x(node) } else { x(other) };
        let inset = (rect.width() / 2.0).min(2.0 * pitch);
        let (low, high) =
            (rect.x0 + inset + pitch * before, rect.x1 - inset - pitch * (neighbours.len() as f64 - 1.0 - before));
        let is_straight =
            (rect.x0..=rect.x1).contains(&middle) && (self.rects[other].x0..=self.rects[other].x1).contains(&middle);
        if low > high { low.midpoint(high) } else { if is_straight { middle } else { x(other) }.clamp(low, high) }
    }

    fn forward(&self, chain: &[usize]) -> BezPath {
        let mut path = BezPath::new();
        for (at, pair) in chain.windows(2).enumerate() {
            let [from, to] = [pair[0], pair[1]];
            let (start, end) =
                (self.port(from, to, &self.layers.after[from]), self.port(to, from, &self.layers.before[to]));
            let (top, bottom) = (self.bands[self.layers.rank[from]].y1, self.bands[self.layers.rank[to]].y0);
            if at == 0 {
                path.move_to((start, self.rects[from].y1));
            }
            path.line_to((start, top));
            // An arrowhead needs a straight stretch, which must be its path's last piece.
            let foot = if self.rects[to].height() > 0.0 { (self.rects[to].y0 - 11.0).min(bottom) } else { bottom };
            path.curve_to((start, top.midpoint(foot)), (end, top.midpoint(foot)), (end, foot));
            path.line_to((end, self.rects[to].y0));
        }
        path
    }

    /// It leaves and enters by the side if nothing is in the way there, and else by the gaps below and above.
    fn backward(&mut self, (from, to): (usize, usize)) -> BezPath {
        let ranks = self.layers.rank[to]..=self.layers.rank[from];
        let all = self.bands[ranks.clone()].iter().fold(self.rects[from], |all, band| all.union(*band));
        let is_outermost = |node: usize, side: f64| {
            let layer =
                self.layers.order[self.layers.rank[node]].iter().filter(|&&other| self.rects[other].height() > 0.0);
            layer.into_iter().all(|&other| side * self.rects[other].center().x <= side * self.rects[node].center().x)
        };
        let edge = |rect: Rect, side: f64| if side < 0.0 { rect.x0 } else { rect.x1 };
        let detour = |side: f64| {
            let of = |node: usize| {
                (edge(all, side) - edge(self.rects[node], side)).abs()
                    + if is_outermost(node, side) { 0.0 } else { 200.0 }
            };
            of(from) + of(to)
        };
        let side = if detour(-1.0) <= detour(1.0) { -1.0 } else { 1.0 };
        let lane = edge(all, side) + side * (BETWEEN_LANES + if from == to { 6.0 } else { 2.0 });
        // `way` is 1 where it leaves, downwards, and −1 where it enters from above.
        let end = |node: usize, way: f64| {
            let (rect, band) = (self.rects[node], self.bands[self.layers.rank[node]]);
            let level = |rect: Rect| if way > 0.0 { rect.y1 } else { rect.y0 };
            let (x, y) = (edge(rect, side), rect.center().y + way * rect.height() / 4.0);
            let (inner, gap) = (x - side * CORNER, level(band) + way * 17.0);
            match is_outermost(node, side) {
                true => vec![Point::new(x, y), Point::new(lane, y)],
                false => vec![Point::new(inner, level(rect)), Point::new(inner, gap), Point::new(lane, gap)],
            }
        };
        let corners = Vec::from_iter(end(from, 1.0).into_iter().chain(end(to, -1.0).into_iter().rev()));
        self.bands[ranks].iter_mut().for_each(|band| (band.x0, band.x1) = (band.x0.min(lane), band.x1.max(lane)));
        rounded(&corners)
    }
}

fn rounded(corners: &[Point]) -> BezPath {
    let mut path = BezPath::new();
    path.move_to(corners[0]);
    for three in corners.windows(3) {
        let towards = |other: Point| three[1].lerp(other, (CORNER / three[1].distance(other).max(1.0)).min(0.35));
        path.line_to(towards(three[0]));
        path.quad_to(three[1], towards(three[2]));
    }
    path.line_to(corners[corners.len() - 1]);
    path
}
