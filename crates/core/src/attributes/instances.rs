//! The dependency graph of one tree: a slot for each attribute at each node, and the rule that fills it.

use super::{Definition, Lexical, Reference, Rule};
use crate::grammar::{ParseTree, ProductionId, Symbol, TreeNodeId};
use crate::{Budget, IndexVec, Limit, LimitPassed};

id! {
    /// An attribute or a local, at one node.
    SlotId
}

/// A rule at the node that its production expands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instance {
    pub node: TreeNodeId,
    pub production: ProductionId,
    pub rule: usize,
}

pub struct Instances<'a> {
    pub definition: &'a Definition,
    pub tree: &'a ParseTree,
    /// Each node's first slot.
    first: IndexVec<TreeNodeId, SlotId>,
    /// `None` for a terminal's attribute, and for one that nothing defines.
    pub source: IndexVec<SlotId, Option<Instance>>,
}

impl<'a> Instances<'a> {
    pub fn new(definition: &'a Definition, tree: &'a ParseTree, budget: &Budget) -> Result<Instances<'a>, LimitPassed> {
        let mut instances = Instances { definition, tree, first: IndexVec::new(), source: IndexVec::new() };
        for node in &tree.nodes {
            let count = match node.symbol {
                Symbol::Terminal(_) => Lexical::ALL.len(),
                Symbol::Nonterminal(id) => {
                    definition.attributes[id].len()
                        + node.production.map_or(0, |id| definition.semantics[id].locals.len())
                }
            };
            instances.first.push(instances.source.next_idx());
            instances.source.extend(std::iter::repeat_n(None, count));
            budget.check(Limit::Cells, 2 * instances.source.len())?;
        }
        for (node, production) in tree.nodes.iter_enumerated().filter_map(|(id, node)| Some((id, node.production?))) {
            for rule in 0..definition.semantics[production].rules.len() {
                let instance = Instance { node, production, rule };
                let target = instances.target(instance);
                instances.source[target] = Some(instance);
            }
        }
        Ok(instances)
    }

    pub fn rule(&self, instance: Instance) -> &'a Rule {
        &self.definition.semantics[instance.production].rules[instance.rule]
    }

    /// The node that an occurrence in the production of `node` stands for.
    pub fn occurrence(&self, node: TreeNodeId, occurrence: usize) -> TreeNodeId {
        occurrence.checked_sub(1).map_or(node, |at| self.tree.nodes[node].children[at])
    }

    pub fn slot(&self, node: TreeNodeId, reference: Reference) -> SlotId {
        self.first[self.occurrence(node, reference.occurrence)] + reference.slot
    }

    pub fn slots(&self, node: TreeNodeId) -> impl Iterator<Item = SlotId> + use<> {
        (self.first[node].index()..self.first.get(node + 1).map_or(self.source.len(), |next| next.index()))
            .map(SlotId::new)
    }

    /// The node that has a slot, and which of its slots it is.
    pub fn owner(&self, slot: SlotId) -> (TreeNodeId, usize) {
        let node = TreeNodeId::new(self.first.raw.partition_point(|&first| first <= slot) - 1);
        (node, slot.index() - self.first[node].index())
    }

    pub fn slot_name(&self, slot: SlotId) -> &'a str {
        let (node, index) = self.owner(slot);
        self.definition.slot_name(self.tree.nodes[node].symbol, self.tree.nodes[node].production, index)
    }

    pub fn target(&self, instance: Instance) -> SlotId {
        self.slot(instance.node, self.rule(instance).target)
    }

    pub fn needs(&self, slot: SlotId) -> impl Iterator<Item = SlotId> + '_ {
        self.source[slot]
            .into_iter()
            .flat_map(move |instance| self.rule(instance).reads.iter().map(move |&read| self.slot(instance.node, read)))
    }
}
