//! Loop-invariant code motion.

use rustc_hash::FxHashSet;

use super::preheader::each_loop;
use super::{Done, Optimiser, Reason};
use crate::tac::{Expression, Instruction, VarId};

pub(super) fn hoist(optimiser: &mut Optimiser) -> Done {
    let (reals, is_eager) = (optimiser.reals(), optimiser.is_eager());
    each_loop(optimiser, |optimiser, site| {
        let (code, header) = (&mut optimiser.code, site.of.header);
        let (mut writes_anywhere, mut changed_in_memory) = (false, FxHashSet::default());
        for instruction in site.lines.iter().map(|&at| code.instruction(at)) {
            writes_anywhere |= code.procedure.writes_anywhere(instruction);
            changed_in_memory.extend(match *instruction {
                Instruction::Store(place, _) => code.procedure.array_of(place),
                _ => instruction.result().filter(|&result| code.procedure.escapes(result)),
            });
        }
        // Up to here, the header has done nothing that could be seen or could fail.
        let mut quiet_until = site.around.graph.lines(header).start;
        for at in site.lines.clone() {
            let procedure = &*code.procedure;
            let Instruction::Assign(result, expression) = *code.instruction(at) else {
                quiet_until += usize::from(at == quiet_until && *code.instruction(at) == Instruction::Nothing);
                continue;
            };
            let is_fixed =
                |used: VarId| !(site.definitions.contains_key(&used) || (writes_anywhere && procedure.escapes(used)));
            let is_invariant = expression.variables().all(is_fixed)
                && match expression {
                    Expression::Load(place) => {
                        !writes_anywhere
                            && procedure
                                .array_of(place)
                                .map_or(changed_in_memory.is_empty(), |array| !changed_in_memory.contains(&array))
                    }
                    _ => true,
                };
            // If the loop needs no earlier value of the result, this is the only one that any use can see.
            let is_only_value = procedure.is_plain(result)
                && site.definitions.get(&result).is_some_and(|all| all.len() == 1)
                && !site.around.live_in[header].contains(result.index());
            let takes_reals =
                matches!(expression, Expression::Binary(_, operator, _) if !operator.needs_whole_numbers());
            let may_trap = procedure.may_trap(expression) || !(takes_reals || reals.has_whole_operands(expression));
            let is_first = at == quiet_until && site.around.graph.block_of[at] == header;
            let is_moved =
                is_invariant && is_only_value && (is_first || !may_trap) && (is_eager || site.is_in_every_round(at));
            quiet_until += usize::from(is_first && (is_moved || !may_trap));
            if is_moved {
                site.add_to_preheader(code, Instruction::Assign(result, expression), at);
                site.definitions.remove(&result);
                code.remove(at);
                code.explain(Reason::Invariant(result, expression), None);
            }
        }
        Ok(())
    })
}
