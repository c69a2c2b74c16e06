//! The dependency graph, over the dotted tree.

use lextern_core::attributes::instances::{Instances, SlotId};
use lextern_core::grammar::Order;
use lextern_draw::dependencies::{Satellite, lay_out};
use lextern_grammar::input::Input;
use lextern_grammar::tree;
use lextern_worksheet::printable;
use rustc_hash::{FxHashMap, FxHashSet};

use super::things::{arrow, place, slot};
use crate::prelude::*;

const MOST_NODES: usize = 300;

/// `number` gives a slot's place in the order of evaluation.
pub fn picture(
    builder: &mut Builder,
    instances: &Instances,
    input: Option<&Input>,
    number: &dyn Fn(SlotId) -> Option<usize>,
    value: &dyn Fn(SlotId) -> Option<String>,
) -> Option<Picture> {
    let (definition, nodes) = (instances.definition, instances.tree);
    if nodes.nodes.len() > MOST_NODES {
        builder.note(Default::default(), say::tree_too_large(MOST_NODES));
        return None;
    }
    let (order, mut picture) = (nodes.preorder(Order::Leftmost), Picture::default());
    let slots = || {
        order.iter().enumerate().flat_map(|(owner, &node)| {
            instances.slots(node).enumerate().map(move |(index, id)| (owner, node, index, id))
        })
    };
    let read: FxHashSet<SlotId> = slots().flat_map(|slot| instances.needs(slot.3)).collect();
    let label = |&id| {
        let parent = order.iter().position(|&other| nodes.nodes[other].children.contains(&id));
        let label = tree::label(&definition.grammar, nodes, input, id);
        lextern_draw::tree::TreeNode { name: printable(&label.name), parent, ..label }
    };
    picture.nodes.extend(order.iter().map(|_| Mark::default()));
    picture.lines.extend(order[1..].iter().map(|_| Mark::default()));
    let (mut satellites, mut drawn) = (Vec::new(), FxHashMap::default());
    for (owner, node, index, id) in slots().filter(|slot| instances.source[slot.3].is_some() || read.contains(&slot.3))
    {
        let attribute = nodes.nodes[node].symbol.nonterminal().and_then(|head| definition.attributes[head].get(index));
        let is_on_left =
            attribute.is_some_and(|attribute| attribute.direction == lextern_core::attributes::Direction::Inherited);
        let name = number(id).map_or(String::new(), |number| format!("{number} ")) + instances.slot_name(id);
        let caption = value(id).filter(|_| instances.source[id].is_none_or(|source| !instances.rule(source).is_effect));
        drawn.insert(id, satellites.len());
        picture.growing.push((picture.nodes.len(), vec![slot(id)]));
        picture.nodes.push(
            Mark::is([place(id)]).about(instances.needs(id).flat_map(|source| [place(source), arrow(source, id)])),
        );
        satellites.push(Satellite {
            owner,
            is_on_left,
            name: printable(&name),
            caption: caption.as_deref().map(printable),
        });
    }
    let arrows: Vec<(SlotId, SlotId)> =
        slots().flat_map(|slot| instances.needs(slot.3).map(move |source| (source, slot.3))).collect();
    picture.lines.extend(arrows.iter().map(|&(from, to)| Mark::is([arrow(from, to)])));
    let arrows: Vec<(usize, usize)> = arrows.iter().map(|(from, to)| (drawn[from], drawn[to])).collect();
    picture.diagram = lay_out(&Vec::from_iter(order.iter().map(label)), &satellites, &arrows);
    Some(picture)
}
