//! Available and very busy expressions.

use super::{Direction, GenKill, Meet};
use crate::tac::graph::FlowGraph;
use crate::tac::{Expression, Instruction, Procedure, Set, VarId};
use crate::{Budget, IndexVec, Interner, LimitPassed};

/// An expression has been computed. With a holder, that variable still has its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Computed {
    pub expression: Expression,
    pub holder: Option<VarId>,
}

/// Some facts about a procedure's expressions, and what kills each.
pub struct Expressions {
    pub all: Interner<Computed>,
    /// The fact that each line computes.
    pub of_line: Vec<Option<usize>>,
    by_variable: IndexVec<VarId, Vec<usize>>,
    through_pointer: Vec<usize>,
    in_memory: Vec<usize>,
}

impl Expressions {
    /// The right sides `y op z`, as they are written.
    pub fn binary(procedure: &Procedure) -> Expressions {
        Expressions::new(procedure, |_, expression| {
            matches!(expression, Expression::Binary(..)).then_some(Computed { expression, holder: None })
        })
    }

    /// `fact` is asked about each assignment.
    pub fn new(procedure: &Procedure, fact: impl Fn(VarId, Expression) -> Option<Computed>) -> Expressions {
        let mut all = Interner::default();
        let of_line = Vec::from_iter(procedure.instructions().map(|instruction| match *instruction {
            Instruction::Assign(result, expression) => fact(result, expression).map(|fact| all.insert_full(fact).0),
            _ => None,
        }));
        let mut by_variable = IndexVec::from(vec![Vec::new(); procedure.variables.len()]);
        let (mut through_pointer, mut in_memory) = (Vec::new(), Vec::new());
        for (at, &Computed { expression, holder }) in all.iter().enumerate() {
            let mut names = expression.variables().chain(holder);
            names.clone().for_each(|name| by_variable[name].push(at));
            let array = if let Expression::Load(place) = expression { Some(procedure.array_of(place)) } else { None };
            through_pointer.extend((array == Some(None)).then_some(at));
            in_memory.extend((array.is_some() || names.any(|name| procedure.escapes(name))).then_some(at));
        }
        Expressions { all, of_line, by_variable, through_pointer, in_memory }
    }

    fn killed_by(
        &self,
        procedure: &Procedure,
        instruction: &Instruction,
    ) -> impl Iterator<Item = usize> + Clone + use<'_> {
        let changed = if let Instruction::Store(place, _) = *instruction {
            procedure.array_of(place)
        } else {
            instruction.result()
        };
        let unnamed: &[usize] = match changed {
            _ if procedure.writes_anywhere(instruction) => &self.in_memory,
            Some(name) if !procedure.is_plain(name) => &self.through_pointer,
            _ => &[],
        };
        changed.map_or(&[][..], |name| &self.by_variable[name]).iter().chain(unnamed).copied()
    }

    /// Turns what is available before the line into what is after it. `instruction` is the line's, as it was analysed.
    pub fn step(&self, procedure: &Procedure, line: usize, instruction: &Instruction, available: &mut Set) {
        self.killed_by(procedure, instruction).for_each(|fact| available.remove(fact));
        if let (Some(fact), &Instruction::Assign(result, expression)) = (self.of_line[line], instruction) {
            let may_alias = procedure.escapes(result) && procedure.reads_anywhere(instruction);
            available.set(fact, !may_alias && expression.variables().all(|used| used != result));
        }
    }

    /// Forwards, an expression is available if every path here has computed it since its operands last changed.
    /// Backwards, it is very busy if every path from here computes it before they change.
    pub fn equations(
        &self,
        procedure: &Procedure,
        graph: &FlowGraph,
        direction: Direction,
        budget: &mut Budget,
    ) -> Result<GenKill, LimitPassed> {
        let mut problem = GenKill::new(graph, direction, Meet::Intersection, self.all.len(), budget)?;
        for block in graph.inner() {
            let (generated, killed, lines) =
                (&mut problem.generated[block], &mut problem.killed[block], graph.lines(block));
            for line in lines
                .clone()
                .map(|at| if direction == Direction::Forward { at } else { lines.start + lines.end - 1 - at })
            {
                let instruction = &procedure.code[line].instruction;
                let victims = self.killed_by(procedure, instruction);
                budget.spend(10 + victims.size_hint().0 / 2)?;
                killed.extend(victims);
                self.step(procedure, line, instruction, generated);
                generated.extend(self.of_line[line].filter(|_| direction == Direction::Backward));
            }
            killed.difference_with(generated);
        }
        Ok(problem)
    }
}
