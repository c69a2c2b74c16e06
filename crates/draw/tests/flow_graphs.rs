//! Flow graphs in layers, and undirected graphs.

use kurbo::ParamCurve;
use lextern_draw::layered::{Flow, lay_out};
use lextern_draw::{Diagram, Edge, Form, Graph, State, undirected};

fn points(diagram: &Diagram, line: usize) -> impl Iterator<Item = kurbo::Point> {
    diagram.lines[line].path.iter().flat_map(|curve| (0..=20).map(|at| curve.eval(f64::from(at) / 20.0)))
}

#[test]
fn no_box_meets_another_and_no_edge_meets_a_box() {
    let mut random = fastrand::Rng::with_seed(33);
    for _ in 0..300 {
        let count = random.usize(2..14);
        let boxes = (0..count).map(|at| {
            (format!("B{at}"), Form::titled("B", vec!["x".repeat(random.usize(..24)); random.usize(..6)], 9))
        });
        let boxes = Vec::from_iter(boxes);
        let mut edges = Vec::from_iter(
            (0..2 * count).map(|at| (at / 2, if random.bool() { (at / 2 + 1) % count } else { random.usize(..count) })),
        );
        edges.dedup();
        for flow in [Flow::Down, Flow::Across] {
            let diagram = lay_out(boxes.clone(), &edges, flow);
            let rects = Vec::from_iter(diagram.nodes.iter().map(|node| node.rect()));
            assert!(
                rects
                    .iter()
                    .enumerate()
                    .all(|(at, one)| rects[..at].iter().all(|other| !one.inflate(4.0, 4.0).overlaps(*other))),
                "{edges:?}"
            );
            for (line, &(from, to)) in edges.iter().enumerate() {
                let all = Vec::from_iter(points(&diagram, line));
                assert!(
                    rects[from].inflate(0.1, 0.1).contains(all[0])
                        && rects[to].inflate(0.1, 0.1).contains(all[all.len() - 1])
                );
                assert!(
                    all.iter().all(|&point| rects.iter().all(|rect| !rect.inflate(-0.5, -0.5).contains(point))),
                    "{edges:?} {line}"
                );
            }
        }
    }
}

#[test]
fn a_cycle_is_drawn_without_a_crossing_in_whatever_order_its_nodes_come() {
    let states = (0..6).map(|at| State { name: at.to_string(), ..State::default() }).collect();
    let edges = [0, 3, 1, 5, 2, 4, 0]
        .windows(2)
        .map(|ends| Edge { from: ends[0], to: ends[1], label: String::new() })
        .collect();
    let diagram = undirected::lay_out(&Graph { states, edges, root: 0 });
    let lengths = Vec::from_iter(
        diagram.lines.iter().map(|line| diagram.nodes[line.from].center.distance(diagram.nodes[line.to].center)),
    );
    assert!(lengths.iter().all(|length| (length - lengths[0]).abs() < 2.0), "{lengths:?}");
}
