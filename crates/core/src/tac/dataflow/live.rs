//! Live variables: those whose value may yet be used. Arrays are not among them.

use super::{Direction, GenKill, Meet, Solution, solve};
use crate::tac::graph::FlowGraph;
use crate::tac::{Instruction, Procedure, Program, Set, VarId, is_temporary};
use crate::{Budget, LimitPassed, NoTrace};

/// What is live when a procedure ends, beside the globals.
#[derive(Clone, Debug, PartialEq)]
pub enum AtExit {
    Named(Vec<String>),
    AllButTemporaries,
}

/// The last temporary of code that only computes temporaries, which would otherwise all be dead.
fn value_of_expression(procedure: &Procedure) -> Option<&str> {
    let counted = procedure.instructions().filter(|instruction| instruction.is_counted());
    let result = |instruction: &Instruction| match *instruction {
        Instruction::Assign(result, _) => Some(procedure.name_of(result)).filter(|name| is_temporary(name)),
        _ => None,
    };
    counted.map(result).collect::<Option<Vec<_>>>()?.pop()
}

impl AtExit {
    pub const NOTHING: AtExit = AtExit::Named(Vec::new());

    /// What a change to the code must keep, if nobody says.
    pub fn usual(program: &Program) -> AtExit {
        let only = program.procedures.first().filter(|_| program.procedures.len() == 1);
        match only.and_then(value_of_expression) {
            Some(name) => AtExit::Named(vec![name.into()]),
            None if program.is_fragment() => AtExit::AllButTemporaries,
            None => AtExit::NOTHING,
        }
    }

    pub fn has(&self, name: &str) -> bool {
        match self {
            AtExit::Named(names) => names.iter().any(|named| named == name),
            AtExit::AllButTemporaries => !is_temporary(name),
        }
    }

    pub fn set(&self, procedure: &Procedure) -> Set {
        let is_kept =
            |variable: VarId| procedure.variables[variable].is_global || self.has(procedure.name_of(variable));
        procedure.set_of(|variable| procedure.is_scalar(variable) && is_kept(variable))
    }
}

/// What a call, or a load through a pointer, may use without naming it.
pub struct Uses(Set);

impl Uses {
    pub fn new(procedure: &Procedure) -> Uses {
        Uses(procedure.set_of(|variable| procedure.escapes(variable)))
    }

    /// Turns what is live after `instruction` into what is live before it.
    pub fn step_back(&self, procedure: &Procedure, instruction: &Instruction, live: &mut Set) {
        instruction.result().into_iter().for_each(|result| live.remove(result.index()));
        live.extend(instruction.uses().filter(|&used| procedure.is_scalar(used)).map(VarId::index));
        if procedure.reads_anywhere(instruction) {
            live.union_with(&self.0);
        }
    }
}

/// gen is the book's use, and kill its def: the names that are set before any use.
pub fn equations(
    procedure: &Procedure,
    graph: &FlowGraph,
    at_exit: &AtExit,
    budget: &mut Budget,
) -> Result<GenKill, LimitPassed> {
    let mut problem = GenKill::new(graph, Direction::Backward, Meet::Union, procedure.variables.len(), budget)?;
    let uses = Uses::new(procedure);
    budget.spend(procedure.code.len() * 8)?;
    for block in graph.inner() {
        for line in procedure.code[graph.lines(block)].iter().rev() {
            uses.step_back(procedure, &line.instruction, &mut problem.generated[block]);
            problem.killed[block].extend(line.instruction.result().map(VarId::index));
        }
        problem.killed[block].difference_with(&problem.generated[block]);
    }
    Ok(GenKill { boundary: at_exit.set(procedure), ..problem })
}

pub fn live_variables(
    procedure: &Procedure,
    graph: &FlowGraph,
    at_exit: &AtExit,
    budget: &mut Budget,
) -> Result<Solution<Set>, LimitPassed> {
    solve(graph, &equations(procedure, graph, at_exit, budget)?, budget, &mut NoTrace)
}
