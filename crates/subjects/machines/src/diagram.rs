//! A machine's states and edges as a picture, with the labels of parallel edges one under another.

use lextern_core::machines::{Edge, EdgeId, States};
use lextern_core::regular::StateId;
use lextern_draw::{Graph, State};
use lextern_worksheet::printable;
use lextern_worksheet::show::drawing::{lay_out, other_shapes};

use crate::prelude::*;

/// A larger machine is not drawn, and a longer label is cut.
const MOST_STATES: usize = 100;
const MOST_EDGES: usize = 600;
const MOST_LINES: usize = 14;

pub fn state(id: StateId) -> Thing {
    Sort::State.of(id)
}

pub fn edge(id: EdgeId) -> Thing {
    Sort::Edge.of(id)
}

pub fn name(states: &States, id: StateId) -> Value {
    Value::State(states.names[id].clone())
}

pub fn panel<Label>(
    builder: &mut Builder,
    states: &States,
    edges: &IndexVec<EdgeId, Edge<Label>>,
    text: &dyn Fn(&Label) -> String,
    headers: &str,
) -> Option<Panel> {
    builder.cite(&mut states.mentions.iter().map(|&(span, id)| (span, state(id))));
    builder.cite(&mut edges.iter_enumerated().map(|(id, drawn)| (drawn.span, edge(id))));
    let picture = picture(builder, states, edges, text, (&state, &edge))?;
    Some(Panel::new(
        panel::DIAGRAM,
        say::stage_diagram(),
        Picture { headers: headers.lines().map(String::from).collect(), ..picture },
    ))
}

/// What a state and an edge stand for.
pub type Things<'a> = (&'a dyn Fn(StateId) -> Thing, &'a dyn Fn(EdgeId) -> Thing);

pub fn picture<Label>(
    builder: &mut Builder,
    states: &States,
    edges: &IndexVec<EdgeId, Edge<Label>>,
    text: &dyn Fn(&Label) -> String,
    (state, edge): Things,
) -> Option<Picture> {
    if states.names.len() > MOST_STATES || edges.len() > MOST_EDGES {
        builder.note(Default::default(), say::machine_too_large(MOST_STATES, MOST_EDGES));
        return None;
    }
    let (mut graph, mut picture) = (Graph { root: states.start.index(), ..Graph::default() }, Picture::default());
    for (id, name) in states.names.iter_enumerated() {
        graph.states.push(State {
            name: printable(name),
            start: id == states.start,
            accepting: states.accepting[id],
            caption: None,
        });
        picture.nodes.push(Mark::is([state(id)]));
    }
    let ends = |id: EdgeId| (edges[id].from.index(), edges[id].to.index());
    for id in edges.indices().filter(|&id| edges.indices().find(|&other| ends(other) == ends(id)) == Some(id)) {
        let parallel: Vec<EdgeId> = edges.indices().filter(|&other| ends(other) == ends(id)).collect();
        let all = || parallel.iter().map(|&id| printable(&text(&edges[id].label)));
        let lines = all().take(MOST_LINES).chain((parallel.len() > MOST_LINES).then(|| "…".into()));
        picture
            .whole
            .extend((parallel.len() > MOST_LINES).then(|| (graph.edges.len(), Vec::from_iter(all()).join("\n"))));
        picture.stacked.push(graph.edges.len());
        graph.edges.push(lextern_draw::Edge {
            from: ends(id).0,
            to: ends(id).1,
            label: lines.collect::<Vec<_>>().join("\n"),
        });
        picture.lines.push(Mark::is(parallel.into_iter().map(edge)));
    }
    (picture.diagram, picture.is_canvas) = (lay_out(&graph, &states.drawing), builder.is_canvas);
    picture.other_shapes = other_shapes(&picture, &graph, Some(&states.drawing));
    Some(picture)
}

/// The parts of a formal definition.
pub fn tuple(title: &str, parts: Vec<(&str, Value)>) -> Panel {
    let rows = parts.into_iter().map(|(name, value)| Row::plain([Cell::of(Value::sign(name)), Cell::of(value)]));
    Panel::list(panel::TUPLE, say::verbatim(Value::sign(title)), [say::column_part(), say::column_value()], rows)
}

pub fn state_set(states: &States, is_member: impl Fn(StateId) -> bool) -> Value {
    Value::Set(states.names.indices().filter(|&id| is_member(id)).take(500).map(|id| name(states, id)).collect())
}

/// A step for each pair of edges that clash, and a last one that says whether the machine is deterministic.
pub fn clash_steps<Label>(
    builder: &mut Builder,
    states: &States,
    edges: &IndexVec<EdgeId, Edge<Label>>,
    clashes: &[[EdgeId; 2]],
    text: &dyn Fn(&Label) -> String,
) {
    let clause = |&[one, other]: &[EdgeId; 2]| -> Message {
        say::edges_clash(name(states, edges[one].from), text(&edges[one].label), text(&edges[other].label))
    };
    clashes
        .iter()
        .filter(|_| clashes.len() > 1)
        .for_each(|pair| _ = builder.step(say::full_stop(clause(pair))).light(pair.map(edge)));
    builder
        .step(clashes.first().map_or(say::is_deterministic(), |first| say::is_nondeterministic(clause(first))))
        .light(clashes.first().into_iter().flatten().map(|&id| edge(id)));
}

pub fn json<Label>(
    states: &States,
    edges: &IndexVec<EdgeId, Edge<Label>>,
    clashes: &[[EdgeId; 2]],
    text: &dyn Fn(&Label) -> String,
) -> serde_json::Value {
    use serde_json::json;
    let transitions = edges.iter().map(
        |edge| json!({ "from": states.names[edge.from], "to": states.names[edge.to], "label": text(&edge.label) }),
    );
    json!({
        "states": states.names.raw, "start": states.names[states.start],
        "accepting": states.names.iter_enumerated().filter(|&(id, _)| states.accepting[id]).map(|state| state.1).collect::<Vec<_>>(),
        "transitions": transitions.collect::<Vec<_>>(), "deterministic": clashes.is_empty(),
        "clashes": clashes.iter().map(|pair| pair.map(EdgeId::index)).collect::<Vec<_>>(),
    })
}

/// Each configuration after the first. `edges` has the label and the target of the edge to each, and a machine that has a
/// choice says which it takes.
pub fn asking(has_choice: bool, edges: Vec<Option<(String, Value)>>) -> Asking {
    let subject = move |spot: &lextern_worksheet::Spot| {
        let part = say::after_move(spot.headings[1].clone(), spot.row);
        let taken = edges[spot.row].clone().filter(|_| has_choice);
        taken.map_or(part.clone(), |(label, to)| say::by_edge(part, Value::sign(label), to)).into()
    };
    Asking {
        is_asked: |spot| spot.row > 0 && spot.column > 0,
        hides: &[panel::PATHS],
        subject: Box::new(subject),
        ..Asking::new(panel::TRACE)
    }
}
