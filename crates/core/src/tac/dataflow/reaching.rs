//! Reaching definitions, and the chains that follow from them.

use super::{Direction, GenKill, Meet, solve};
use crate::tac::graph::FlowGraph;
use crate::tac::{Procedure, VarId};
use crate::{Budget, IndexVec, LimitPassed, NoTrace};

/// The instructions that set a variable by its name, numbered in the order of the text.
pub struct Definitions {
    pub lines: Vec<usize>,
    of_variable: IndexVec<VarId, Vec<usize>>,
}

/// A use of a variable, and the definitions that reach it.
pub struct Chain {
    pub line: usize,
    pub variable: VarId,
    pub definitions: Vec<usize>,
}

impl Definitions {
    pub fn new(procedure: &Procedure) -> Definitions {
        let (mut lines, mut of_variable) = (Vec::new(), IndexVec::from(vec![Vec::new(); procedure.variables.len()]));
        for (at, result) in
            procedure.instructions().enumerate().filter_map(|(at, instruction)| Some((at, instruction.result()?)))
        {
            of_variable[result].push(lines.len());
            lines.push(at);
        }
        Definitions { lines, of_variable }
    }

    /// The number of the line's definition, and all those of the same variable.
    fn at(&self, procedure: &Procedure, line: usize) -> Option<(usize, &[usize])> {
        Some((self.lines.binary_search(&line).ok()?, &self.of_variable[procedure.code[line].instruction.result()?]))
    }

    pub fn equations(
        &self,
        procedure: &Procedure,
        graph: &FlowGraph,
        budget: &mut Budget,
    ) -> Result<GenKill, LimitPassed> {
        let mut problem = GenKill::new(graph, Direction::Forward, Meet::Union, self.lines.len(), budget)?;
        for block in graph.inner() {
            for (definition, rivals) in graph.lines(block).rev().filter_map(|line| self.at(procedure, line)) {
                budget.spend(1 + rivals.len() / 4)?;
                problem.generated[block].set(definition, !problem.killed[block].contains(definition));
                problem.killed[block].extend(rivals.iter().copied().filter(|&other| other != definition));
            }
        }
        Ok(problem)
    }

    /// The ud-chain of each use, in the order of the text.
    pub fn chains(
        &self,
        procedure: &Procedure,
        graph: &FlowGraph,
        budget: &mut Budget,
    ) -> Result<Vec<Chain>, LimitPassed> {
        let solution = solve(graph, &self.equations(procedure, graph, budget)?, budget, &mut NoTrace)?;
        let mut chains = Vec::<Chain>::new();
        for block in graph.inner() {
            let mut reaching = solution.ins[block].clone();
            for line in graph.lines(block) {
                for variable in procedure.code[line].instruction.uses().filter(|&used| procedure.is_scalar(used)) {
                    let all = &self.of_variable[variable];
                    let definitions =
                        Vec::from_iter(all.iter().copied().filter(|&definition| reaching.contains(definition)));
                    budget.spend(all.len() / 4 + 4 * definitions.len())?;
                    if !chains
                        .iter()
                        .rev()
                        .take_while(|chain| chain.line == line)
                        .any(|chain| chain.variable == variable)
                    {
                        chains.push(Chain { line, variable, definitions });
                    }
                }
                if let Some((definition, rivals)) = self.at(procedure, line) {
                    rivals.iter().for_each(|&other| reaching.set(other, other == definition));
                }
            }
        }
        Ok(chains)
    }
}
