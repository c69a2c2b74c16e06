//! Propagation of constants and of copies.

use rustc_hash::FxHashMap;

use super::{Done, Optimiser, Reason};
use crate::tac::dataflow::constants::{self, Constants};
use crate::tac::dataflow::expressions::{Computed, Expressions};
use crate::tac::dataflow::live::Uses;
use crate::tac::dataflow::{Direction, solve};
use crate::tac::{Expression, Instruction, Operand, VarId};
use crate::{IndexVec, NoTrace};

impl Optimiser<'_> {
    fn substitute(&mut self, at: usize, old: VarId, new: Operand) {
        let changed = self.code.instruction(at).with_operands(|used| if used == old { new } else { used.into() });
        self.code.replace(at, changed);
    }
}

pub(super) fn constants(optimiser: &mut Optimiser) -> Done {
    let graph = optimiser.graph();
    let live = optimiser.live(&graph)?.outs;
    let analysis = Constants { procedure: optimiser.code.procedure, graph: &graph, live: Some(&live) };
    let ins = solve(&graph, &analysis, optimiser.budget, &mut NoTrace)?.ins;
    for (block, known) in ins.into_iter_enumerated() {
        let Some(mut known) = known else { continue };
        for at in graph.lines(block) {
            while let Some((&used, &value)) =
                { optimiser.code.instruction(at).uses().find_map(|used| known.get_key_value(&used)) }
            {
                optimiser.substitute(at, used, Operand::Constant(value));
                optimiser.code.explain(Reason::Constant(used, value), None);
            }
            constants::step(optimiser.code.procedure, optimiser.code.instruction(at), &mut known);
        }
    }
    Ok(())
}

/// A use of x becomes one of y, where the copy x = y is available.
pub(super) fn copies(optimiser: &mut Optimiser) -> Done {
    let graph = optimiser.graph();
    let procedure = &*optimiser.code.procedure;
    let copies = Expressions::new(procedure, |result, expression| {
        matches!(expression, Expression::Copy(Operand::Variable(_)))
            .then_some(Computed { expression, holder: Some(result) })
    });
    let mut into = IndexVec::<VarId, _>::from(vec![Vec::new(); procedure.variables.len()]);
    for (line, fact) in copies.of_line.iter().enumerate().filter_map(|(line, fact)| Some((line, (*fact)?))) {
        let Computed { expression, holder } = copies.all[fact];
        holder.zip(expression.variables().next()).into_iter().for_each(|(to, from)| into[to].push((fact, from, line)));
    }
    let problem = copies.equations(procedure, &graph, Direction::Forward, optimiser.budget)?;
    let mut ins = solve(&graph, &problem, optimiser.budget, &mut NoTrace)?.ins;
    for block in graph.depth_first_order() {
        for at in graph.lines(block) {
            let analysed = optimiser.code.instruction(at).clone();
            for used in analysed.uses() {
                // One copy may be of another.
                let (mut source, mut causes) = (used, Vec::new());
                while let Some(&(_, from, line)) = into[source].iter().find(|copy| ins[block].contains(copy.0)) {
                    optimiser.budget.spend(1 + into[source].len() / 4)?;
                    causes.extend((source == used).then_some(line));
                    source = from;
                }
                if source != used && optimiser.code.instruction(at).uses().any(|left| left == used) {
                    optimiser.substitute(at, used, source.into());
                    optimiser.code.explain(Reason::Copy(used, source), causes);
                }
            }
            copies.step(optimiser.code.procedure, at, &analysed, &mut ins[block]);
        }
    }
    Ok(())
}

/// `t = y + z; x = t` becomes `x = y + z`, where t is not used again.
pub(super) fn coalesce(optimiser: &mut Optimiser) -> Done {
    let graph = optimiser.graph();
    let (mut outs, uses) = (optimiser.live(&graph)?.outs, Uses::new(optimiser.code.procedure));
    let code = &mut optimiser.code;
    for block in graph.inner() {
        let mut last_copies = FxHashMap::default();
        for at in graph.lines(block).rev() {
            if let Instruction::Assign(to, Expression::Copy(Operand::Variable(from))) = *code.instruction(at)
                && !outs[block].contains(from.index())
                && code.procedure.is_plain(from)
            {
                last_copies.insert(at, (to, from));
            }
            uses.step_back(code.procedure, code.instruction(at), &mut outs[block]);
        }
        let mut last_named = FxHashMap::<VarId, usize>::default();
        for at in graph.lines(block) {
            let mut here = at;
            if let Some(&(to, from)) = last_copies.get(&at)
                && let Some(&source) = last_named.get(&from)
                && code.instruction(source).result() == Some(from)
                && last_named.get(&to).is_none_or(|&named| named <= source)
                && (code.procedure.is_plain(to) || code.procedure.next_instruction(source + 1) == at)
            {
                code.replace(source, code.instruction(source).clone().with_result(to));
                code.remove(at);
                code.explain(Reason::Coalesced(from, to), None);
                here = source;
            }
            let instruction = code.instruction(here);
            let named = instruction.uses().filter(|_| here == at).chain(instruction.result());
            last_named.extend(named.map(|name| (name, here)));
        }
    }
    Ok(())
}
