//! Precedence functions by the graph method: f(a) and g(b) are the longest paths from their nodes.

use super::{Precedence, Relation};
use crate::Interner;
use crate::digraph::{components, successors_first};
use crate::grammar::Grammar;

/// A node, the length of its longest path, and the next node on that.
pub type Path = (usize, usize, Option<usize>);

/// The symbols are f of each look-ahead, and then g of each.
pub struct Functions {
    /// The node of each symbol. Those that `=` joins share one.
    pub node_of: Vec<usize>,
    /// From the greater to the less.
    pub successors: Vec<Vec<usize>>,
    /// Each node after its successors. `Err` has the nodes of a knot of cycles, where there are no such functions.
    pub longest: Result<Vec<Path>, Vec<usize>>,
}

impl Functions {
    pub fn new(grammar: &Grammar, precedence: &Precedence) -> Functions {
        let count = grammar.terminals.len() + 1;
        let cells = || {
            precedence
                .table
                .iter()
                .flat_map(|(&[a, b], cell)| cell.iter().map(move |&relation| (a.index(), count + b.index(), relation)))
        };
        let mut equal = vec![Vec::new(); 2 * count];
        for (f, g, _) in cells().filter(|entry| entry.2 == Relation::Equal) {
            equal[f].push(g);
            equal[g].push(f);
        }
        let mut nodes = Interner::default();
        let node_of = Vec::from_iter(components(&equal).into_iter().map(|group| nodes.insert_full(group).0));
        let mut successors = vec![Vec::new(); nodes.len()];
        for (f, g, relation) in cells() {
            match relation {
                Relation::Takes => successors[node_of[f]].push(node_of[g]),
                Relation::Yields => successors[node_of[g]].push(node_of[f]),
                Relation::Equal => {}
            }
        }
        for targets in &mut successors {
            targets.sort_unstable();
            targets.dedup();
        }
        let knot_of = components(&successors);
        if let Some(node) =
            (0..nodes.len()).find(|&node| successors[node].iter().any(|&next| knot_of[next] == knot_of[node]))
        {
            let knot = (0..nodes.len()).filter(|&other| knot_of[other] == knot_of[node]).collect();
            return Functions { node_of, successors, longest: Err(knot) };
        }
        let (mut lengths, mut longest) = (vec![0; nodes.len()], Vec::new());
        for node in successors_first(&knot_of) {
            let next = successors[node].iter().copied().max_by_key(|&next| lengths[next]);
            lengths[node] = next.map_or(0, |next| lengths[next] + 1);
            longest.push((node, lengths[node], next));
        }
        longest.sort_by_key(|path| (path.1, path.0));
        Functions { node_of, successors, longest: Ok(longest) }
    }
}
