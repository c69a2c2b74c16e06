//! The DAG of each basic block, by value numbers: an operation on the same values is the same node.

use rustc_hash::FxHashMap;

use super::{Quadruple, Sort};

#[derive(Debug)]
pub struct Node {
    /// An operator, or the name or constant of a leaf.
    pub label: String,
    /// They are earlier nodes.
    pub children: Vec<usize>,
    /// The names that have its value when its block ends, each with the index of the quadruple that gave it.
    pub names: Vec<(String, usize)>,
    /// The index of the quadruple that made it.
    pub quadruple: usize,
}

#[derive(Default)]
pub struct Dag {
    pub nodes: Vec<Node>,
    /// For each quadruple, the node of its value.
    pub values: Vec<Option<usize>>,
}

/// `targets` are as [`super::targets`] gives them.
pub fn dag(code: &[Quadruple], targets: &[Option<usize>]) -> Dag {
    let (mut dag, mut is_leader) = (Dag::default(), vec![false; code.len() + 1]);
    targets.iter().flatten().for_each(|&target| is_leader[target] = true);
    let (mut current, mut known) =
        (FxHashMap::<&str, usize>::default(), FxHashMap::<(&str, Vec<usize>), usize>::default());
    for (quadruple, own) in code.iter().enumerate() {
        if is_leader[quadruple] || !own.labels.is_empty() {
            (current, known) = Default::default();
        }
        // A call may change any variable.
        is_leader[quadruple + 1] |= own.sort == Sort::Jump || (own.sort == Sort::Other && own.op != "param");
        let mut make = |label: &str, children: Vec<usize>| {
            dag.nodes.push(Node { label: label.into(), children, names: Vec::new(), quadruple });
            dag.nodes.len() - 1
        };
        let operands = own.arguments.iter().chain((own.sort == Sort::Store).then_some(&own.result));
        let operands = operands.filter(|name| !name.is_empty() && !matches!(own.sort, Sort::Jump | Sort::Other));
        let mut children =
            Vec::from_iter(operands.map(|name| *current.entry(name).or_insert_with(|| make(name, Vec::new()))));
        let value = match own.sort {
            Sort::Jump | Sort::Other => None,
            Sort::Copy => children.first().copied(),
            Sort::Store => {
                known.retain(|key, _| key.0 != "=[]");
                children.reverse();
                Some(make(&own.op, children))
            }
            Sort::Operation | Sort::Load => {
                Some(*known.entry((&own.op, children.clone())).or_insert_with(|| make(&own.op, children)))
            }
        };
        if let Some(node) = value.filter(|_| own.sort != Sort::Store) {
            current
                .insert(&own.result, node)
                .into_iter()
                .for_each(|old| dag.nodes[old].names.retain(|name| name.0 != own.result));
            dag.nodes[node].names.push((own.result.clone(), quadruple));
        }
        dag.values.push(value);
    }
    dag
}
