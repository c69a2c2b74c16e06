//! A curve as short straight pieces, for finding what it meets.

use kurbo::{CubicBez, ParamCurve, Point, Rect};

pub(super) struct Stroke {
    points: Vec<Point>,
    bounds: Rect,
}

impl Stroke {
    pub fn straight(from: Point, to: Point) -> Stroke {
        Stroke { points: vec![from, to], bounds: Rect::from_points(from, to) }
    }

    pub fn new(path: &[CubicBez]) -> Stroke {
        let mut points = vec![path[0].p0];
        for curve in path {
            // The error of n pieces falls as 1/n², so this keeps it near one pixel.
            let chord = curve.p3 - curve.p0;
            let bulge = [curve.p1, curve.p2]
                .map(|control| chord.cross(control - curve.p0).abs())
                .into_iter()
                .fold(0.0, f64::max);
            let pieces = ((bulge / chord.length().max(1.0)).sqrt() * 1.2).min(40.0) as usize + 1;
            points.extend((1..=pieces).map(|piece| curve.eval(piece as f64 / pieces as f64)));
        }
        let bounds =
            points.iter().fold(Rect::from_points(points[0], points[0]), |bounds, &point| bounds.union_pt(point));
        Stroke { points, bounds }
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    fn pieces(&self) -> impl Iterator<Item = (Point, Point)> + '_ {
        self.points.windows(2).map(|ends| (ends[0], ends[1]))
    }

    /// The distance to `point`, if it is less than `reach`.
    pub(crate) fn distance_within(&self, point: Point, reach: f64) -> Option<f64> {
        if !self.bounds.inflate(reach, reach).contains(point) {
            return None;
        }
        let squared = |(a, b): (Point, Point)| {
            let t = ((point - a).dot(b - a) / (b - a).length_squared().max(1e-12)).clamp(0.0, 1.0);
            a.lerp(b, t).distance_squared(point)
        };
        Some(self.pieces().map(squared).fold(f64::MAX, f64::min).sqrt()).filter(|&distance| distance < reach)
    }

    pub fn crossings(&self, other: &Stroke) -> usize {
        if !self.bounds.overlaps(other.bounds) {
            return 0;
        }
        let near = self.pieces().filter(|&(a, b)| Rect::from_points(a, b).overlaps(other.bounds));
        near.map(|piece| other.pieces().filter(|&other| parts(piece, other) && parts(other, piece)).count()).sum()
    }

    pub fn touches(&self, rect: Rect) -> bool {
        let corners = [(rect.x0, rect.y0), (rect.x1, rect.y1), (rect.x0, rect.y1), (rect.x1, rect.y0)].map(Point::from);
        let enters = |(a, b): (Point, Point)| {
            Rect::from_points(a, b).overlaps(rect)
                && (parts((a, b), (corners[0], corners[1])) || parts((a, b), (corners[2], corners[3])))
        };
        self.bounds.overlaps(rect) && self.pieces().any(enters)
    }
}

/// Whether the line through the first two points has the other two on different sides.
fn parts((a, b): (Point, Point), (c, d): (Point, Point)) -> bool {
    ((b - a).cross(c - a) > 0.0) != ((b - a).cross(d - a) > 0.0)
}
