//! The shapes of edges, each cut off at the rims of its states.

use kurbo::{Circle, CubicBez, ParamCurve, Point, Vec2};

/// The unit vector to the left of `direction`, with y pointing down.
pub(super) fn left_of(direction: Vec2) -> Vec2 {
    let length = direction.length();
    if length < 1e-9 { Vec2::new(0.0, -1.0) } else { Vec2::new(direction.y, -direction.x) / length }
}

/// The bend that takes an edge's middle, or a loop, nearest to `point`.
pub fn bend_through(from: Point, to: Point, point: Point) -> f64 {
    if from == to {
        (from.y - point.y).atan2(point.x - from.x).to_degrees()
    } else {
        left_of(to - from).dot(point - from)
    }
}

/// A curve whose middle is `bend` to the left of the straight line.
pub(super) fn arc(from: Circle, to: Circle, bend: f64) -> Vec<CubicBez> {
    let direction = to.center - from.center;
    let lift = left_of(direction) * (bend * 4.0 / 3.0);
    let curve = CubicBez::new(
        from.center,
        from.center + direction * 0.27 + lift,
        to.center - direction * 0.27 + lift,
        to.center,
    );
    vec![curve.subsegment(rim(&curve, from, 0.0, 1.0)..rim(&curve, to, 1.0, 0.0))]
}

pub(super) fn bracket(from: Circle, to: Circle, height: f64, corner: f64) -> Vec<CubicBez> {
    let direction = to.center - from.center;
    let (lift, length) = (left_of(direction) * height, direction.length());
    let run = direction * (corner / length).min(0.5);
    let (near, far) = (from.center + lift + run, to.center + lift - run);
    let out = CubicBez::new(from.center, from.center + lift * 0.6 + run * 0.12, near - run * 0.62, near);
    let back = CubicBez::new(far, far + run * 0.62, to.center + lift * 0.6 - run * 0.12, to.center);
    let along =
        (2.0 * corner < length).then(|| CubicBez::new(near, near.lerp(far, 1.0 / 3.0), near.lerp(far, 2.0 / 3.0), far));
    let (out, back) = (out.subsegment(rim(&out, from, 0.0, 1.0)..1.0), back.subsegment(0.0..rim(&back, to, 1.0, 0.0)));
    [out].into_iter().chain(along).chain([back]).collect()
}

/// A loop that points `degrees` anticlockwise from the right, and is travelled clockwise.
pub(super) fn self_loop(state: Circle, degrees: f64) -> Vec<CubicBez> {
    let out = Vec2::from_angle(-degrees.to_radians());
    let out = Vec2::new((out.x * 1e6).round(), (out.y * 1e6).round()) / 1e6;
    let (left, half) = (left_of(out), 9.0);
    let foot = state.center + out * (state.radius * state.radius - half * half).sqrt();
    let reach = foot + out * 42.0;
    vec![CubicBez::new(foot + left * half, reach + left * 28.0, reach - left * 28.0, foot - left * half)]
}

/// Where `curve` leaves `circle`, between a parameter `inside` it and one `outside`.
fn rim(curve: &CubicBez, circle: Circle, mut inside: f64, mut outside: f64) -> f64 {
    for _ in 0..18 {
        let middle = (inside + outside) / 2.0;
        if curve.eval(middle).distance_squared(circle.center) < circle.radius * circle.radius {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    outside
}

/// The point at `t` of the way along `path`, and the direction there.
pub(super) fn along(path: &[CubicBez], t: f64) -> (Point, Vec2) {
    let scaled = t * path.len() as f64;
    let index = (scaled as usize).min(path.len() - 1);
    let (curve, t) = (path[index], scaled - index as f64);
    (curve.eval(t), curve.eval(t + 0.01) - curve.eval(t - 0.01))
}
