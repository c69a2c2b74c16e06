//! The phrases of a sentential form: the leaves under each inner node of its tree.

use std::ops::Range;

use super::{Grammar, ParseTree, Production, Symbol, TreeNodeId};
use crate::{IndexVec, Span};

pub struct Phrase {
    /// The lowest node that has just these leaves.
    pub node: TreeNodeId,
    /// Its place in the form.
    pub place: Range<usize>,
    /// Whether one production gives it.
    pub is_simple: bool,
    /// Whether it has a terminal, and no smaller phrase in it has one.
    pub is_prime: bool,
}

/// The grammar whose sentences are the sentential forms: each nonterminal also derives a terminal of its own name.
pub fn of_forms(grammar: &Grammar) -> Grammar {
    let mut wider = grammar.without_precedence();
    for (id, name) in grammar.nonterminals.iter_enumerated() {
        let body = vec![Symbol::Terminal(wider.terminals.push(name.clone()))];
        wider.productions.push(Production::new(id, body, Span::default()));
    }
    wider
}

/// A tree of [`of_forms`] as one of `grammar`, with nonterminals among its leaves.
pub fn form_tree(grammar: &Grammar, mut tree: ParseTree) -> ParseTree {
    for id in tree.nodes.indices() {
        if tree.nodes[id].production.take_if(|production| production.index() >= grammar.productions.len()).is_some() {
            tree.nodes[id].token =
                std::mem::take(&mut tree.nodes[id].children).first().and_then(|&only| tree.nodes[only].token);
        }
    }
    tree
}

/// The simple ones from left to right, so that the first is the handle, and then the others from the shortest up.
pub fn phrases(tree: &ParseTree) -> Vec<Phrase> {
    // For each node: its place, and whether it has a terminal.
    let mut found: IndexVec<TreeNodeId, (Range<usize>, bool)> = tree.nodes.iter().map(|_| (0..0, false)).collect();
    let (mut phrases, mut position) = (Vec::new(), 0);
    for node in tree.postorder() {
        let (subtree, is_inner) = (&tree.nodes[node], |child: &TreeNodeId| tree.nodes[*child].production.is_some());
        if subtree.production.is_none() {
            (found[node], position) = ((position..position + 1, subtree.symbol.terminal().is_some()), position + 1);
            continue;
        }
        let place = subtree.children.first().map_or(position, |&first| found[first].0.start)..position;
        let has_terminal = subtree.children.iter().any(|&child| found[child].1);
        let holds_prime = subtree.children.iter().any(|child| is_inner(child) && found[*child].1);
        if !subtree.children.iter().any(|child| is_inner(child) && found[*child].0 == place) {
            let is_simple = !subtree.children.iter().any(is_inner);
            phrases.push(Phrase { node, place: place.clone(), is_simple, is_prime: has_terminal && !holds_prime });
        }
        found[node] = (place, has_terminal);
    }
    phrases.sort_by_key(|phrase| (!phrase.is_simple, if phrase.is_simple { 0 } else { phrase.place.len() }));
    phrases
}
