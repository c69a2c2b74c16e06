//! Chooses a spot beside each edge for its label.

use kurbo::{Circle, CubicBez, Rect};

use super::curves::{along, left_of};
use super::{COLLISION, Drawn, Scene};
use crate::measure::text_size;

/// The cost of an edge running through a label.
pub(super) const STRUCK: f64 = 20.0;
const STOPS: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];

#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub rect: Rect,
    pub cost: f64,
}

/// The box of `text` just clear of `path` at `t`, on its left if `side` is 1 and its right if -1.
pub(super) fn beside(path: &[CubicBez], t: f64, side: f64, text: &str) -> Rect {
    let ((point, direction), size) = (along(path, t), text_size(text));
    let normal = left_of(direction) * side;
    // The nearest corner or side of the box sits at the point, so that a wide label stays close to a slanted edge.
    let lean = |component: f64| (component * 3.0).clamp(-1.0, 1.0);
    let corner = kurbo::Vec2::new(lean(normal.x) * size.width, lean(normal.y) * size.height) / 2.0;
    let shortfall = (normal.x.abs() * size.width + normal.y.abs() * size.height) / 2.0 - corner.dot(normal);
    Rect::from_center_size(point + corner + normal * (shortfall + 2.0), size)
}

/// The outside of a curve; above a straight line, or to the right of an upright one.
pub(super) fn outer_side(path: &[CubicBez], bend: f64, is_loop: bool) -> f64 {
    let left = left_of(along(path, 0.5).1);
    let is_left = if bend == 0.0 { left.y < -0.05 || (left.y < 0.05 && left.x > 0.0) } else { bend > 0.0 };
    if is_loop || is_left { 1.0 } else { -1.0 }
}

pub(super) fn covers(rect: Rect, circle: &Circle) -> bool {
    let (x, y) = (circle.center.x.clamp(rect.x0, rect.x1), circle.center.y.clamp(rect.y0, rect.y1));
    circle.center.distance_squared((x, y).into()) < circle.radius * circle.radius
}

pub(super) fn place(scene: &Scene, drawn: &[Drawn]) -> Vec<Spot> {
    let edges = &scene.graph.edges;
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by_key(|&index| drawn[index].path[0].p0.distance(along(&drawn[index].path, 1.0).0) as u64);
    let mut spots: Vec<Option<Spot>> = vec![None; edges.len()];
    // The second round lets a label move out of the way of one that came later.
    for &index in order.iter().chain(&order) {
        spots[index] = None;
        spots[index] = best(scene, index, &drawn[index], &spots);
    }
    spots.into_iter().flatten().collect()
}

/// A spot for each state's caption: to its right if that is free, or else wherever around it is.
pub(super) fn place_asides(scene: &Scene, labels: &[Spot]) -> Vec<Option<Spot>> {
    let mut taken: Vec<Option<Spot>> = labels.iter().copied().map(Some).collect();
    for (state, circle) in scene.graph.states.iter().zip(&scene.circles) {
        let best = state.caption.as_deref().map(text_size).and_then(|size| {
            let sides = [(1.0, 0.0), (0.0, 1.0), (0.0, -1.0), (0.8, 0.8), (0.8, -0.8), (-0.8, 0.8), (-0.8, -0.8)];
            let spots = sides.into_iter().enumerate().map(|(rank, (x, y)): (usize, (f64, f64))| {
                let reach = |sign: f64, extent: f64| {
                    sign * (circle.radius + 5.0) + if sign == 0.0 { 0.0 } else { sign.signum() * extent / 2.0 }
                };
                let rect = Rect::from_center_size(circle.center + (reach(x, size.width), reach(y, size.height)), size);
                // A caption that is near another state could be taken for that state's.
                let rivals = scene
                    .circles
                    .iter()
                    .filter(|other| *other != circle && covers(rect.inflate(22.0, 12.0), other))
                    .count();
                Spot { rect, cost: rank as f64 * 0.3 + 3.0 * rivals as f64 + crowding(scene, usize::MAX, rect, &taken) }
            });
            spots.min_by(|a, b| a.cost.total_cmp(&b.cost))
        });
        taken.push(best);
    }
    taken.split_off(labels.len())
}

fn best(scene: &Scene, index: usize, drawn: &Drawn, spots: &[Option<Spot>]) -> Option<Spot> {
    let edge = &scene.graph.edges[index];
    let is_loop = edge.from == edge.to;
    let outer = outer_side(&drawn.path, drawn.bend, is_loop);
    let mut best: Option<Spot> = None;
    for (t, side) in
        STOPS.into_iter().flat_map(|t| [(t, outer), (t, -outer)]).filter(|&(_, side)| !is_loop || side == outer)
    {
        let dislike = (t - 0.5).abs() * 8.0
            + if side == outer {
                0.0
            } else if drawn.bend == 0.0 {
                0.4
            } else {
                1.5
            };
        if best.is_none_or(|best| dislike < best.cost) {
            let rect = beside(&drawn.path, t, side, &edge.label);
            let cost = dislike + crowding(scene, index, rect, spots);
            best = best.filter(|best| best.cost <= cost).or(Some(Spot { rect, cost }));
        }
    }
    best
}

fn crowding(scene: &Scene, index: usize, rect: Rect, spots: &[Option<Spot>]) -> f64 {
    let (tight, loose) = (rect.inflate(1.0, 1.0), rect.inflate(7.0, 5.0));
    let states = scene.circles.iter().filter(|circle| covers(tight, circle)).map(|_| COLLISION);
    let near_labels = spots.iter().flatten().filter(|spot| spot.rect.overlaps(loose));
    let labels = near_labels.map(|spot| if spot.rect.overlaps(tight) { COLLISION } else { 1.5 });
    // A label close to another edge could be taken for that edge's.
    let near_strokes = scene
        .strokes
        .iter()
        .enumerate()
        .filter_map(|(other, stroke)| Some((other, stroke.as_ref().filter(|stroke| stroke.touches(loose))?)));
    let strokes = near_strokes.map(|(other, stroke)| {
        if stroke.touches(rect.inflate(-1.0, -2.0)) { STRUCK } else { 2.5 * f64::from(other != index) }
    });
    states.chain(labels).chain(strokes).sum()
}
