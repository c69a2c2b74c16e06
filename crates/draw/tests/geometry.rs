//! The promises of the layout, checked on the curves themselves with none of the router's own tests.

use kurbo::{ParamCurve, ParamCurveNearest, Rect};
use lextern_draw::boxes::{self, Branch};
use lextern_draw::railroad::{self, Track};
use lextern_draw::tree::{self, Leaves, TreeNode};
use lextern_draw::{Diagram, Edge, Face, Form, Graph, State, place, route};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const NAMES: [&str; 6] = ["A", "q12", "{1,2,4,7}", "trạng thái đầu", "开始状态", "a_rather_long_state_name"];
const LABELS: [&str; 6] = ["a", "ε", "0, 1", "A-Z, a-z, 0-9, _", "chữ số", "其他"];

fn graph(most_states: usize) -> impl Strategy<Value = Graph> {
    (1..=most_states, 1..=NAMES.len(), 1..=LABELS.len()).prop_flat_map(|(count, names, labels)| {
        let names = prop::collection::vec(prop::sample::select(&NAMES[..names]), count);
        let edges = prop::collection::btree_map(
            (0..count, 0..count),
            prop::sample::select(&LABELS[..labels]),
            0..=(3 * count).min(count * count),
        );
        (names, edges, 0..count).prop_map(|(names, edges, root)| Graph {
            states: names
                .into_iter()
                .enumerate()
                .map(|(index, name)| State {
                    name: name.into(),
                    start: index == root,
                    caption: (index % 6 == 3).then(|| "return(relop, LE)".into()),
                    accepting: index % 3 == 0,
                })
                .collect(),
            edges: edges.into_iter().map(|((from, to), label)| Edge { from, to, label: label.into() }).collect(),
            root,
        })
    })
}

