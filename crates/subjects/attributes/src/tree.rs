//! The annotated parse tree. In a scheme, the actions are leaves of it.

use lextern_core::attributes::instances::{Instance, SlotId};
use lextern_core::grammar::TreeNodeId;
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_grammar::tree;
use lextern_worksheet::show::trees;

use super::run::Run;
use super::things::{action, slot};
use crate::prelude::*;

#[derive(Clone, Copy)]
enum Drawn {
    Node(TreeNodeId),
    Epsilon(TreeNodeId),
    Action(Instance),
}

/// Characters on one line of a value.
const LINE: usize = 24;

/// Broken after spaces, so that a long value makes the tree no wider.
fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_inclusive(' ') {
        match lines.last_mut().filter(|line| line.chars().count() + word.trim_end().chars().count() <= LINE) {
            Some(line) => *line += word,
            None => lines.push(word.into()),
        }
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}

/// `about` gives what else a node stands for.
pub fn panel(builder: &mut Builder, run: &Run, about: &dyn Fn(TreeNodeId) -> Vec<Thing>) -> Option<Panel> {
    let (instances, definition, nodes) = (&run.instances, run.instances.definition, run.instances.tree);
    // Code is shown in a panel of its own.
    let annotations = |id: TreeNodeId| {
        let count = nodes.nodes[id].symbol.nonterminal().map_or(0, |head| definition.attributes[head].len());
        let known = instances.slots(id).take(count).filter(|&slot| {
            run.evaluation.values[slot].as_ref().is_some_and(|value| !run.evaluation.heap.is_code(value))
        });
        let lines = |slot: SlotId| {
            let text = format!("{} = {}", instances.slot_name(slot), run.value(slot)?);
            Some(wrapped(&text).into_iter().map(move |line| (slot, line)))
        };
        Vec::from_iter(known.filter_map(lines).flatten())
    };
    let leaf = |name: String, mark: Mark| {
        (TreeNode { name, face: Face::Plain, caption: None, parent: None }, mark, Vec::new())
    };
    let mut picture = trees::picture(builder, Drawn::Node(nodes.root), &|drawn| match drawn {
        Drawn::Epsilon(id) => leaf("ε".into(), Mark::is([tree::epsilon_under(id)])),
        Drawn::Action(instance) => {
            let rule = instances.rule(instance);
            let text = if rule.is_effect {
                definition.rule_text(instance.production, rule)
            } else {
                definition.name(instance.production, rule.target)
            };
            leaf(format!("{{{text}}}"), Mark::is([action(instances.target(instance).index())]))
        }
        Drawn::Node(id) => {
            let (tree_node, mut label, lines) =
                (&nodes.nodes[id], tree::label(&definition.grammar, nodes, Some(run.input), id), annotations(id));
            label.caption =
                label.caption.or((!lines.is_empty())
                    .then(|| lines.iter().map(|line| line.1.as_str()).collect::<Vec<_>>().join("\n")));
            let mut children: Vec<Drawn> = tree_node.children.iter().map(|&child| Drawn::Node(child)).collect();
            if let Some(production) = tree_node.production {
                for (rule, written) in
                    definition.semantics[production].rules.iter().enumerate().rev().filter(|_| definition.is_scheme)
                {
                    children.insert(written.position, Drawn::Action(Instance { node: id, production, rule }));
                }
                children.splice(0..0, tree_node.children.is_empty().then_some(Drawn::Epsilon(id)));
            }
            (
                label,
                Mark::is([tree::node(id)])
                    .about(about(id))
                    .about(tree_node.production.map(|id| Sort::Production.of(id))),
                children,
            )
        }
    })?;
    for id in nodes.nodes.indices() {
        let drawn = picture.nodes.iter().position(|mark| mark.things() == [tree::node(id)]);
        picture.growing.extend(drawn.map(|drawn| (drawn, annotations(id).iter().map(|line| slot(line.0)).collect())));
    }
    Some(Panel::new(panel::TREE, say::panel_annotated(), picture))
}
