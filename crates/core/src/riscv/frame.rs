//! Where each variable lives, and the layout of an activation record, by the standard calling convention.

use std::collections::BTreeSet;

use super::Register;
use crate::tac::dataflow::live::AtExit;
use crate::tac::registers::colouring::colour;
use crate::tac::registers::interference::Interference;
use crate::tac::{Instruction, Procedure, Shape, VarId};
use crate::{Budget, IndexVec, Limit, LimitPassed, NoTrace};

/// In bytes.
const LARGEST_FRAME: usize = 1 << 30;

#[derive(Clone, Debug, PartialEq)]
pub enum Slot {
    ReturnAddress,
    /// The caller's frame pointer.
    ControlLink,
    Saved(Register),
    Variable(String),
    /// For the arguments that do not fit in registers.
    Arguments,
}

#[derive(Clone, Debug, Default)]
pub struct Frame {
    /// A multiple of 16.
    pub size: i32,
    /// From the top down, each with its offset from the frame pointer and its size.
    pub slots: Vec<(i32, i32, Slot)>,
    /// The names that each register holds at some time.
    pub registers: Vec<(Register, String)>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Home {
    Register(Register),
    /// By its offset from the frame pointer, or for an argument from the stack pointer.
    Stack(i32),
    Global,
}

type Homes = IndexVec<VarId, Home>;

/// A real number goes in the next of its own registers, then like any other in the next of a0 to a7, and then on the stack.
pub(super) fn arguments(are_real: impl Iterator<Item = bool>) -> Vec<Home> {
    let (mut reals, mut others) = (0, 0);
    let home = |is_real: bool| {
        let is_real = is_real && reals < Register::ARGUMENTS;
        let next = if is_real { &mut reals } else { &mut others };
        *next += 1;
        match (*next - 1).checked_sub(Register::ARGUMENTS) {
            Some(over) => Home::Stack(4 * over as i32),
            None => Home::Register(Register::argument(*next - 1, is_real)),
        }
    };
    are_real.map(home).collect()
}

impl Frame {
    fn add(&mut self, size: i32, slot: Slot) -> i32 {
        self.size = self.size.saturating_add(size);
        self.slots.push_mut((-self.size, size, slot)).0
    }

    /// Variables get the registers that a call must keep, so calls need no care. With the homes come the parameters that are needed.
    pub(super) fn new(procedure: &Procedure, budget: &mut Budget) -> Result<(Frame, Homes, Vec<VarId>), LimitPassed> {
        let graph = Interference::new(procedure, &AtExit::NOTHING, budget, &mut NoTrace)?;
        let colours = colour(&graph, Register::SAVED, budget, &mut NoTrace)?;
        let register =
            |variable: VarId| Some(Register::saved(colours[variable]?, procedure.variables[variable].is_real));
        let mut frame = Frame::default();
        let saved =
            BTreeSet::from_iter(procedure.variables.indices().filter_map(register)).into_iter().map(Slot::Saved);
        [Slot::ReturnAddress, Slot::ControlLink].into_iter().chain(saved).for_each(|slot| _ = frame.add(4, slot));
        let homes =
            procedure.variables.iter_enumerated().map(|(id, variable)| {
                match (register(id), procedure.name_of(id).to_string()) {
                    (Some(register), name) => Home::Register(frame.registers.push_mut((register, name)).0),
                    _ if variable.is_global || graph.costs[id] == 0 => Home::Global,
                    (_, name) => Home::Stack(frame.add(
                        if let Shape::Array(Some(size)) = variable.shape { size } else { 4 },
                        Slot::Variable(name),
                    )),
                }
            });
        let homes = homes.collect();
        let counts =
            procedure.instructions().map(|one| if let Instruction::Call { count, .. } = one { *count } else { 0 });
        let passed = 4 * counts.max().unwrap_or(0).saturating_sub(Register::ARGUMENTS) as i32;
        if frame.size as usize > LARGEST_FRAME {
            return Err(LimitPassed { limit: Limit::Cells, bound: LARGEST_FRAME });
        }
        frame.size = (frame.size + passed + 15) / 16 * 16;
        frame.slots.extend((passed > 0).then_some((-frame.size, passed, Slot::Arguments)));
        Ok((frame, homes, graph.live_at_entry))
    }
}
