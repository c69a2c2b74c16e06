//! A parse tree as a picture.

use lextern_core::grammar::{Grammar, ParseTree, TreeNodeId};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;

use super::input::Input;
use crate::prelude::*;
use crate::subjects::shared::trees;

/// Two larger trees would be too small to read side by side.
const MOST_IN_FULL: usize = 40;

#[derive(Clone, Copy)]
enum Drawn {
    Node(TreeNodeId),
    EpsilonUnder(TreeNodeId),
}

pub fn node(id: TreeNodeId) -> Thing {
    Sort::TreeNode.at(0usize, id)
}

/// The ε under a node whose body is empty.
pub fn epsilon_under(id: TreeNodeId) -> Thing {
    Sort::TreeNode.at(1usize, id)
}

/// A leaf that is drawn as ε. No real tree has the end marker, so that serves.
pub fn epsilon_leaf(grammar: &Grammar) -> lextern_core::grammar::TreeNode {
    lextern_core::grammar::TreeNode::leaf(lextern_core::grammar::Symbol::Terminal(grammar.end()))
}

/// What appears when a node is expanded.
pub fn under(tree: &ParseTree, id: TreeNodeId) -> Vec<Thing> {
    tree.nodes[id].children.iter().map(|&child| node(child)).chain([epsilon_under(id)]).collect()
}

/// A node's symbol, over its lexeme if that is something else.
pub fn label(grammar: &Grammar, tree: &ParseTree, input: Option<&Input>, id: TreeNodeId) -> TreeNode {
    let (this, name) = (&tree.nodes[id], grammar.name(tree.nodes[id].symbol));
    let lexeme = this
        .token
        .zip(input)
        .map(|(token, input)| input.lexeme(token))
        .filter(|&lexeme| lexeme != name && name != "'$'");
    if this.symbol.terminal() == Some(grammar.end()) {
        return TreeNode { name: "ε".into(), face: Face::Plain, caption: None, parent: None };
    }
    let face = if this.symbol.terminal().is_some() { Face::Bold } else { Face::Italic };
    // A failed shift-reduce parse leaves trees with no root.
    let name = if this.production.is_none() && !this.children.is_empty() { "?" } else { name };
    TreeNode { name: name.into(), face, caption: lexeme.map(crate::wording::printable), parent: None }
}

pub fn picture(sheet: &mut Sheet, grammar: &Grammar, tree: &ParseTree, input: Option<&Input>) -> Option<Picture> {
    trees::picture(sheet, Drawn::Node(tree.root), &|drawn| match drawn {
        Drawn::EpsilonUnder(id) => (
            TreeNode { name: "ε".into(), face: Face::Plain, caption: None, parent: None },
            Mark::is([epsilon_under(id)]),
            Vec::new(),
        ),
        Drawn::Node(id) => {
            let this = &tree.nodes[id];
            let is_empty = this.production.is_some() && this.children.is_empty();
            let children = this
                .children
                .iter()
                .map(|&child| Drawn::Node(child))
                .chain(is_empty.then_some(Drawn::EpsilonUnder(id)));
            let about = this
                .production
                .map(|id| Sort::Production.of(id))
                .into_iter()
                .chain(this.token.map(|at| Sort::Position.of(at)));
            (label(grammar, tree, input, id), Mark::is([node(id)]).about(about), children.collect())
        }
    })
}

pub fn panel(sheet: &mut Sheet, grammar: &Grammar, tree: &ParseTree, input: &Input) -> Option<Panel> {
    Some(Panel::new(PanelId::Tree, say::panel_tree(), picture(sheet, grammar, tree, Some(input))?))
}

/// Each chain of unit productions is cut down to its last nonterminal.
fn without_chains(tree: &ParseTree) -> ParseTree {
    let mut short = tree.clone();
    for node in tree.postorder() {
        if let [only] = short.nodes[node].children[..]
            && short.nodes[only].production.is_some()
        {
            short.nodes[node] = short.nodes[only].clone();
        }
    }
    short
}

/// Two trees of one sentence. They have nothing to do with the steps.
pub fn pair(sheet: &mut Sheet, grammar: &Grammar, trees: &[ParseTree; 2], titles: [crate::Message; 2]) -> Vec<Panel> {
    let panels = trees.iter().zip([PanelId::Tree, PanelId::OtherTree]).zip(titles).filter_map(|((tree, id), title)| {
        let is_large = tree.nodes.len() > MOST_IN_FULL;
        let title = if is_large { say::chains_shortened(title) } else { title };
        let mut picture = picture(sheet, grammar, &if is_large { without_chains(tree) } else { tree.clone() }, None)?;
        picture.nodes.iter_mut().chain(&mut picture.lines).for_each(|mark| *mark = Mark::default());
        Some(Panel::new(id, title, picture))
    });
    panels.collect()
}
