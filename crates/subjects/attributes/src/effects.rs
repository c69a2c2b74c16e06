//! What the rules do besides giving values: output, the symbol table, a syntax tree and three-address code.

use lextern_core::attributes::instances::SlotId;
use lextern_core::attributes::value::{Shape, Value};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_grammar::tree;
use lextern_worksheet::show::trees;
use rustc_hash::{FxHashMap, FxHashSet};

use super::run::{Line, Run, code};
use super::things::slot;
use crate::prelude::*;

/// With their numbers, if rules have used those.
pub fn lines(
    run: &Run,
    id: PanelId,
    title: lextern_worksheet::Message,
    lines: Vec<Line>,
    first: Option<usize>,
) -> Option<Panel> {
    let lines: Rc<[_]> = lines.into_iter().map(|line| (run.instances.owner(line.0[0].1).0, line.0)).collect();
    let count = lines.len();
    let row = move |index: usize| {
        let (node, versions) = &lines[index];
        let version = |(text, by): &(String, SlotId)| {
            Item::new(text.as_str()).marked(Mark::is((versions.len() > 1).then(|| slot(*by))))
        };
        let number = first.map(|first| Cell::toned(first + index, Tone::Quiet));
        Row::new(
            Mark::is([slot(versions[0].1)]).about([tree::node(*node)]),
            number.into_iter().chain([Cell::join(Join::Latest, versions.iter().map(version))]),
        )
    };
    (count > 0).then(|| Panel::new(id, title, Table::new(Dress::List, Vec::new(), count, row)))
}

pub fn printed(run: &Run) -> Vec<Line> {
    run.evaluation.output.iter().map(|printed| Line(vec![printed.clone()])).collect()
}

pub fn panels(builder: &mut Builder, run: &Run) -> Vec<Panel> {
    let evaluation = &run.evaluation;
    let rows = evaluation.types.iter().map(|(name, types)| {
        let items = types.iter().rev().take(50).rev().map(|(value, origin)| {
            Item::new(evaluation.heap.text(value, crate::run::LONGEST_VALUE)).marked(Mark::is([slot(*origin)]))
        });
        Row::new(Mark::is([slot(types[0].1)]), [Cell::of(name.as_str()), Cell::join(Join::Latest, items)])
    });
    let types = (!evaluation.types.is_empty())
        .then(|| Panel::list(panel::TYPES, say::panel_symbols(), [say::column_name(), say::column_type()], rows));
    let all = [
        lines(run, panel::CODE, say::panel_code(), code(run), evaluation.numbered_from),
        syntax_tree(builder, run),
        lines(run, panel::OUTPUT, say::panel_output(), printed(run), None),
        types,
    ];
    all.into_iter().flatten().collect()
}

/// The last tree that was made and is part of no other. A node that is shared is drawn wherever it is used.
fn syntax_tree(builder: &mut Builder, run: &Run) -> Option<Panel> {
    let (heap, id) =
        (&run.evaluation.heap, |value: &Value| if let Value::Compound(id) = value { Some(*id) } else { None });
    let made_by: FxHashMap<_, SlotId> =
        run.evaluation.nodes.iter().filter_map(|(node, slot)| Some((id(node)?, *slot))).collect();
    let used: FxHashSet<_> = made_by.keys().flat_map(|&node| heap.0[node].parts.iter().filter_map(id)).collect();
    let root = &run.evaluation.nodes.iter().rfind(|(node, _)| id(node).is_some_and(|node| !used.contains(&node)))?.0;
    let picture = trees::picture(builder, (root, None), &|(value, above): (&Value, Option<SlotId>)| {
        let object = id(value).and_then(|node| Some((&heap.0[node], *made_by.get(&node)?)));
        let (made, text) = (object.map(|object| object.1).or(above), |value: &Value| heap.text(value, 24));
        let (name, caption, children) = match object.map(|object| (&object.0.shape, &object.0.parts[..])) {
            Some((Shape::Node, [label, children @ ..])) => {
                (text(label), None, children.iter().map(|child| (child, made)).collect())
            }
            Some((_, [label, rest @ ..])) => (text(label), rest.first().map(text), Vec::new()),
            _ => (text(value), None, Vec::new()),
        };
        (TreeNode { name, face: Face::Bold, caption, parent: None }, Mark::is(made.map(slot)), children)
    })?;
    Some(Panel::new(panel::OTHER_TREE, say::panel_syntax_tree(), trees::growing_upwards(picture)))
}
