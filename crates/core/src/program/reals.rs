//! Which undeclared names of bare statements are meant as real numbers, by how they are used.

use rustc_hash::FxHashSet;

use super::syntax::{NodeId, Sort, Tree};
use crate::tac::Operator;

/// Each takes the real numbers one assignment further.
const MOST_ROUNDS: usize = 50;

/// The names and numbers that the value of an expression is made of. An index, a test or a cast passes no type on.
fn operands(tree: &Tree, id: NodeId) -> Vec<NodeId> {
    let node = &tree[id];
    let parts = match node.sort {
        Sort::Name | Sort::Number => return vec![id],
        Sort::Index | Sort::Assign | Sort::Prefix | Sort::Postfix => &node.children[..1],
        Sort::Conditional => &node.children[1..],
        Sort::Binary if !Operator::from_name(&node.text).is_some_and(Operator::is_relation) => &node.children,
        Sort::Unary if node.text != "!" => &node.children,
        _ => &[],
    };
    parts.iter().flat_map(|&part| operands(tree, part)).collect()
}

pub fn is_real_number(tree: &Tree, id: NodeId) -> bool {
    tree[id].sort == Sort::Number && tree[id].text.contains('.')
}

/// A name is real if it is given a real value, or if nothing sets it and it is used beside a real one.
/// A name that counts, indexes or is divided with `%` never is.
pub fn real_names(tree: &Tree) -> FxHashSet<&str> {
    let names =
        |ids: &[NodeId]| Vec::from_iter(ids.iter().flat_map(|&id| operands(tree, id)).map(|id| tree[id].text.as_str()));
    let (mut whole, mut set, mut real) = (FxHashSet::default(), FxHashSet::default(), FxHashSet::default());
    // The operands that meet in one assignment or comparison, after the name that is assigned.
    let mut groups = Vec::new();
    for (id, node) in tree.iter_enumerated() {
        let operator = Operator::from_name(&node.text).or(Operator::from_name(node.text.trim_end_matches('=')));
        match (node.sort, &node.children[..]) {
            (Sort::Number, _) if is_real_number(tree, id) => real.extend([node.text.as_str()]),
            (Sort::Declaration, [of, declared @ ..]) => {
                let names = declared.iter().map(|&name| tree[name].text.as_str());
                if tree[*of].text == "float" { real.extend(names) } else { whole.extend(names) }
            }
            (Sort::Index, &[_, index]) => whole.extend(names(&[index])),
            (Sort::Prefix | Sort::Postfix, counted) => whole.extend(names(counted)),
            (Sort::Binary | Sort::Assign, both) if operator.is_some_and(Operator::needs_whole_numbers) => {
                whole.extend(names(both))
            }
            (Sort::Assign, &[left, right]) => {
                set.extend(names(&[left]));
                groups.push((names(&[left]), names(&[right])));
            }
            (Sort::Binary, both) if operator.is_some_and(Operator::is_relation) => {
                groups.push((Vec::new(), names(both)))
            }
            _ => {}
        }
    }
    let is_name = |text: &&str| !text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    for _ in 0..MOST_ROUNDS {
        let reached = groups.iter().filter(|group| group.1.iter().any(|operand| real.contains(operand)));
        let meant =
            reached.flat_map(|(assigned, used)| assigned.iter().chain(used.iter().filter(|name| !set.contains(*name))));
        let new = Vec::from_iter(
            meant.copied().filter(|name| is_name(name) && !whole.contains(name) && !real.contains(name)),
        );
        if new.is_empty() {
            break;
        }
        real.extend(new);
    }
    real
}
