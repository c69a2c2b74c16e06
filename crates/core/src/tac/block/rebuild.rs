//! A block's code from its DAG, for given live variables. Nodes are computed in the order in which they were made.

use rustc_hash::FxHashMap;

use super::dag::{Dag, NodeId, Sort};
use crate::IndexVec;
use crate::tac::{Instruction, Operand, Procedure, Set, VarId};

struct Rebuilder<'a> {
    procedure: &'a mut Procedure,
    code: Vec<(Instruction, NodeId)>,
    /// Where each value is, and the value that each variable holds.
    holder: IndexVec<NodeId, Option<Operand>>,
    held: FxHashMap<VarId, NodeId>,
    /// How many more times each value is needed. One that a live variable must end with always is.
    needs: IndexVec<NodeId, usize>,
}

impl Rebuilder<'_> {
    fn is_free(&self, variable: VarId) -> bool {
        self.held.get(&variable).is_none_or(|&node| self.needs[node] == 0 || self.holder[node] != Some(variable.into()))
    }

    fn emit(&mut self, instruction: Instruction, node: NodeId) {
        if let Some(result) = instruction.result().filter(|&result| self.procedure.is_plain(result)) {
            self.holder[node] = self.holder[node].filter(|holder| holder.constant().is_some()).or(Some(result.into()));
            self.held.insert(result, node);
        }
        self.code.push((instruction, node));
    }

    fn copy(&mut self, to: VarId, node: NodeId) {
        self.holder[node].into_iter().for_each(|from| self.emit(Instruction::copy(to, from), node));
    }

    /// Gives the variables their last values. A cycle of them, as in a swap, takes a temporary.
    fn settle(&mut self, mut owed: Vec<(VarId, NodeId)>) {
        owed.retain(|&(variable, node)| self.held.get(&variable) != Some(&node));
        while let Some(&(first, _)) = owed.first() {
            match owed.iter().position(|&(variable, _)| self.is_free(variable)) {
                Some(at) => {
                    let (variable, node) = owed.remove(at);
                    self.copy(variable, node);
                }
                None => {
                    let temporary = self.procedure.new_temporary();
                    self.copy(temporary, self.held[&first]);
                }
            }
        }
    }
}

/// Each instruction comes with its node. Any temporaries that it needs are added to `procedure`.
pub fn rebuild(procedure: &mut Procedure, dag: &Dag, live: &Set) -> Vec<(Instruction, NodeId)> {
    let mut owed = Vec::from_iter(
        dag.last.iter().filter(|pair| live.contains(pair.0.index())).map(|(&variable, last)| (variable, last.0)),
    );
    owed.sort_by_key(|pair| dag.last[&pair.0].1);
    let (mut needs, names) = (IndexVec::<NodeId, usize>::from(vec![0; dag.nodes.len()]), dag.names());
    owed.iter().for_each(|pair| needs[pair.1] += 1);
    let mut is_kept = IndexVec::<NodeId, bool>::from(vec![false; dag.nodes.len()]);
    for (id, node) in dag.nodes.iter_enumerated().rev() {
        is_kept[id] = needs[id] > 0
            || matches!(node.sort, Sort::Effect(_))
            || matches!(node.sort, Sort::Operation(value) if procedure.may_trap(value));
        node.children.iter().filter(|_| is_kept[id]).for_each(|&child| needs[child] += 1);
    }
    let holder: IndexVec<NodeId, _> =
        dag.nodes.iter().map(|node| if let Sort::Leaf(leaf) = node.sort { Some(leaf) } else { None }).collect();
    let held = holder.iter_enumerated().filter_map(|(id, leaf)| Some(((*leaf)?.variable()?, id))).collect();
    let mut rebuilder = Rebuilder { procedure, code: Vec::new(), holder, held, needs };

    for (id, node) in dag.nodes.iter_enumerated().filter(|pair| is_kept[pair.0]) {
        let mut instruction = match &node.sort {
            Sort::Leaf(_) => continue,
            Sort::Operation(expression) => Instruction::Assign(VarId::new(0), *expression),
            Sort::Effect(instruction) => instruction.clone(),
        };
        if instruction.ends_block() {
            rebuilder.settle(std::mem::take(&mut owed));
        }
        for (operand, &child) in instruction.operands_mut().zip(&node.children) {
            *operand = rebuilder.holder[child].unwrap_or(*operand);
            rebuilder.needs[child] -= 1;
        }
        let is_stored = matches!(node.sort, Sort::Effect(Instruction::Assign(..)));
        if let Some(result) = instruction.result_mut().filter(|_| !is_stored) {
            let (alive, dead): (Vec<VarId>, Vec<VarId>) =
                names[id].iter().partition(|name| live.contains(name.index()));
            let free = alive.into_iter().chain(dead).find(|&name| rebuilder.is_free(name));
            *result = free.unwrap_or_else(|| rebuilder.procedure.new_temporary());
        }
        rebuilder.emit(instruction, id);
    }
    rebuilder.settle(owed);
    rebuilder.code
}
