//! Draws edges and labels between states whose places are given, by the layout or by hand.
//!
//! Each edge tries a few curves and each label a few spots, and takes the one that is least in the way.

mod curves;
mod dragging;
mod edges;
mod labels;
mod stroke;

pub use curves::bend_through;
use kurbo::{Circle, Point, Rect};
use stroke::Stroke;

use crate::diagram::START_ARROW;
use crate::{Diagram, Form, Graph, Label, Line, Nib, Node};

/// The way that an edge takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Course {
    /// Whichever is clearest.
    Free,
    /// As [`Line::bend`].
    Bend(f64),
    /// Out to `height` on its left, straight along, and back, with corners up to `corner` long.
    Bracket { height: f64, corner: f64 },
}

pub struct Routed {
    pub diagram: Diagram,
    /// Edges through states, and labels on states or on labels.
    pub collisions: usize,
    /// Labels that an edge runs through.
    pub struck_labels: usize,
    /// Crossings and near misses, to compare two drawings of one graph.
    pub clutter: f64,
}

/// The cost of something that must not happen.
const COLLISION: f64 = 1e6;

/// What edges and labels have to keep clear of.
struct Scene<'a> {
    graph: &'a Graph,
    circles: Vec<Circle>,
    /// One for each edge that has been drawn, and then the start arrows.
    strokes: Vec<Option<Stroke>>,
    /// The room that each drawn edge would like for its label.
    label_room: Vec<Option<Rect>>,
}

pub fn route(graph: &Graph, centers: &[Point], courses: &[Course]) -> Routed {
    route_among(
        graph,
        centers.iter().zip(graph.radii()).map(|(&center, radius)| Circle::new(center, radius)).collect(),
        courses,
    )
}

pub(crate) fn route_among(graph: &Graph, circles: Vec<Circle>, courses: &[Course]) -> Routed {
    let starts = graph.states.iter().zip(&circles).filter(|(state, _)| state.start);
    let arrows = starts.map(|(_, circle)| {
        Some(Stroke::straight(circle.center - (circle.radius + START_ARROW, 0.0), circle.center - (circle.radius, 0.0)))
    });
    let strokes = graph.edges.iter().map(|_| None).chain(arrows).collect();
    let mut scene = Scene { graph, circles, strokes, label_room: vec![None; graph.edges.len()] };

    let drawn = edges::draw(&mut scene, courses);
    let spots = labels::place(&scene, &drawn);

    let asides = labels::place_asides(&scene, &spots);

    let costs =
        || drawn.iter().map(|edge| edge.cost).chain(spots.iter().chain(asides.iter().flatten()).map(|spot| spot.cost));
    let (collisions, clutter) =
        (costs().filter(|&cost| cost >= COLLISION).count(), costs().map(|cost| cost % COLLISION).sum::<f64>() / 4.0);
    let struck_labels = spots.iter().filter(|spot| spot.cost % COLLISION >= labels::STRUCK).count();
    let nodes = graph.states.iter().zip(&scene.circles).zip(asides).map(|((state, circle), spot)| Node {
        aside: state.caption.clone().zip(spot).map(|(text, spot)| Label { text, center: spot.rect.center() }),
        name: state.name.clone(),
        center: circle.center,
        form: Form::State { radius: circle.radius, start: state.start, accepting: state.accepting },
    });
    let lines = graph.edges.iter().zip(drawn).zip(spots).map(|((edge, drawn), spot)| Line {
        from: edge.from,
        to: edge.to,
        path: drawn.path,
        label: Some(Label { text: edge.label.clone(), center: spot.rect.center() }),
        bend: drawn.bend,
        nib: Nib::Arrow,
    });
    Routed { diagram: Diagram::new(nodes.collect(), lines.collect(), Vec::new()), collisions, struck_labels, clutter }
}

#[derive(Default)]
struct Drawn {
    path: Vec<kurbo::CubicBez>,
    bend: f64,
    cost: f64,
}
