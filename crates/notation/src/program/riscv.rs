//! Assembly as the GNU assembler takes it.

use lextern_core::riscv::{Assembly, Op, Register, Symbol};
use lextern_core::tac::{Operator, Unary};

fn mnemonic(operator: Operator) -> &'static str {
    [
        "add", "sub", "mul", "div", "rem", "and", "or", "xor", "sll", "sra", "and", "or", "lt", "le", "gt", "ge", "eq",
        "ne",
    ][operator as usize]
}

/// A full stop stands for a prime, and follows a name that could be taken for a register.
pub fn symbol(assembly: &Assembly, symbol: Symbol) -> String {
    let name = assembly.name(symbol);
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_register = ["zero", "ra", "sp", "gp", "tp", "fp"].contains(&name)
        || (stem != name && ["x", "a", "s", "t", "f", "v", "fa", "fs", "ft"].contains(&stem));
    name.replace('\'', ".") + if is_register { "." } else { "" }
}

pub fn instruction(assembly: &Assembly, op: Op) -> String {
    let (name, word) =
        (|of: Symbol| symbol(assembly, of), |register: Register| if register.is_real() { "f" } else { "" });
    let whole = |operator: Operator| if operator == Operator::Less { "slt" } else { mnemonic(operator) };
    match op {
        Op::Label(label) => format!("{}:", name(label)),
        Op::Binary(operator, to, left, right) if left.is_real() => {
            format!("f{}.s {to}, {left}, {right}", mnemonic(operator))
        }
        Op::Binary(operator, to, left, right) => format!("{} {to}, {left}, {right}", whole(operator)),
        Op::Immediate(operator, to, left, number) => format!("{}i {to}, {left}, {number}", whole(operator)),
        Op::Unary(Unary::ToWhole, to, from) => format!("fcvt.w.s {to}, {from}, rtz"),
        Op::Unary(Unary::Minus, to, from) if to.is_real() => format!("fneg.s {to}, {from}"),
        Op::Unary(operator, to, from) => {
            format!("{} {to}, {from}", ["neg", "seqz", "not", "fcvt.s.w"][operator as usize])
        }
        Op::Move(to, from) => format!(
            "{} {to}, {from}",
            ["mv", "fmv.x.w", "fmv.w.x", "fmv.s"][2 * usize::from(to.is_real()) + usize::from(from.is_real())]
        ),
        Op::Constant(to, number) => format!("li {to}, {number}"),
        Op::Address(to, global) => format!("la {to}, {}", name(global)),
        Op::Load(to, offset, base) => format!("{}lw {to}, {offset}({base})", word(to)),
        Op::Store(from, offset, base) => format!("{}sw {from}, {offset}({base})", word(from)),
        Op::Branch(relation, left, right, target) => {
            format!("b{} {left}, {right}, {}", mnemonic(relation), name(target))
        }
        Op::Jump(target) => format!("j {}", name(target)),
        Op::Call(callee) => format!("call {}", name(callee)),
        Op::Return => "ret".into(),
        Op::SystemCall => "ecall".into(),
    }
}

/// Of the first of the lines, in what [`print`] gives.
pub const FIRST_ROW: usize = 3;

/// `remark` may give a comment for the line with an index. Nothing sets `gp`, so the linker may not use that.
pub fn print(assembly: &Assembly, remark: impl Fn(usize) -> Option<String>) -> String {
    let mut text = String::from("    .option norelax\n    .text\n    .globl _start\n");
    for (at, line) in assembly.lines.iter().enumerate() {
        let (indent, written) =
            (if matches!(line.op, Op::Label(_)) { "" } else { "    " }, instruction(assembly, line.op));
        text += &remark(at)
            .map_or_else(|| format!("{indent}{written}\n"), |remark| format!("{indent}{written:28} # {remark}\n"));
    }
    text += if assembly.globals.is_empty() { "" } else { "    .bss\n    .align 2\n" };
    text.extend(
        assembly.globals.iter().map(|&(global, size, _)| format!("{}:\n    .zero {size}\n", symbol(assembly, global))),
    );
    text
}
