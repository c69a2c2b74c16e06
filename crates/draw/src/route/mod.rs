//! Draws edges and labels between states whose places are given, by the layout or by hand.
//!
//! Each edge tries a few curves and each label a few spots, and takes the one that is least in the way.

mod curves;
mod dragging;
mod edges;
mod labels;
mod stroke;

pub use curves::bend_through;
use kurbo::{Affine, Circle, Point, Rect};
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
    let mut scene = Scene::new(graph, circles);
    let drawn = edges::draw(&mut scene, courses);
    labelled(&scene, drawn)
}

/// A wide diagram of `graph` that runs down instead, unless its labels find no clear spots then.
pub fn turned(graph: &Graph, diagram: &Diagram) -> Option<Diagram> {
    const MOST_STATES: usize = 40;
    if !(3..=MOST_STATES).contains(&diagram.nodes.len()) || diagram.bounds.width() < 1.5 * diagram.bounds.height() {
        return None;
    }
    let turn = Affine::new([0.0, 1.0, -1.0, 0.0, 0.0, 0.0]);
    let circles = diagram.nodes.iter().map(|node| Circle { center: turn * node.center, ..node.circle() });
    let (mut scene, mut drawn) = (Scene::new(graph, circles.collect()), Vec::new());
    for (index, line) in diagram.lines.iter().enumerate() {
        let path = Vec::from_iter(line.path.iter().map(|&curve| turn * curve));
        let stroke = Stroke::new(&path);
        let start_arrows = scene.strokes[graph.edges.len()..].iter().flatten();
        start_arrows.map(|arrow| arrow.crossings(&stroke)).all(|count| count == 0).then_some(())?;
        scene.strokes[index] = Some(stroke);
        drawn.push(Drawn { path, bend: line.bend - if line.from == line.to { 90.0 } else { 0.0 }, cost: 0.0 });
    }
    let Routed { diagram: Diagram { nodes, lines, .. }, collisions: 0, struck_labels: 0, .. } = labelled(&scene, drawn)
    else {
        return None;
    };
    Some(Diagram::new(nodes, lines, diagram.frames.iter().map(|&frame| turn.transform_rect_bbox(frame)).collect()))
}

impl Scene<'_> {
    fn new(graph: &Graph, circles: Vec<Circle>) -> Scene<'_> {
        let starts = graph.states.iter().zip(&circles).filter(|(state, _)| state.start);
        let arrows = starts.map(|(_, circle)| {
            let tip = circle.center - (circle.radius, 0.0);
            Some(Stroke::straight(tip - (START_ARROW, 0.0), tip))
        });
        let strokes = graph.edges.iter().map(|_| None).chain(arrows).collect();
        Scene { graph, circles, strokes, label_room: vec![None; graph.edges.len()] }
    }
}

fn labelled(scene: &Scene, drawn: Vec<Drawn>) -> Routed {
    let graph = scene.graph;
    let spots = labels::place(scene, &drawn);
    let asides = labels::place_asides(scene, &spots);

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
