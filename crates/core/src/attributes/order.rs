//! The order in which the rules of one tree run: by a plan, or by a topological sort of the dependency graph.

use super::instances::{Instance, Instances, SlotId};
use super::plan::{Plan, Task, left_to_right};
use super::sort::Sorter;
use crate::grammar::TreeNodeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A node, and which visit to it this is.
    Enter(TreeNodeId, usize),
    Leave(TreeNodeId),
    Leaf(TreeNodeId),
    Run(Instance),
}

pub fn walk(instances: &Instances, plan: &Plan) -> Vec<Event> {
    let (tree, mut events) = (instances.tree, Vec::new());
    let root_visits = tree.nodes[tree.root].production.map_or(0, |id| plan.0[id].len());
    let mut rest: Vec<Event> = (0..root_visits).rev().map(|visit| Event::Enter(tree.root, visit)).collect();
    while let Some(event) = rest.pop() {
        match event {
            Event::Enter(node, visit) if let Some(production) = tree.nodes[node].production => {
                events.push(event);
                rest.push(Event::Leave(node));
                rest.extend(plan.0[production][visit].iter().rev().map(|&task| match task {
                    Task::Rule(rule) => Event::Run(Instance { node, production, rule }),
                    Task::Visit { occurrence, visit } => Event::Enter(instances.occurrence(node, occurrence), visit),
                }));
            }
            Event::Enter(node, _) => events.push(Event::Leaf(node)),
            _ => events.push(event),
        }
    }
    events
}

/// Of the many topological orders, the one nearest to left to right, so that effects come as a reader expects. If
/// there is a cycle, the order as far as it got, and the cycle's slots, each of which the next one needs.
pub fn topological(instances: &Instances) -> (Vec<Event>, Option<Vec<SlotId>>) {
    let needs = |slot: usize| instances.needs(SlotId::new(slot)).map(SlotId::index).collect();
    let (mut sorter, mut order) = (Sorter::new(instances.source.len()), Vec::new());
    let cycle = walk(instances, &left_to_right(instances.definition)).into_iter().find_map(|event| match event {
        Event::Run(instance) => sorter.add(instances.target(instance).index(), &needs, &mut order).err(),
        _ => None,
    });
    let events = order.into_iter().filter_map(|slot| instances.source[slot]).map(Event::Run).collect();
    (events, cycle.map(|cycle| cycle.into_iter().rev().map(SlotId::new).collect()))
}
