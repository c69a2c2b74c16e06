//! Three-address code: one instruction set, which every analysis reads and every pass writes.

pub mod block;
pub mod dataflow;
pub mod dominators;
pub mod edit;
pub mod graph;
mod instruction;
pub mod loops;
pub mod optimise;
mod procedure;
pub mod registers;
pub mod run;
pub mod ssa;
mod value;

pub use instruction::{Expression, Instruction, Operand, Place};
pub use procedure::{Line, Procedure, Program, Shape, Variable, is_temporary};
pub use value::{Operator, Trap, Unary, Value};

id! {
    /// A name of one procedure.
    VarId
}

id!(Label);

id! {
    /// It stays with a line while others are put in or taken out.
    LineId
}

/// A set of variables, definitions, expressions or blocks, by their indices.
pub type Set = fixedbitset::FixedBitSet;
