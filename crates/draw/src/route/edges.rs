//! Chooses a curve for each edge.

use kurbo::{CubicBez, Rect};

use super::curves::{along, arc, bracket, self_loop};
use super::labels::{beside, covers, outer_side};
use super::stroke::Stroke;
use super::{COLLISION, Course, Drawn, Scene};

const CROSSING: f64 = 10.0;
/// An edge must miss a state by this much, and had better miss it by `ROOMY`.
const CLEAR: f64 = 4.0;
const ROOMY: f64 = 13.0;
const BENDS: [f64; 12] = [0.0, 13.0, 24.0, 38.0, 50.0, 64.0, 80.0, 100.0, 125.0, 160.0, 210.0, 280.0];
/// Directions of a loop, each with how much less it is liked than straight up.
const LOOPS: [(f64, f64); 8] =
    [(90.0, 0.0), (-90.0, 0.5), (0.0, 1.5), (45.0, 2.0), (-45.0, 2.0), (135.0, 2.0), (-135.0, 2.0), (180.0, 3.0)];
/// With more edges than this, each is drawn once and not reconsidered.
const FEW: usize = 80;

pub(super) fn draw(scene: &mut Scene, courses: &[Course]) -> Vec<Drawn> {
    let edges = &scene.graph.edges;
    let mut pairs = Vec::from_iter(edges.iter().map(|edge| (edge.from, edge.to)));
    pairs.sort_unstable();
    // Short edges have the least choice, so they go first; loops fit in wherever is left.
    let turn = |&index: &usize| match (courses[index], &edges[index]) {
        (Course::Free, edge) if edge.from == edge.to => u64::MAX,
        (Course::Free, edge) => scene.circles[edge.from].center.distance(scene.circles[edge.to].center) as u64,
        _ => 0,
    };
    let mut order: Vec<usize> = (0..edges.len()).collect();
    order.sort_by_key(turn);
    let mut drawn: Vec<Drawn> = edges.iter().map(|_| Drawn::default()).collect();
    for &index in order.iter().cycle().take(order.len() * if edges.len() <= FEW { 2 } else { 1 }) {
        (scene.strokes[index], scene.label_room[index]) = (None, None);
        let has_twin = pairs.binary_search(&(edges[index].to, edges[index].from)).is_ok();
        drawn[index] = best(scene, index, courses[index], has_twin);
        scene.strokes[index] = Some(Stroke::new(&drawn[index].path));
        scene.label_room[index] =
            (edges.len() <= FEW).then(|| label_room(scene, index, &drawn[index].path, drawn[index].bend));
    }
    drawn
}

fn best(scene: &Scene, index: usize, course: Course, has_twin: bool) -> Drawn {
    let edge = &scene.graph.edges[index];
    let (from, to, is_loop) = (scene.circles[edge.from], scene.circles[edge.to], edge.from == edge.to);
    let options: Vec<(f64, f64)> = match course {
        Course::Bend(bend) | Course::Bracket { height: bend, .. } => vec![(bend, 0.0)],
        Course::Free if is_loop => LOOPS.to_vec(),
        Course::Free => {
            // Bowing to the left puts forward edges above and back edges below, and parts a two-way pair.
            let sizes = BENDS
                .into_iter()
                .skip(usize::from(has_twin))
                .flat_map(|size| [size, -size])
                .skip(usize::from(!has_twin));
            let is_wrong_way = |bend: f64| f64::from(bend < 0.0) * if has_twin { 6.0 } else { 0.3 };
            sizes.map(|bend| (bend + 0.0, bend.abs() * 0.03 + f64::from(bend != 0.0) + is_wrong_way(bend))).collect()
        }
    };
    let mut best = Drawn { cost: f64::INFINITY, ..Drawn::default() };
    let mut clear_options = 0;
    for (bend, dislike) in options {
        if dislike >= best.cost || (clear_options >= 6 && scene.graph.edges.len() > FEW) {
            continue;
        }
        let path = match course {
            _ if is_loop => self_loop(from, bend),
            Course::Bracket { height, corner } => bracket(from, to, height, corner),
            _ => arc(from, to, bend),
        };
        let stroke = Stroke::new(&path);
        let mut cost = dislike + near_states(scene, index, &stroke);
        clear_options += usize::from(cost < COLLISION);
        if cost < best.cost {
            cost += near_edges(scene, &path, &stroke) + near_labels(scene, index, &path, bend, &stroke);
        }
        if cost < best.cost || best.path.is_empty() {
            best = Drawn { path, bend, cost };
        }
    }
    best
}

fn near_states(scene: &Scene, index: usize, stroke: &Stroke) -> f64 {
    let edge = &scene.graph.edges[index];
    let others = scene.circles.iter().enumerate().filter(|&(state, _)| state != edge.from && state != edge.to);
    let gaps = others
        .filter_map(|(_, circle)| Some(stroke.distance_within(circle.center, circle.radius + ROOMY)? - circle.radius));
    gaps.map(|gap| if gap < CLEAR { COLLISION } else { (ROOMY - gap) * 0.4 }).sum()
}

fn near_edges(scene: &Scene, path: &[CubicBez], stroke: &Stroke) -> f64 {
    let middle = along(path, 0.5).0;
    let cost = |other: &Stroke| {
        // Arrowheads need room at the rim, and two edges must not run as one.
        let gaps = stroke.ends().into_iter().flat_map(|end| other.ends().map(|other| end.distance_squared(other)));
        let crowding: f64 = gaps.filter(|&gap| gap < 64.0).map(|gap| (8.0 - gap.sqrt()) * 0.7).sum();
        let alongside = other.distance_within(middle, 20.0).map_or(0.0, |gap| (20.0 - gap) * 0.2);
        stroke.crossings(other) as f64 * CROSSING + crowding + alongside
    };
    scene.strokes.iter().flatten().map(cost).sum()
}

/// Where the edge's label would best go, with a margin that keeps it from being taken for another edge's.
fn label_room(scene: &Scene, index: usize, path: &[CubicBez], bend: f64) -> Rect {
    let edge = &scene.graph.edges[index];
    beside(path, 0.5, outer_side(path, bend, edge.from == edge.to), &edge.label).inflate(4.0, 5.0)
}

/// A straight edge can have its label on either side, but a curve wants it outside, and a loop has no other spot.
fn near_labels(scene: &Scene, index: usize, path: &[CubicBez], bend: f64, stroke: &Stroke) -> f64 {
    let edges = &scene.graph.edges;
    let price = |edge: usize| if edges[edge].from == edges[edge].to { 6.0 } else { 1.5 };
    let room = label_room(scene, index, path, bend);
    let is_in_room = |&(_, other): &(usize, &Option<Rect>)| other.is_some_and(|other| stroke.touches(other));
    let taken: f64 = scene.label_room.iter().enumerate().filter(is_in_room).map(|(edge, _)| price(edge)).sum();
    if edges[index].from != edges[index].to && (bend == 0.0 || edges.len() > FEW) {
        return taken;
    }
    let states = scene
        .circles
        .iter()
        .filter(|circle| covers(room.inflate(3.0, 3.0), circle) && **circle != scene.circles[edges[index].from])
        .count();
    let strokes = scene.strokes.iter().flatten().filter(|other| other.touches(room)).count();
    taken + price(index) * (3 * states + strokes) as f64
}
