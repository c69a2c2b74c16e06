//! Strength reduction, and the elimination of induction variables.

use std::collections::BTreeMap;

use super::preheader::{Site, each_loop};
use super::{Done, Optimiser, Reason};
use crate::tac::dataflow::constants::{Constants, Known};
use crate::tac::dataflow::solve;
use crate::tac::edit::Editor;
use crate::tac::graph::BlockId;
use crate::tac::{Expression, Instruction, Operand, Operator, Value, VarId};
use crate::{IndexVec, NoTrace};

/// A variable whose only change in the loop is `i = i + step`, at most once in a round.
#[derive(Clone, Copy)]
struct Basic {
    variable: VarId,
    step: i32,
    line: usize,
}

fn basic(code: &Editor<Reason>, site: &Site, operand: Operand) -> Option<Basic> {
    let variable = operand.variable().filter(|&variable| code.procedure.is_plain(variable))?;
    let &[line] = &site.definitions.get(&variable)?[..] else { return None };
    let Instruction::Assign(_, change) = *code.instruction(line) else { return None };
    let step = match change.normalised() {
        Expression::Binary(same, Operator::Add, Operand::Constant(Value::Whole(step))) if same == operand => step,
        Expression::Binary(same, Operator::Subtract, Operand::Constant(Value::Whole(step))) if same == operand => {
            step.wrapping_neg()
        }
        _ => return None,
    };
    let depth = &site.around.loops.depth;
    (depth[site.around.graph.block_of[line]] == depth[site.of.header]).then_some(Basic { variable, step, line })
}

/// What a product with `factor` gains when its other operand grows by `step`, if one instruction can add that.
fn growth(factor: Operand, step: i32) -> Option<(Operator, Operand)> {
    match (factor, step) {
        (Operand::Constant(Value::Whole(factor)), _) => Some(match factor.wrapping_mul(step) {
            gain @ ..0 => (Operator::Subtract, Operand::whole(gain.wrapping_neg())),
            gain => (Operator::Add, Operand::whole(gain)),
        }),
        (_, 1) => Some((Operator::Add, factor)),
        (_, -1) => Some((Operator::Subtract, factor)),
        _ => None,
    }
}

pub(super) fn reduce(optimiser: &mut Optimiser) -> Done {
    let (reals, is_eager, graph) = (optimiser.reals(), optimiser.is_eager(), optimiser.graph());
    let live = optimiser.live(&graph)?.outs;
    let analysis = Constants { procedure: optimiser.code.procedure, graph: &graph, live: Some(&live) };
    let known = solve(&graph, &analysis, optimiser.budget, &mut NoTrace)?.outs;
    each_loop(optimiser, |optimiser, site| {
        let (code, mut made) = (&mut optimiser.code, BTreeMap::<(VarId, Operand), (VarId, Basic)>::new());
        for at in site.lines.clone() {
            let Instruction::Assign(result, product @ Expression::Binary(left, Operator::Multiply, right)) =
                *code.instruction(at)
            else {
                continue;
            };
            let is_fixed = |factor: Operand| {
                factor
                    .variable()
                    .is_none_or(|name| code.procedure.is_plain(name) && !site.definitions.contains_key(&name))
            };
            let found = [(left, right), (right, left)].into_iter().filter(|pair| is_fixed(pair.1)).find_map(
                |(operand, factor)| {
                    let basic = basic(code, site, operand)?;
                    Some((basic, factor, growth(factor, basic.step)?))
                },
            );
            let is_worth_it = reals.has_whole_operands(product) && (is_eager || site.is_in_every_round(at));
            let Some((basic, factor, (operator, gain))) = found.filter(|_| is_worth_it) else { continue };
            let (new, _) = *made.entry((basic.variable, factor)).or_insert_with(|| {
                let new = code.procedure.new_temporary();
                site.add_to_preheader(code, Instruction::Assign(new, product), at);
                code.insert(
                    basic.line + 1,
                    None,
                    Instruction::Assign(new, Expression::Binary(new.into(), operator, gain)),
                    at,
                );
                (new, basic)
            });
            code.replace(at, Instruction::copy(result, new));
            code.explain(Reason::Reduced { product, basic: basic.variable, step: basic.step, new }, [basic.line]);
        }
        for ((_, factor), (new, basic)) in made {
            optimiser.budget.spend(site.lines.len())?;
            eliminate(code, site, &known, basic, new, factor);
        }
        Ok(())
    })
}

/// Tests `new` in the place of a variable that only counts the rounds. Numbers wrap, so both its ends must be known.
fn eliminate(
    code: &mut Editor<Reason>,
    site: &Site,
    known: &IndexVec<BlockId, Option<Known>>,
    basic: Basic,
    new: VarId,
    factor: Operand,
) -> Option<()> {
    let (graph, counter, is_inside) =
        (&site.around.graph, basic.variable, |block: &BlockId| site.of.blocks.contains(block));
    let uses = site
        .lines
        .iter()
        .copied()
        .filter(|&at| at != basic.line && code.instruction(at).uses().any(|used| used == counter));
    let [at] = Vec::from_iter(uses)[..] else { return None };
    let Instruction::If { test, when, target } = *code.instruction(at) else { return None };
    let Expression::Binary(_, relation, Operand::Constant(Value::Whole(bound))) = test.normalised() else {
        return None;
    };
    let Operand::Constant(Value::Whole(times @ 1..)) = factor else { return None };

    let (block, mut exits) =
        (graph.block_of[at], site.of.blocks.iter().flat_map(|&block| &graph.blocks[block].successors));
    let is_needed_later = exits.any(|exit| !is_inside(exit) && site.around.live_in[*exit].contains(counter.index()));
    let successors = &graph.blocks[block].successors;
    let has_exit = graph.lines(block).end == at + 1
        && successors.iter().filter(|next| is_inside(next)).count() + 1 == successors.len();
    let stays_while = if when == is_inside(&(block + 1)) { relation.opposite()? } else { relation };
    let is_bounded = match stays_while {
        Operator::Less | Operator::AtMost => basic.step > 0,
        Operator::Greater | Operator::AtLeast => basic.step < 0,
        _ => false,
    };
    let mut widest = i64::from(bound).abs();
    for &entry in graph.blocks[site.of.header].predecessors.iter().filter(|block| !is_inside(block)) {
        let &Value::Whole(first) = known[entry].as_ref()?.get(&counter)? else { return None };
        widest = widest.max(i64::from(first).abs());
    }
    let fits = (widest + 2 * i64::from(basic.step).abs()).saturating_mul(times.into()) <= i32::MAX.into();
    let is_safe =
        has_exit && is_bounded && fits && site.is_in_every_round(at) && site.around.loops.side_entries.is_empty();
    (is_safe && !is_needed_later).then(|| {
        code.replace(
            at,
            Instruction::If {
                test: Expression::Binary(new.into(), relation, Operand::whole(bound * times)),
                when,
                target,
            },
        );
        code.remove(basic.line);
        code.explain(Reason::Eliminated { basic: counter, new, factor }, None);
    })
}
