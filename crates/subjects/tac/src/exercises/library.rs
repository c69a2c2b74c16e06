//! The exercises with fixed code, from easy to hard. Links and progress hold their ids.

use lextern_practice::Ask;
use lextern_practice::library::{Chapter, Design, Problem, design};
use lextern_worksheet::Kind;

use crate::examples::of;
use crate::{key, say};

pub const CODE: Chapter = Chapter(7, say::chapter_code);

const MAXIMUM: &str = "    read n\n    m = v[0]\n    i = 1\nL1: if i >= n goto L3\n    t1 = v[i]\n    if t1 <= m goto L2\n    m = t1\nL2: i = i + 1\n    goto L1\nL3: print m";
const POWER: &str =
    "    read x\n    read n\n    p = 1\nL1: if n == 0 goto L2\n    p = p * x\n    n = n - 1\n    goto L1\nL2: print p";
const DIAMOND: &str = "    a = x + y\n    if a > z goto L1\n    b = x * z\n    x = b\n    goto L2\nL1: c = x * z\nL2: d = x + y\n    e = x * z";
const STRAIGHT: &str = "t1 = p + q\nt2 = p - r\nq = t1 * t2\nt3 = p - r\ns = q + t3";

#[rustfmt::skip]
pub const PROBLEMS: &[Problem] = &[
    CODE.problem("forms-code", 1, of(say::task_forms, "forms", "y = -a * (b + c) - d", &[])),
    CODE.problem("next-use-code", 1, of(say::task_next_use, "next-use", STRAIGHT, &[])),
    CODE.problem("dag-code", 1, of(say::task_value_numbers, "dag", STRAIGHT, &[])),
    CODE.problem("ershov-code", 1, of(say::task_ershov, "ershov", "a * (b + c) - (d - e) / (f + g)", &[])),
    CODE.problem("reaching-code", 2, of(say::analysis_reaching, "flow", POWER, &[(key::ANALYSIS, "reaching")])),
    CODE.problem("available-code", 2, of(say::analysis_available, "flow", DIAMOND, &[(key::ANALYSIS, "available")])),
    CODE.problem("chains-code", 2, of(say::task_chains, "chains", POWER, &[])),
    CODE.problem("target-code", 2, of(say::example_target, "target", STRAIGHT, &[(key::K, "2")])),
    CODE.problem("loops-code", 2, of(say::task_loops, "loops", "ENTRY -> 1 -> 2 -> 3\n3 -> 2, 4\n4 -> 5, 6\n5 -> 4, 1\n6 -> EXIT", &[])),
    CODE.problem("busy-code", 3, of(say::analysis_busy, "flow", DIAMOND, &[(key::ANALYSIS, "busy")])),
    CODE.problem("ssa-code", 3, of(say::task_into_ssa, "ssa", MAXIMUM, &[])),
];

const fn to_optimise(
    id: &'static str,
    level: usize,
    source: &'static str,
    about: fn() -> lextern_worksheet::Message,
) -> Design {
    design(id, CODE, level, Ask::Optimised, (Kind::TAC, source), about)
}

#[rustfmt::skip]
pub const DESIGNS: &[Design] = &[
    to_optimise("constants-optimised", 1, "read r\nk = 3\nt1 = k + 4\nt2 = t1 * 1\nt3 = r * t2\nt4 = t3 + 0\nprint t4", say::pass_fold),
    to_optimise("copies-optimised", 1, "read a\nb = a\nc = b + 1\nd = c\ne = d * b\nf = e - a\nprint e", say::pass_copies),
    to_optimise("shared-optimised", 2, "read x\nread y\nt1 = x * y\nt2 = t1 + x\nx = x + 1\nt3 = x * y\nt4 = y * x\nt5 = t3 + t4\nt6 = t5 - t2\nprint t6", say::pass_subexpressions),
    to_optimise("jumps-optimised", 2, "    read a\n    read b\n    t1 = a < b\n    if t1 goto L1\n    goto L2\nL1: a = b\n    goto L3\nL2: goto L3\nL3: print a", say::pass_jumps),
    to_optimise("stores-optimised", 3, "read i\nread j\nt1 = 4 * i\nv[t1] = i\nt2 = 4 * i\nx = v[t2]\nt3 = 4 * j\nv[t3] = 7\nt4 = 4 * i\ny = v[t4]\nt5 = x + y\nprint t5", say::code_with_stores),
    to_optimise("motion-optimised", 3, "    read n\n    read d\n    s = 0\nL1: if n <= 0 goto L2\n    t1 = d * d\n    t2 = 100 / d\n    t3 = t1 + t2\n    s = s + t3\n    n = n - 1\n    goto L1\nL2: print s", say::pass_motion),
];
