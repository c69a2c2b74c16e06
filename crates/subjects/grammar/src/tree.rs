//! A parse tree as a picture.

use lextern_core::grammar::{Grammar, ParseTree, TreeNodeId};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_worksheet::show::trees;

use super::input::Input;
use crate::prelude::*;

/// Two larger trees would be too small to read side by side.
const MOST_IN_FULL: usize = 40;
const MOST_UNFOLDED: usize = 80;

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
    TreeNode { name: name.into(), face, caption: lexeme.map(lextern_worksheet::printable), parent: None }
}

pub fn picture(builder: &mut Builder, grammar: &Grammar, tree: &ParseTree, input: Option<&Input>) -> Option<Picture> {
    draw(builder, grammar, tree, input, usize::MAX)
}

/// The same, with subtrees folded if it is large.
pub fn folded(builder: &mut Builder, grammar: &Grammar, tree: &ParseTree, input: &Input) -> Option<Picture> {
    draw(builder, grammar, tree, Some(input), MOST_UNFOLDED)
}

fn draw(
    builder: &mut Builder,
    grammar: &Grammar,
    tree: &ParseTree,
    input: Option<&Input>,
    most: usize,
) -> Option<Picture> {
    trees::folded(builder, Drawn::Node(tree.root), most, &|drawn| match drawn {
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

pub fn panel(builder: &mut Builder, grammar: &Grammar, tree: &ParseTree, input: &Input) -> Option<Panel> {
    Some(Panel::new(panel::TREE, say::panel_tree(), folded(builder, grammar, tree, input)?))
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
pub fn pair(
    builder: &mut Builder,
    grammar: &Grammar,
    trees: &[ParseTree; 2],
    titles: [lextern_worksheet::Message; 2],
) -> Vec<Panel> {
    let panels = trees.iter().zip([panel::TREE, panel::OTHER_TREE]).zip(titles).filter_map(|((tree, id), title)| {
        let is_large = tree.nodes.len() > MOST_IN_FULL;
        let title = if is_large { say::chains_shortened(title) } else { title };
        let mut picture = picture(builder, grammar, &if is_large { without_chains(tree) } else { tree.clone() }, None)?;
        picture.nodes.iter_mut().chain(&mut picture.lines).for_each(|mark| *mark = Mark::default());
        Some(Panel::new(id, title, picture))
    });
    panels.collect()
}
