//! A parse tree reduced to a syntax tree: operators and keywords become inner nodes, and chains, ε, brackets and
//! separators go.
//!
//! A grammar does not say what its operators are, so this goes by the shapes that courses use. The tails that removing
//! left recursion makes, such as `E' → + T E'`, are folded back to the left.

use std::collections::VecDeque;

use super::{Grammar, ParseTree, Symbol, TreeNodeId};
use crate::IndexVec;

/// For each node of the parse tree that is kept, its children in the syntax tree.
pub struct SyntaxTree {
    pub children: IndexVec<TreeNodeId, Vec<TreeNodeId>>,
    pub root: TreeNodeId,
}

pub fn reduce(grammar: &Grammar, tree: &ParseTree) -> SyntaxTree {
    let mut children: IndexVec<TreeNodeId, Vec<TreeNodeId>> = tree.nodes.iter().map(|_| Vec::new()).collect();
    // What each node leaves for its parent: nothing, one subtree, or the operators and operands of a tail.
    let mut left: IndexVec<TreeNodeId, VecDeque<TreeNodeId>> = tree.nodes.iter().map(|_| VecDeque::new()).collect();
    let mut is_optional = grammar.for_each_nonterminal(false);
    grammar.productions.iter().for_each(|production| is_optional[production.head] |= production.body.is_empty());
    for node in tree.postorder() {
        let Symbol::Nonterminal(head) = tree.nodes[node].symbol else {
            left[node] = [node].into();
            continue;
        };
        let leaf = |part: TreeNodeId| {
            tree.nodes[part]
                .symbol
                .terminal()
                .filter(|_| children[part].is_empty())
                .map(|id| grammar.terminals[id].as_str())
        };
        let is_among = |part: TreeNodeId, signs: &[&str]| leaf(part).is_some_and(|name| signs.contains(&name));
        let is_bracket = |part: TreeNodeId| is_among(part, &["(", ")", "[", "]", "{", "}", ";"]);
        let is_operator = |part: TreeNodeId| {
            let is_word = |name: &str| matches!(name, "and" | "or" | "div" | "mod") || name.ends_with("op");
            !is_bracket(part) && leaf(part).is_some_and(|name| is_word(name) || !name.contains(char::is_alphanumeric))
        };
        let alternates = |parts: &[TreeNodeId]| {
            parts.chunks(2).all(|pair| pair.len() == 2 && is_operator(pair[0]) && !is_bracket(pair[1]))
        };
        let (below, may_be_tail) = (&tree.nodes[node].children, is_optional[head] && node != tree.root);
        let parts_of = |nodes: &[TreeNodeId]| Vec::from_iter(nodes.iter().flat_map(|&child| &left[child]).copied());
        // A tail grows where it is, since copying it at each node would be quadratic.
        if let Some(at) = below.iter().position(|&child| may_be_tail && left[child].len() > 1)
            && let (before, after) = (parts_of(&below[..at]), parts_of(&below[at + 1..]))
            && alternates(&before)
            && alternates(&after)
        {
            left.swap(node, below[at]);
            before.into_iter().rev().for_each(|part| left[node].push_front(part));
            left[node].extend(after);
            continue;
        }
        let mut parts: Vec<TreeNodeId> = below.iter().flat_map(|&child| std::mem::take(&mut left[child])).collect();
        let is_keyword = parts.first().is_some_and(|first| below.first() == Some(first) && leaf(*first).is_some());
        if parts.len() > 1 && !parts.iter().all(|&part| is_bracket(part)) {
            let is_tail = may_be_tail && alternates(&parts);
            let bare: Vec<TreeNodeId> = parts.iter().copied().filter(|&part| !is_bracket(part)).collect();
            if is_tail {
                left[node] = parts.into();
                continue;
            } else if alternates(&bare[1..]) && !is_operator(bare[0]) {
                let fold = |operand: TreeNodeId, pair: &[TreeNodeId]| {
                    children[pair[0]] = vec![operand, pair[1]];
                    pair[0]
                };
                left[node] = [bare[1..].chunks(2).fold(bare[0], fold)].into();
                continue;
            } else if is_keyword && bare[0] == parts[0] {
                left[node] = [bare[0]].into();
                children[bare[0]] = bare[1..].to_vec();
                continue;
            }
            parts = bare;
        }
        if parts.len() > 1 {
            children[node] = std::mem::replace(&mut parts, vec![node]);
        }
        left[node] = parts.into();
    }
    SyntaxTree { root: left[tree.root].front().copied().unwrap_or(tree.root), children }
}
