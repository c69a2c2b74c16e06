//! The only code that is written by hand: the start of a program, and the routines that C cannot express.

use super::{Assembly, Function, Line, Op, Register};
use crate::tac::Operator;

pub(super) const READ: i32 = 63;
pub(super) const WRITE: i32 = 64;
pub(super) const EXIT: i32 = 93;
pub(super) const A0: Register = Register::argument(0, false);
pub(super) const A1: Register = Register::argument(1, false);
pub(super) const A7: Register = Register::argument(7, false);

impl Assembly {
    fn add_function(&mut self, name: &str, ops: &[Op]) {
        let (symbol, first) = (self.symbol(name), self.lines.len());
        self.lines.extend([Op::Label(symbol)].iter().chain(ops).map(|&op| Line { op, span: None, array: None }));
        self.functions.push(Function { symbol, lines: first..self.lines.len(), frame: None });
    }

    /// The status is what `entry` returns, or else 0.
    pub(super) fn add_start(&mut self, entry: Option<&str>, has_status: bool) {
        let first = entry
            .map(|entry| Op::Call(self.symbol(entry)))
            .into_iter()
            .chain((!has_status).then_some(Op::Constant(A0, 0)));
        self.add_function("_start", &Vec::from_iter(first.chain([Op::Constant(A7, EXIT), Op::SystemCall])));
    }

    /// `__bits` gives those of a real number. `putch` and `getchar` each move one byte through a word of the stack.
    pub(super) fn add_primitive(&mut self, name: &str) {
        if name == "__bits" {
            return self.add_function(name, &[Op::Move(A0, Register::argument(0, true)), Op::Return]);
        }
        let (sp, byte, writes) = (Register::SP, Register::scratch(0, false), name == "putch");
        let before =
            [Op::Immediate(Operator::Add, sp, sp, -16), Op::Store(if writes { A0 } else { Register::ZERO }, 0, sp)];
        let call = [
            Op::Constant(A0, writes.into()),
            Op::Move(A1, sp),
            Op::Constant(Register::argument(2, false), 1),
            Op::Constant(A7, if writes { WRITE } else { READ }),
            Op::SystemCall,
        ];
        let result: &[Op] = match writes {
            true => &[Op::Load(A0, 0, sp), Op::Immediate(Operator::BitAnd, A0, A0, 0xFF)],
            // With no byte read, this is −1.
            false => &[
                Op::Load(byte, 0, sp),
                Op::Immediate(Operator::Add, A0, A0, -1),
                Op::Binary(Operator::BitOr, A0, A0, byte),
            ],
        };
        self.add_function(
            name,
            &[&before[..], &call, result, &[Op::Immediate(Operator::Add, sp, sp, 16), Op::Return]].concat(),
        );
    }
}
