//! What a machine's source says of its picture.

use lextern_core::machines::Drawing;
use lextern_draw::route::{Course, turned};
use lextern_draw::{Diagram, Graph, Point, place};

use crate::prelude::*;
use crate::{printable, say};

/// As the source says, if it gives any state a place.
pub fn lay_out(graph: &Graph, drawing: &Drawing) -> Diagram {
    let mut graph = graph.clone();
    drawing.labels.iter().for_each(|(state, text)| graph.states[state.index()].caption = Some(printable(text)));
    if drawing.places.iter().all(Option::is_none) {
        return place::automatic(&graph);
    }
    let known: Vec<Option<Point>> =
        drawing.places.iter().map(|place| place.map(|(x, y)| Point::new(x.into(), y.into()))).collect();
    let course = |edge: &lextern_draw::Edge| {
        let bend = drawing.bends.iter().find(|(from, to, _)| *from == edge.from && *to == edge.to);
        bend.map_or(Course::Free, |bend| Course::Bend(bend.2.into()))
    };
    place::around(&graph, &known, &graph.edges.iter().map(course).collect::<Vec<_>>())
}

/// The picture on its side, for a tall room. What is drawn by hand stays as it was drawn.
pub fn other_shapes(picture: &Picture, graph: &Graph, drawing: Option<&Drawing>) -> Vec<Diagram> {
    let is_by_hand = picture.is_canvas || drawing.is_some_and(|drawing| drawing.places.iter().any(Option::is_some));
    Vec::from_iter((!is_by_hand).then(|| turned(graph, &picture.diagram)).flatten())
}

/// Notes stand under the Read as line.
pub fn show_notes(builder: &mut Builder, drawing: &Drawing) {
    builder
        .worksheet
        .summary
        .extend(drawing.notes.iter().take(20).map(|note| say::read_note(note.1.replace('\n', " "))));
}
