//! RV32IMF: the instructions that are used, their selection from three-address code, and a machine that runs them.

mod frame;
pub mod machine;
mod select;
mod system;

use std::fmt;
use std::ops::Range;

pub use frame::{Frame, Slot};
pub use select::assemble;

use crate::tac::{Operator, Unary};
use crate::{Interner, Span};

/// x0 to x31, and then f0 to f31.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Register(pub u8);

id! {
    /// A label, a function or a global.
    Symbol
}

/// Whether an operation is on whole or real numbers follows from its registers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Label(Symbol),
    Binary(Operator, Register, Register, Register),
    Immediate(Operator, Register, Register, i32),
    Unary(Unary, Register, Register),
    Move(Register, Register),
    Constant(Register, i32),
    Address(Register, Symbol),
    /// The register, and the offset from the base.
    Load(Register, i32, Register),
    Store(Register, i32, Register),
    Branch(Operator, Register, Register, Symbol),
    Jump(Symbol),
    Call(Symbol),
    Return,
    SystemCall,
}

#[derive(Clone, Debug)]
pub struct Line {
    pub op: Op,
    /// In the program's text. That of a prologue or an epilogue is empty, and the library has none.
    pub span: Option<Span>,
    /// The size of the array whose address it gives. Only our machine knows of this, to check indices.
    pub array: Option<u32>,
}

pub struct Function {
    pub symbol: Symbol,
    pub lines: Range<usize>,
    /// The library's are not told.
    pub frame: Option<Frame>,
}

/// It begins with `_start`.
#[derive(Default)]
pub struct Assembly {
    pub lines: Vec<Line>,
    pub symbols: Interner<String>,
    pub functions: Vec<Function>,
    /// Each with its size, and whether it is one real number.
    pub globals: Vec<(Symbol, u32, bool)>,
}

impl Register {
    pub const ZERO: Register = Register(0);
    pub const RA: Register = Register(1);
    pub const SP: Register = Register(2);
    /// The frame pointer.
    pub const S0: Register = Register(8);
    /// How many registers of each kind a call must keep, beside that.
    pub const SAVED: usize = 11;
    pub const ARGUMENTS: usize = 8;

    /// `t0` to `t2`, or `ft0` to `ft2`.
    pub const fn scratch(index: u8, is_real: bool) -> Register {
        Register(index + if is_real { 32 } else { 5 })
    }

    pub const fn argument(index: usize, is_real: bool) -> Register {
        Register(10 + index as u8 + 32 * is_real as u8)
    }

    /// `s1` to `s11`, or `fs1` to `fs11`.
    pub fn saved(index: usize, is_real: bool) -> Register {
        Register(if index == 0 { 9 } else { 17 + index as u8 } + 32 * u8::from(is_real))
    }

    pub fn is_real(self) -> bool {
        self.0 >= 32
    }
}

impl fmt::Display for Register {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let prefix = if self.is_real() { "f" } else { "" };
        match self.0 % 32 {
            number @ 0..8 if self.is_real() => write!(out, "ft{number}"),
            number @ 0..5 => out.write_str(["zero", "ra", "sp", "gp", "tp"][usize::from(number)]),
            number @ 5..8 => write!(out, "t{}", number - 5),
            number @ 8..10 => write!(out, "{prefix}s{}", number - 8),
            number @ 10..18 => write!(out, "{prefix}a{}", number - 10),
            number => write!(out, "{prefix}s{}", number - 16),
        }
    }
}

impl Op {
    /// The register that it names as its result.
    pub fn result(self) -> Option<Register> {
        match self {
            Op::Binary(_, to, ..) | Op::Immediate(_, to, ..) | Op::Unary(_, to, _) | Op::Move(to, _) => Some(to),
            Op::Constant(to, _) | Op::Address(to, _) | Op::Load(to, ..) => Some(to),
            _ => None,
        }
    }
}

impl Assembly {
    fn symbol(&mut self, name: &str) -> Symbol {
        Symbol::new(self.symbols.insert_full(name.into()).0)
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        &self.symbols[symbol.index()]
    }

    pub fn function_at(&self, line: usize) -> &Function {
        &self.functions[self.functions.partition_point(|function| function.lines.start <= line) - 1]
    }
}
