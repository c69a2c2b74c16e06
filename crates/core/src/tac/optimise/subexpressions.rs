//! Common subexpressions, across blocks.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::{Done, Optimiser, Reason};
use crate::tac::dataflow::expressions::{Computed, Expressions};
use crate::tac::dataflow::{Direction, solve};
use crate::tac::{Expression, Instruction, Set};
use crate::{LimitPassed, NoTrace};

/// The operations, with or without the names that get their values.
fn operations(optimiser: &Optimiser, has_holders: bool) -> Expressions {
    Expressions::new(optimiser.code.procedure, |result, expression| {
        let fact = Computed { expression: expression.normalised(), holder: has_holders.then_some(result) };
        (!matches!(expression, Expression::Copy(_))).then_some(fact)
    })
}

/// Each line with a fact for which `find` gives something, from that fact and those that are available there.
fn search<T>(
    optimiser: &mut Optimiser,
    facts: &Expressions,
    find: impl Fn(usize, &Set) -> Option<T>,
) -> Result<Vec<(usize, T)>, LimitPassed> {
    let (graph, procedure) = (optimiser.graph(), &*optimiser.code.procedure);
    let problem = facts.equations(procedure, &graph, Direction::Forward, optimiser.budget)?;
    let (mut ins, mut found) = (solve(&graph, &problem, optimiser.budget, &mut NoTrace)?.ins, Vec::new());
    for block in graph.depth_first_order() {
        for at in graph.lines(block) {
            found.extend(facts.of_line[at].and_then(|fact| Some((at, find(fact, &ins[block])?))));
            facts.step(procedure, at, &procedure.code[at].instruction, &mut ins[block]);
        }
    }
    Ok(found)
}

/// `x = y + z` becomes `x = u`, where u has held y + z since every path computed it.
pub(super) fn reuse(optimiser: &mut Optimiser) -> Done {
    let facts = operations(optimiser, true);
    let (mut alike, mut first_line) = (FxHashMap::<Expression, Vec<usize>>::default(), vec![0; facts.all.len()]);
    facts.all.iter().enumerate().for_each(|(at, fact)| alike.entry(fact.expression).or_default().push(at));
    facts
        .of_line
        .iter()
        .enumerate()
        .rev()
        .for_each(|(line, fact)| fact.iter().for_each(|&fact| first_line[fact] = line));
    optimiser.budget.spend(alike.values().map(|all| all.len().saturating_pow(2) / 8).sum())?;
    let holding = |fact: usize, available: &Set| {
        alike[&facts.all[fact].expression].iter().copied().find(|&other| available.contains(other))
    };
    for (at, fact) in search(optimiser, &facts, holding)? {
        if let (&Instruction::Assign(result, expression), Some(holder)) =
            (optimiser.code.instruction(at), facts.all[fact].holder)
        {
            optimiser.code.replace(at, Instruction::copy(result, holder));
            optimiser.code.explain(Reason::Available(expression, holder), [first_line[fact]]);
        }
    }
    Ok(())
}

/// Where paths leave the value in different names, a new one takes it on each. That adds copies, so it must be asked for.
pub(super) fn keep(optimiser: &mut Optimiser) -> Done {
    if !optimiser.is_eager() {
        return Ok(());
    }
    let (facts, mut redundant) = (operations(optimiser, false), BTreeMap::<usize, Vec<usize>>::new());
    for (at, fact) in search(optimiser, &facts, |fact, available| available.contains(fact).then_some(fact))? {
        redundant.entry(fact).or_default().push(at);
    }
    let code = &mut optimiser.code;
    for (fact, lines) in redundant {
        optimiser.budget.spend(facts.of_line.len())?;
        let keeper = code.procedure.new_temporary();
        for at in (0..facts.of_line.len()).filter(|&at| facts.of_line[at] == Some(fact)) {
            let Instruction::Assign(result, expression) = *code.instruction(at) else { continue };
            if lines.contains(&at) {
                code.replace(at, Instruction::copy(result, keeper));
            } else {
                code.replace(at, Instruction::Assign(keeper, expression));
                code.insert(at + 1, None, Instruction::copy(result, keeper), at);
            }
        }
        code.explain(Reason::Kept(facts.all[fact].expression, keeper), None);
    }
    Ok(())
}
