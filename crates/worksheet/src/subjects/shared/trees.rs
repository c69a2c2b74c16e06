//! Any tree as a picture.

use lextern_draw::tree::{TreeNode, lay_out};

use crate::prelude::*;
use crate::subjects::shared::options::LEAVES;
use crate::wording::printable;

/// A larger tree is not drawn.
const MOST_NODES: usize = 1200;

/// A node as it is drawn, what it stands for, and its children.
pub type Described<Id> = (TreeNode, Mark, Vec<Id>);

/// `None`, after saying so, if the tree is too large. A line appears with the node at its lower end.
pub fn picture<Id>(sheet: &mut Sheet, root: Id, describe: &dyn Fn(Id) -> Described<Id>) -> Option<Picture> {
    let (mut nodes, mut marks) = (Vec::new(), Vec::new());
    let mut stack = vec![(root, None)];
    while let Some((id, parent)) = stack.pop() {
        if nodes.len() == MOST_NODES {
            sheet.note(Default::default(), say::tree_too_large(MOST_NODES));
            return None;
        }
        let (node, mark, children) = describe(id);
        stack.extend(children.into_iter().rev().map(|child| (child, Some(nodes.len()))));
        nodes.push(TreeNode {
            name: printable(&node.name),
            caption: node
                .caption
                .as_deref()
                .map(|caption| caption.split('\n').map(printable).collect::<Vec<_>>().join("\n")),
            parent,
            ..node
        });
        marks.push(mark);
    }
    Some(Picture {
        diagram: lay_out(&nodes, sheet.option(&LEAVES)),
        lines: marks[1..].to_vec(),
        nodes: marks,
        ..Picture::default()
    })
}

/// The same tree, with each line appearing with the node at its upper end.
pub fn growing_upwards(picture: Picture) -> Picture {
    Picture { lines: picture.diagram.lines.iter().map(|line| picture.nodes[line.from].clone()).collect(), ..picture }
}
