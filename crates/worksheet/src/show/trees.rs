//! Any tree as a picture.

use std::cell::RefCell;
use std::collections::VecDeque;

use lextern_draw::Face;
use lextern_draw::tree::{TreeNode, lay_out};

use crate::prelude::*;
use crate::show::options::LEAVES;
use crate::{key, printable, say};

/// A larger tree is not drawn.
const MOST_NODES: usize = 1200;
/// Nor is a larger one folded.
const MOST_FOLDED: usize = 20_000;

/// A node as it is drawn, what it stands for, and its children.
pub type Described<Id> = (TreeNode, Mark, Vec<Id>);

/// `None`, after saying so, if the tree is too large. A line appears with the node at its lower end.
pub fn picture<Id>(builder: &mut Builder, root: Id, describe: &dyn Fn(Id) -> Described<Id>) -> Option<Picture> {
    let (mut nodes, mut marks) = (Vec::new(), Vec::new());
    let mut stack = vec![(root, None)];
    while let Some((id, parent)) = stack.pop() {
        if nodes.len() == MOST_NODES {
            builder.note(Default::default(), say::tree_too_large(MOST_NODES));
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
        diagram: lay_out(&nodes, builder.option(&LEAVES)),
        lines: marks[1..].to_vec(),
        nodes: marks,
        ..Picture::default()
    })
}

/// On the page, a tree with more than `most` nodes has some subtrees folded. Such a node is lit with any inside it, and a
/// click opens it. A click on the root opens or folds them all.
pub fn folded<Id>(
    builder: &mut Builder,
    root: Id,
    most: usize,
    describe: &dyn Fn(Id) -> Described<Id>,
) -> Option<Picture> {
    let (mut all, mut waiting) = (Vec::<Described<usize>>::new(), VecDeque::from([(root, None)]));
    while let Some((id, parent)) = waiting.pop_front().filter(|_| all.len() < MOST_FOLDED) {
        let ((node, mark, children), index) = (describe(id), all.len());
        waiting.extend(children.into_iter().map(|child| (child, Some(index))));
        parent.into_iter().for_each(|parent: usize| all[parent].2.push(index));
        all.push((TreeNode { parent, ..node }, mark, Vec::new()));
    }
    let (focus, is_large) =
        (builder.request.option(key::FOCUS), all.len() > most && all.len() < MOST_FOLDED && builder.glosses.is_some());
    let mut is_open = vec![!is_large || (focus == Some("all") && all.len() <= MOST_NODES); all.len()];
    let first = focus.and_then(|index| index.parse().ok()).filter(|&index: &usize| index < all.len()).unwrap_or(0);
    let path = Vec::from_iter(std::iter::successors(Some(first), |&index| all[index].0.parent));
    path.iter().for_each(|&index| is_open[index] = true);
    let (mut count, mut next) = (
        path.iter().map(|&index| all[index].2.len()).sum::<usize>().min(most / 2),
        VecDeque::from(all[first].2.clone()),
    );
    while let Some(index) = next.pop_front() {
        if count + all[index].2.len() <= most {
            (is_open[index], count) = (true, count + all[index].2.len());
            next.extend(&all[index].2);
        }
    }
    let drawn = RefCell::new(Vec::new());
    let mut picture = picture(builder, 0, &|index: usize| {
        let ((node, mark, children), mut inside) = (all[index].clone(), vec![index]);
        let is_folded = !is_open[index] && !children.is_empty();
        drawn.borrow_mut().push((index, is_folded));
        if !is_folded {
            return (node, mark, children);
        }
        (0..).map_while(|at| inside.get(at).copied().map(|inner: usize| inside.extend(&all[inner].2))).count();
        let things = inside[1..].iter().flat_map(|&inner| all[inner].1.things()).copied();
        (
            TreeNode { caption: Some(format!("▾ {}", inside.len() - 1)), face: Face::Boxed, ..node },
            mark.also(things),
            Vec::new(),
        )
    })?;
    let pick = |value: String| Pick::Option(key::FOCUS, value);
    picture.picks.extend(
        drawn
            .take()
            .into_iter()
            .enumerate()
            .filter(|pair| pair.1.1)
            .map(|(at, (index, _))| (at, pick(index.to_string()))),
    );
    picture.picks.extend(is_large.then(|| (0, pick(if focus == Some("all") { "0" } else { "all" }.into()))));
    Some(picture)
}

/// The same tree, with each line appearing with the node at its upper end.
pub fn growing_upwards(picture: Picture) -> Picture {
    Picture { lines: picture.diagram.lines.iter().map(|line| picture.nodes[line.from].clone()).collect(), ..picture }
}

/// Trees in one place, for steps that retire each before they show the next.
pub fn in_turn(trees: Vec<Picture>) -> Option<Picture> {
    let diagram = lextern_draw::tree::overlaid(&Vec::from_iter(trees.iter().map(|tree| &tree.diagram)));
    let (nodes, lines): (Vec<_>, Vec<_>) = trees.into_iter().map(|tree| (tree.nodes, tree.lines)).unzip();
    (!nodes.is_empty()).then(|| Picture { diagram, nodes: nodes.concat(), lines: lines.concat(), ..Picture::default() })
}
