//! A graph whose edges change from step to step while its states keep their places.

use kurbo::Point;

use super::{automatic, spread};
use crate::route::{Course, Routed, route_among};
use crate::{Diagram, Edge, Graph, Line};

/// The states and edges that exist at one step.
#[derive(Clone, Debug, Default)]
pub struct Snapshot {
    pub states: Vec<usize>,
    pub edges: Vec<Edge>,
}

/// Places the states for `fullest`. The result's lines are the edges of each snapshot in turn.
pub fn lay_out(fullest: &Graph, snapshots: &[Snapshot]) -> Diagram {
    let nodes = automatic(fullest).nodes;
    let draw = |scale: f64| {
        // Labels are wide, so the picture grows more across than down.
        let mut nodes = nodes.clone();
        nodes.iter_mut().for_each(|node| node.center = Point::new(node.center.x * scale, node.center.y * scale.sqrt()));
        let mut all = Routed { diagram: Diagram::default(), collisions: 0, struck_labels: 0, clutter: 0.0 };
        for Snapshot { states, edges } in snapshots {
            let local = |state: usize| states.iter().position(|&other| other == state).unwrap_or(0);
            let edges: Vec<Edge> = edges
                .iter()
                .map(|edge| Edge { from: local(edge.from), to: local(edge.to), label: edge.label.clone() })
                .collect();
            let graph =
                Graph { states: states.iter().map(|&state| fullest.states[state].clone()).collect(), edges, root: 0 };
            let circles = states.iter().map(|&state| nodes[state].circle()).collect();
            let routed = route_among(&graph, circles, &vec![Course::Free; graph.edges.len()]);
            all.collisions += routed.collisions;
            all.struck_labels += routed.struck_labels;
            all.diagram.lines.extend(routed.diagram.lines.into_iter().map(|line| Line {
                from: states[line.from],
                to: states[line.to],
                ..line
            }));
        }
        Routed { diagram: Diagram::new(nodes, all.diagram.lines, Vec::new()), ..all }
    };
    spread(draw).diagram
}
