//! Register allocation: for a procedure by colouring, and for an expression by Ershov numbers.

pub mod colouring;
pub mod ershov;
pub mod interference;

use super::{Procedure, VarId};

/// `R1`, `R2` and so on.
pub fn new_registers(procedure: &mut Procedure, count: usize) -> Vec<VarId> {
    (1..=count).map(|number| procedure.new_variable(format!("R{number}"))).collect()
}
