//! What the steps of an evaluation can light, in whichever panel it is drawn.

use lextern_core::attributes::Definition;
use lextern_core::attributes::instances::{Instances, SlotId};
use lextern_core::grammar::ProductionId;

use crate::prelude::*;

pub fn rule(production: ProductionId, index: usize) -> Thing {
    Sort::Item.at(production, index)
}

pub fn slot(id: SlotId) -> Thing {
    Sort::Node.of(id)
}

/// The leaf for the rule that fills a slot.
pub fn action(slot: usize) -> Thing {
    Sort::Snapshot.of(slot)
}

pub fn arrow(from: SlotId, to: SlotId) -> Thing {
    Sort::Arc.at(from, to)
}

/// A slot's place in the graph, which is there before its value is.
pub fn place(id: SlotId) -> Thing {
    action(id.index())
}

pub fn cycle_things(cycle: &[SlotId]) -> Vec<Thing> {
    cycle.iter().zip(cycle.iter().cycle().skip(1)).flat_map(|(&from, &to)| [place(from), arrow(from, to)]).collect()
}

pub fn cycle(instances: &Instances, cycle: &[SlotId]) -> Message {
    let name = |&id: &SlotId| {
        format!(
            "{}.{}",
            instances.definition.grammar.name(instances.tree.nodes[instances.owner(id).0].symbol),
            instances.slot_name(id)
        )
    };
    say::dependency_cycle(cycle.iter().take(12).chain(&cycle[..1]).map(name).collect::<Vec<_>>().join(" → "))
}

/// `E → E₁ + T`
pub fn production(definition: &Definition, id: ProductionId) -> Value {
    let names = definition.semantics[id].names.iter().cloned().enumerate();
    Value::Production(
        names
            .map(|(at, name)| {
                if definition.symbol(id, at).terminal().is_some() {
                    Value::Terminal(name)
                } else {
                    Value::Nonterminal(name)
                }
            })
            .collect(),
    )
}
