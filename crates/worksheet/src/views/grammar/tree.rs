//! A parse tree as a picture.

use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::{ParseTree, Symbol, TreeNodeId};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;

use super::analysis::Analysis;
use crate::say;
use crate::sheet::{Mark, Panel, PanelId, Sheet, Sort, Thing};
use crate::views::trees;

#[derive(Clone, Copy)]
enum Drawn {
    Node(TreeNodeId),
    EpsilonUnder(TreeNodeId),
}

pub(super) fn node(id: TreeNodeId) -> Thing {
    Sort::TreeNode.at(0usize, id)
}

/// The ε under a node whose body is empty.
pub(super) fn epsilon_under(id: TreeNodeId) -> Thing {
    Sort::TreeNode.at(1usize, id)
}

pub(super) fn panel(
    sheet: &mut Sheet,
    analysis: &Analysis,
    tree: &ParseTree,
    input: &str,
    tokens: &[Token],
) -> Option<Panel> {
    let picture = trees::picture(sheet, Drawn::Node(tree.root), &|drawn| {
        let id = match drawn {
            Drawn::Node(id) => id,
            Drawn::EpsilonUnder(id) => {
                return (
                    TreeNode { name: "ε".into(), face: Face::Plain, caption: None, parent: None },
                    Mark::is([epsilon_under(id)]),
                    Vec::new(),
                );
            }
        };
        let this = &tree.nodes[id];
        let name = analysis.grammar.name(this.symbol);
        let lexeme = this
            .token
            .map(|token| &input[tokens[token].span.range()])
            .filter(|&lexeme| lexeme != name && name != "'$'");
        let face = if matches!(this.symbol, Symbol::Terminal(_)) { Face::Bold } else { Face::Italic };
        let is_empty = this.production.is_some() && this.children.is_empty();
        let children =
            this.children.iter().map(|&child| Drawn::Node(child)).chain(is_empty.then_some(Drawn::EpsilonUnder(id)));
        (
            TreeNode { name: name.into(), face, caption: lexeme.map(String::from), parent: None },
            Mark::is([node(id)]),
            children.collect(),
        )
    })?;
    Some(Panel::new(PanelId::Tree, say::panel_tree(), picture))
}
