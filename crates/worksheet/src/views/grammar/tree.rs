//! A parse tree as a picture.

use lextern_core::grammar::sentence::Token;
use lextern_core::grammar::{ParseTree, Symbol, TreeNodeId};
use lextern_draw::Face;
use lextern_draw::tree::{TreeNode, lay_out};

use super::analysis::Analysis;
use crate::request::settings::LEAVES;
use crate::say;
use crate::sheet::{Mark, Panel, PanelId, Picture, Sheet, Sort, Thing};
use crate::wording::printable;

/// A larger tree is not drawn.
const MOST_NODES: usize = 1200;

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
    if tree.nodes.len() > MOST_NODES {
        sheet.note(Default::default(), say::tree_too_large(MOST_NODES));
        return None;
    }
    let (mut nodes, mut marks) = (Vec::new(), Vec::new());
    let mut stack = vec![(tree.root, None)];
    while let Some((id, parent)) = stack.pop() {
        let this = &tree.nodes[id];
        let name = analysis.grammar.name(this.symbol);
        let lexeme = this
            .token
            .map(|token| &input[tokens[token].span.range()])
            .filter(|&lexeme| lexeme != name && name != "'$'");
        let face = if matches!(this.symbol, Symbol::Terminal(_)) { Face::Bold } else { Face::Italic };
        stack.extend(this.children.iter().rev().map(|&child| (child, Some(nodes.len()))));
        nodes.push(TreeNode { name: printable(name), face, caption: lexeme.map(printable), parent });
        marks.push(Mark::is([node(id)]).about(this.token.map(|token| Sort::Position.of(token))));
        if this.production.is_some() && this.children.is_empty() {
            nodes.push(TreeNode { name: "ε".into(), face: Face::Plain, caption: None, parent: Some(nodes.len() - 1) });
            marks.push(Mark::is([epsilon_under(id)]));
        }
    }
    let diagram = lay_out(&nodes, sheet.option(&LEAVES));
    let picture = Picture { diagram, lines: marks[1..].to_vec(), nodes: marks, ..Picture::default() };
    Some(Panel::new(PanelId::Tree, say::panel_tree(), picture))
}
