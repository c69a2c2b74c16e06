//! Where TikZ puts a node, in Lextern's pixels.

use crate::foreign::sketch::Sketch;

pub(super) const POINT: f64 = 1.0 / 0.56;
pub(super) const CENTIMETRE: f64 = 28.45 * POINT;
/// How far a node is put from its neighbour, and how near its centre a curve that touches it ends.
const DISTANCE: f64 = 120.0;
const REACH: f64 = 30.0;

type Place = (f64, f64);

/// `unit` is the length of a coordinate that has none.
pub(super) fn point(text: &str, unit: f64) -> Option<Place> {
    let units = [("cm", CENTIMETRE), ("mm", CENTIMETRE / 10.0), ("pt", POINT), ("em", 10.0 * POINT), ("", unit)];
    let length = |text: &str| {
        let scaled =
            |&(name, size): &(&str, f64)| Some(text.trim().strip_suffix(name)?.trim().parse::<f64>().ok()? * size);
        units.iter().find_map(scaled)
    };
    let (x, y) = text.split_once(',')?;
    Some((length(x)?, -length(y)?))
}

/// `right of=p`, `above right=of p` or `below=2cm of p`.
pub(super) fn beside(options: &[(&str, &str)], sketch: &Sketch) -> Option<Place> {
    options.iter().filter(|(way, other)| way.ends_with(" of") || other.contains("of ")).find_map(|(way, other)| {
        let (x, y) = sketch.nodes.get(other.rsplit("of ").next()?.trim())?.place?;
        let step = |less: &str, more: &str| DISTANCE * (f64::from(way.contains(more)) - f64::from(way.contains(less)));
        Some((x + step("left", "right"), y + step("above", "below")))
    })
}

/// The state at whose rim `point` is.
pub(super) fn touched(point: Place, unit: f64, sketch: &Sketch) -> Option<usize> {
    let distance = |place: Place| (point.0 - place.0).hypot(point.1 - place.1) as u32;
    let states = sketch.nodes.values().enumerate().filter(|(_, node)| !node.is_mark);
    let (distance, nearest) = states.filter_map(|(index, node)| Some((distance(node.place?), index))).min()?;
    // Lextern's own curves always touch, however wide the state.
    (f64::from(distance) < REACH || unit == POINT).then_some(nearest)
}
