//! The picture of the DAGs of some blocks, side by side.

use lextern_core::tac::block::dag::{Dag, Node, Sort as NodeSort};
use lextern_draw::route::Course;
use lextern_draw::{Edge, Graph, Point, State, place};
use lextern_notation::tac::forms::{operator, quadruple};
use lextern_worksheet::{NodeText, Versions, printable};

use crate::prelude::*;

/// A larger DAG is not drawn.
const MOST_NODES: usize = 60;

/// A node, among those of all the blocks.
pub struct Drawn {
    pub label: String,
    pub children: Vec<usize>,
    /// The line that makes it.
    pub line: usize,
    /// The names that it has after each line that changes them.
    pub names: Vec<(usize, Vec<String>)>,
}

pub fn node(index: usize) -> Thing {
    Sort::TreeNode.of(index)
}

/// `first` is put after a variable whose first value is meant.
pub fn label(procedure: &Procedure, node: &Node, first: &str) -> String {
    match &node.sort {
        &NodeSort::Leaf(Operand::Variable(name)) if procedure.is_scalar(name) => {
            format!("{}{first}", procedure.name_of(name))
        }
        &NodeSort::Leaf(operand) | &NodeSort::Operation(Expression::Copy(operand)) => {
            Printer(procedure).operand(operand)
        }
        &NodeSort::Operation(address @ Expression::Address(_)) => Printer(procedure).expression(address),
        &NodeSort::Operation(expression) => operator(expression).into(),
        &NodeSort::Effect(Instruction::Assign(name, _)) => format!("{} =", procedure.name_of(name)),
        NodeSort::Effect(instruction) => quadruple(procedure, instruction)[0].clone(),
    }
}

/// Adds the nodes of one block.
pub fn describe(all: &mut Vec<Drawn>, procedure: &Procedure, dag: &Dag, first: &str) {
    let base = all.len();
    all.extend(dag.nodes.iter().map(|node| {
        let children = node.children.iter().map(|child| base + child.index()).collect();
        Drawn { label: label(procedure, node, first), children, line: node.line, names: Vec::new() }
    }));
    let mut current = rustc_hash::FxHashMap::<VarId, usize>::default();
    for &(line, id, _) in &dag.lines {
        let Some(result) = procedure.code[line].instruction.result().filter(|&result| procedure.is_plain(result))
        else {
            continue;
        };
        let (name, new) = (procedure.name_of(result), base + id.index());
        for at in current.insert(result, new).into_iter().chain([new]) {
            // Only a DAG that is drawn needs to remember.
            let earlier = if all.len() > MOST_NODES || dag.lines.len() > 10 * MOST_NODES {
                all[at].names.pop()
            } else {
                all[at].names.last().cloned()
            };
            let mut names = earlier.map(|earlier| earlier.1).unwrap_or_default();
            names.retain(|other| other != name);
            names.extend((at == new).then(|| name.into()));
            all[at].names.push((line, names));
        }
    }
}

impl Drawn {
    pub fn last_names(&self) -> &[String] {
        self.names.last().map_or(&[], |last| &last.1)
    }

    pub fn json(&self) -> serde_json::Value {
        json!({ "label": self.label, "children": self.children, "names": self.last_names() })
    }
}

/// In the order in which the expressions name them.
fn leaves(nodes: &[Drawn]) -> Vec<usize> {
    let is_root = |node: &usize| nodes.iter().all(|other| !other.children.contains(node));
    let (mut rest, mut met) = (Vec::from_iter((0..nodes.len()).rev().filter(is_root)), Vec::new());
    while let Some(node) = rest.pop() {
        if !met.contains(&node) {
            met.push(node);
            rest.extend(nodes[node].children.iter().rev());
        }
    }
    met.retain(|&node| nodes[node].children.is_empty());
    met
}

/// Leaves stand in a row, and each other node over its children. What a line makes appears with `thing` of that line.
pub fn panel(nodes: &[Drawn], thing: fn(usize) -> Thing) -> Option<Panel> {
    let leaves = (1..=MOST_NODES).contains(&nodes.len()).then(|| leaves(nodes))?;
    let (mut graph, mut places, mut changing) = (Graph::default(), Vec::<Point>::new(), Vec::new());
    for (from, node) in nodes.iter().enumerate() {
        let later = Vec::from_iter(
            node.names.iter().map(|(line, names)| (thing(*line), printable(&names[..names.len().min(8)].join(", ")))),
        );
        let caption = later.iter().map(|version| version.1.clone()).max_by_key(String::len);
        changing.push(Versions { node: from, text: NodeText::Aside, first: String::new(), later });
        graph.states.push(State { name: printable(&node.label), caption, ..State::default() });
        let below = Vec::from_iter(node.children.iter().map(|&child| places[child]));
        let mut place = match below.iter().map(|point| point.y).reduce(f64::min) {
            Some(top) => Point::new(below.iter().map(|point| point.x).sum::<f64>() / below.len() as f64, top - 80.0),
            None => Point::new(90.0 * leaves.iter().position(|&leaf| leaf == from)? as f64, 0.0),
        };
        while places.iter().any(|other| other.distance(place) < 78.0) {
            place.x += 20.0;
        }
        places.push(place);
        // Where the picture does not show the order of the operands, the edges say it.
        let is_in_order = below.windows(2).all(|pair| pair[0].x < pair[1].x);
        for (at, &to) in node.children.iter().enumerate().filter(|&(at, to)| !node.children[..at].contains(to)) {
            let numbers = (at..node.children.len()).filter(|&operand| node.children[operand] == to && !is_in_order);
            graph.edges.push(Edge {
                from,
                to,
                label: Vec::from_iter(numbers.map(|operand| (operand + 1).to_string())).join(", "),
            });
        }
    }
    let mark = |index: usize| Mark::is([node(index)]).during(thing(nodes[index].line));
    let picture = Picture {
        diagram: place::around(
            &graph,
            &Vec::from_iter(places.into_iter().map(Some)),
            &vec![Course::Free; graph.edges.len()],
        ),
        nodes: (0..nodes.len()).map(mark).collect(),
        lines: graph.edges.iter().map(|edge| mark(edge.from)).collect(),
        changing,
        ..Picture::default()
    };
    Some(Panel::new(panel::DAG, say::panel_dag(), picture))
}
