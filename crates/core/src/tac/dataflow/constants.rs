//! Constant propagation. A name that is not listed is no constant, and at the entry none is, since any may be given a value.

use std::collections::BTreeMap;

use super::{Analysis, Direction};
use crate::IndexVec;
use crate::tac::graph::{BlockId, FlowGraph};
use crate::tac::{Instruction, Procedure, Set, Value, VarId};

pub type Known = BTreeMap<VarId, Value>;

pub struct Constants<'a> {
    pub procedure: &'a Procedure,
    pub graph: &'a FlowGraph,
    /// What is live after each block, if the rest may be forgotten.
    pub live: Option<&'a IndexVec<BlockId, Set>>,
}

/// Turns what is known before `instruction` into what is known after it.
pub fn step(procedure: &Procedure, instruction: &Instruction, known: &mut Known) {
    if procedure.writes_anywhere(instruction) {
        known.retain(|&variable, _| !procedure.escapes(variable));
    }
    match *instruction {
        Instruction::Assign(result, expression)
            if let Some(value) = expression.evaluate(|used| known.get(&used).copied()) =>
        {
            known.insert(result, value);
        }
        _ => _ = instruction.result().map(|result| known.remove(&result)),
    }
}

impl Analysis for Constants<'_> {
    /// `None` is UNDEF for every name: no path has come here yet.
    type Fact = Option<Known>;

    fn direction(&self) -> Direction {
        Direction::Forward
    }

    fn boundary(&self) -> Option<Known> {
        Some(Known::new())
    }

    fn top(&self) -> Option<Known> {
        None
    }

    fn meet(&self, fact: &mut Option<Known>, other: &Option<Known>) {
        match (fact.as_mut(), other) {
            (Some(known), Some(other)) => known.retain(|variable, value| other.get(variable) == Some(value)),
            (None, _) => fact.clone_from(other),
            (_, None) => {}
        }
    }

    fn transfer(&self, block: BlockId, fact: &mut Option<Known>) {
        let Some(known) = fact else { return };
        self.procedure.code[self.graph.lines(block)]
            .iter()
            .for_each(|line| step(self.procedure, &line.instruction, known));
        self.live.into_iter().for_each(|live| known.retain(|variable, _| live[block].contains(variable.index())));
    }

    fn cost(&self, block: BlockId, fact: &Option<Known>) -> usize {
        (5 + self.graph.lines(block).len()) * 4 + 12 * fact.as_ref().map_or(0, Known::len)
    }
}