fn assert_promises(diagram: &Diagram) {
    let labels: Vec<Rect> = diagram
        .lines
        .iter()
        .map(|line| &line.label)
        .chain(diagram.nodes.iter().map(|node| &node.aside))
        .flatten()
        .map(|label| label.rect())
        .collect();
    for (index, node) in diagram.nodes.iter().enumerate() {
        let (center, radius) = (node.center, node.rect().width() / 2.0);
        for other in &diagram.nodes[..index] {
            assert!(center.distance(other.center) > radius + other.rect().width() / 2.0, "two states overlap");
        }
        for line in &diagram.lines {
            let nearest =
                line.path.iter().map(|curve| curve.nearest(center, 1e-3).distance_sq.sqrt()).fold(f64::MAX, f64::min);
            let is_its_own = line.from == index || line.to == index;
            assert!(nearest > radius - if is_its_own { 0.1 } else { -1.0 }, "an edge passes through a state");
            let tip = line.path[line.path.len() - 1].end();
            assert!(line.to != index || (tip.distance(center) - radius).abs() < 0.5, "an arrowhead misses the rim");
        }
        for label in &labels {
            assert!(
                center.distance((center.x.clamp(label.x0, label.x1), center.y.clamp(label.y0, label.y1)).into())
                    > radius,
                "a label touches a state"
            );
        }
    }
    for (index, label) in labels.iter().enumerate() {
        assert!(labels[..index].iter().all(|other| !label.overlaps(*other)), "two labels touch");
        assert!(diagram.bounds.contains_rect(*label), "a label is cut off");
    }
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2026),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn small_automata_keep_the_promises(graph in graph(12)) {
        let diagram = place::automatic(&graph);
        assert_promises(&diagram);
        prop_assert!(diagram.nodes.iter().enumerate().all(|(index, node)| index == graph.root || node.center.x > diagram.nodes[graph.root].center.x));
        prop_assert_eq!(diagram, place::automatic(&graph));
    }

    #[test]
    fn trees_are_tidy(choices in prop::collection::vec((0..100usize, 0..NAMES.len()), 1..40), aligned: bool) {
        let node = |(index, &(parent, name)): (usize, &(usize, usize))| TreeNode { name: NAMES[name].into(), face: Face::Plain, caption: None, parent: parent.checked_rem(index) };
        let nodes: Vec<TreeNode> = choices.iter().enumerate().map(node).collect();
        let diagram = tree::lay_out(&nodes, if aligned { Leaves::Aligned } else { Leaves::Hanging });
        let bottom = diagram.nodes.iter().map(|node| node.center.y).fold(0.0, f64::max);
        for (index, node) in diagram.nodes.iter().enumerate() {
            prop_assert!(diagram.nodes[..index].iter().all(|other| !node.rect().overlaps(other.rect())));
            let children: Vec<f64> = (0..nodes.len()).filter(|&child| nodes[child].parent == Some(index)).map(|child| diagram.nodes[child].center.x).collect();
            prop_assert!(children.is_sorted());
            match children.first().zip(children.last()) {
                Some((first, last)) => prop_assert!((node.center.x - (first + last) / 2.0).abs() < 1e-6),
                None => prop_assert!(!aligned || node.center.y == bottom),
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn large_automata_keep_the_promises(graph in graph(70)) {
        assert_promises(&place::automatic(&graph));
    }
}

#[test]
fn states_placed_by_hand_do_not_overlap() {
    let states = ["A", NAMES[3], "C", "D"].map(|name| State { name: name.into(), ..State::default() }).into();
    let places = [(0.0, 0.0), (60.0, 0.0), (120.0, 0.0), (0.0, 0.0)].map(|place| Some(place.into()));
    assert_promises(&place::around(&Graph { states, edges: Vec::new(), root: 0 }, &places, &[]));
}

#[test]
fn a_complete_graph_keeps_the_promises() {
    let states = (0..14)
        .map(|state| State { name: state.to_string(), start: state == 0, caption: None, accepting: false })
        .collect();
    let edges = (0..14 * 14).map(|pair| Edge { from: pair / 14, to: pair % 14, label: "a, b".into() }).collect();
    assert_promises(&place::automatic(&Graph { states, edges, root: 0 }));
}

/// Pushes the blocks of a random expression's NFA, with its states and edges, and returns the last block's index.
fn build(
    graph: &mut Graph,
    blocks: &mut Vec<place::blocks::Block>,
    choices: &mut impl Iterator<Item = usize>,
) -> usize {
    use place::blocks::{Block, Shape};
    let choice = choices.next().unwrap_or(0);
    let parts: Vec<usize> = (0..[0, 0, 2, 2, 1, 1, 1][choice]).map(|_| build(graph, blocks, choices)).collect();
    let (inner, new) = (
        parts.iter().map(|&part| blocks[part].clone()).collect::<Vec<_>>(),
        [graph.states.len(), graph.states.len() + 1],
    );
    let [from, to] = if choice == 2 { [inner[0].from, inner[1].to] } else { new };
    graph
        .states
        .extend(new.iter().filter(|_| choice != 2).map(|state| State { name: state.to_string(), ..State::default() }));
    let mut edges: Vec<(usize, usize)> = inner.iter().flat_map(|part| [(from, part.from), (part.to, to)]).collect();
    let shape = match choice {
        0 | 1 => Shape::Atom,
        2 => Shape::Series(parts[0], parts[1]),
        3 => Shape::Parallel(parts[0], parts[1]),
        _ => Shape::Around(parts[0]),
    };
    if choice == 2 {
        edges = vec![(inner[0].to, inner[1].from)];
    }
    edges.extend(matches!(choice, 0 | 1 | 4 | 5).then_some((from, to)));
    edges.extend(matches!(choice, 4 | 6).then(|| (inner[0].to, inner[0].from)));
    graph.edges.extend(edges.into_iter().map(|(from, to)| Edge {
        from,
        to,
        label: if choice == 1 { LABELS[3] } else { "ε" }.into(),
    }));
    blocks.push(Block { from, to, shape });
    blocks.len() - 1
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn nested_blocks_keep_the_promises(choices in prop::collection::vec(0..7usize, 1..24)) {
        let (mut graph, mut blocks) = (Graph::default(), Vec::new());
        build(&mut graph, &mut blocks, &mut choices.into_iter());
        let diagram = place::blocks::lay_out(&graph, &blocks);
        assert_promises(&diagram);
        for (block, frame) in blocks.iter().zip(&diagram.frames) {
            prop_assert!([block.from, block.to].iter().all(|&state| frame.contains_rect(diagram.nodes[state].rect())));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_turned_diagram_keeps_the_promises(graph in graph(7)) {
        let diagram = place::automatic(&graph);
        if let Some(turned) = route::turned(&graph, &diagram) {
            assert_promises(&turned);
            prop_assert!(turned.bounds.width() < diagram.bounds.width());
        }
    }

    #[test]
    fn boxes_stand_apart_and_their_edges_meet_nothing(sizes in prop::collection::vec((0..9usize, 1..6usize), 1..25)) {
        let form = |lines: usize| if lines == 0 { Form::Reference(None) } else { Form::boxed(vec!["E → • T".repeat(1 + lines % 2); lines], 1) };
        let mut branches = vec![Branch { name: "I₀".into(), form: form(4), parent: None }];
        let mut parent = 0;
        for (index, &(lines, family)) in sizes.iter().enumerate() {
            parent = (parent..=index).skip(usize::from(family < 3)).find(|&at| branches[at].form != form(0)).unwrap_or(parent);
            branches.push(Branch { name: "I₁₀".into(), form: form(lines), parent: Some((parent, "id".into())) });
        }
        let straight = boxes::lay_out(branches);
        for diagram in boxes::folded(&straight).into_iter().chain([straight]) {
            let labels = diagram.lines.iter().filter_map(|line| Some(line.label.as_ref()?.rect()));
            let rects = Vec::from_iter(diagram.nodes.iter().map(|node| node.rect()).chain(labels).map(|rect| rect.inflate(-0.5, -0.5)));
            let points = |line: &lextern_draw::Line| Vec::from_iter(line.path.iter().flat_map(|curve| (0..=20).map(|t| curve.eval(f64::from(t) / 20.0))));
            for (index, rect) in rects.iter().enumerate() {
                prop_assert!(rects[..index].iter().all(|other| !other.overlaps(*rect)));
                prop_assert!(diagram.lines.iter().flat_map(points).all(|point| !rect.contains(point)));
            }
            prop_assert!(diagram.lines.iter().flat_map(|line| line.path.windows(2)).all(|pair| pair[0].p3.distance(pair[1].p0) < 0.01));
        }
    }
}

fn track() -> impl Strategy<Value = Track<()>> {
    let stop = (prop::sample::select(&NAMES[..]), prop::sample::select(vec![Face::Boxed, Face::Ringed]));
    stop.prop_map(|(name, face)| Track::Stop(name.into(), face, ())).prop_recursive(4, 20, 3, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(Track::Row),
            prop::collection::vec((inner.clone(), Just(())), 1..4).prop_map(Track::Choice),
            inner.prop_map(|track| Track::Loop(track.into(), ())),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_rail_of_a_syntax_diagram_crosses_a_stop(tracks in prop::collection::vec(track(), 1..4), columns in 1..3usize) {
        let named = Vec::from_iter(tracks.into_iter().map(|track| ("name".to_string(), track, ())));
        let diagram = railroad::lay_out(&named, columns).diagram;
        let stops = Vec::from_iter(diagram.nodes.iter().filter(|node| !node.name.is_empty()).map(|node| node.rect()));
        for (index, stop) in stops.iter().enumerate() {
            prop_assert!(diagram.bounds.contains_rect(*stop) && stops[..index].iter().all(|other| !other.overlaps(*stop)));
            let mut points = diagram.lines.iter().flat_map(|line| &line.path).flat_map(|curve| (0..=20).map(|at| curve.eval(f64::from(at) / 20.0)));
            prop_assert!(points.all(|point| !stop.inset(-1.0).contains(point)));
        }
    }
}
