//! Examples of three-address code.

use lextern_worksheet::subject::{Example, Point, example, point};
use lextern_worksheet::{Key, Kind, Message, View};

use crate::{key, say};

const ODD_SQUARES: &str = "    read n
    s = 0
    i = 1
L1: if i > n goto L3
    t1 = i % 2
    if t1 == 0 goto L2
    t2 = i * i
    s = s + t2
L2: i = i + 1
    goto L1
L3: print s";

const GCD: &str = "func gcd(a, b)
    if b == 0 goto L1
    t1 = a % b
    param b
    param t1
    t2 = call gcd, 2
    return t2
L1: return a
func main()
    read x
    param x
    param 12
    y = call gcd, 2
    print y";

const QUADRUPLES: &str = "100 (j<, a, b, 102)
101 (j, _, _, 107)
102 (j>, c, 0, 104)
103 (j, _, _, 107)
104 (+, a, c, T1)
105 (:=, T1, _, a)
106 (j, _, _, 100)
107 (-, a, b, T2)
108 (:=, T2, _, x)";

const ONE_BLOCK: &str = "t1 = a - b
t2 = a * c
t3 = t1 + t2
a = d
t4 = a * c
b = t3 - t4";

const SHARED: &str = "t1 = x + y
p = t1 * z
t2 = y + x
t3 = t2 * z
x = z - w
q = t3 + x
t4 = x / 2";

const FIGURE: &str = "B1: x = n
    y = 1
    z = 0
B2: y = y * x
    x = x - 1
B3: z = y
B4: x = x - z
ENTRY -> B1 -> B2
B2 -> B3, B4
B3 -> B4
B4 -> B2, EXIT";

const BRANCHES: &str = "    x = a + b
    y = a * b
L1: if y <= x goto L2
    a = a + 1
    x = a + b
    goto L1
L2: z = a * b";

const BOTH_WAYS: &str = "    k = 4
    if a > b goto L1
    x = b - a
    y = k * 2
    goto L2
L1: y = k + 4
    x = b - a
L2: z = y * k
    w = a + x";

const NESTED: &str = "ENTRY -> 1 -> 2
2 -> 3, 8
3 -> 4, 5
4 -> 6
5 -> 6
6 -> 3, 7
7 -> 2
8 -> EXIT";

const TWO_ENTRIES: &str = "    read a
    if a > 0 goto L2
L1: a = a + 2
L2: a = a - 1
    if a < 9 goto L1
    print a";

const SWAP: &str = "    read n
L1: a₁ = φ(1, b₁)
    b₁ = φ(2, a₁)
    n₁ = φ(n, n₂)
    n₂ = n₁ - 1
    if n₂ > 0 goto L1
    print a₁";

const TIDIED: &str = "read x
a = 4
b = a * 2
c = x + b
d = x + b
e = c * d
f = e - 1
g = e * 1
print g";

const ROW: &str = "    read k
    i = 0
L1: if i >= 10 goto L2
    t1 = k + 1
    t2 = 4 * i
    t3 = v[t2]
    t4 = t3 + t1
    t5 = 4 * i
    v[t5] = t4
    i = i + 1
    goto L1
L2: t6 = v[36]
    print t6";

const PRESSURE: &str = "read a
read b
c = a + b
d = c * a
e = d - b
f = e + c
g = f * d
print g";

/// With no inputs.
pub const fn of(
    title: fn() -> Message,
    view: &'static str,
    source: &'static str,
    options: &'static [(Key, &'static str)],
) -> Example {
    Example { options, ..example(title, Kind::TAC, View(view), source, &[]) }
}

#[rustfmt::skip]
pub const EXAMPLES: &[Example] = &[
    example(say::example_odd_squares, Kind::TAC, View("blocks"), ODD_SQUARES, &["5"]),
    of(say::example_forms, "forms", "x = (a - b) * -c + v[i]", &[]),
    of(say::example_quadruples, "blocks", QUADRUPLES, &[]),
    of(say::view_next_use, "next-use", ONE_BLOCK, &[]),
    of(say::example_block_dag, "dag", SHARED, &[(key::LIVE, "p,q")]),
    of(say::analysis_live, "flow", ODD_SQUARES, &[]),
    of(say::analysis_reaching, "flow", FIGURE, &[(key::ANALYSIS, "reaching"), (key::SETS, "bits")]),
    of(say::analysis_available, "flow", BRANCHES, &[(key::ANALYSIS, "available")]),
    of(say::analysis_busy, "flow", BOTH_WAYS, &[(key::ANALYSIS, "busy")]),
    of(say::analysis_constants, "flow", BOTH_WAYS, &[(key::ANALYSIS, "constants")]),
    of(say::view_chains, "chains", FIGURE, &[]),
    of(say::example_dominators, "dominators", NESTED, &[]),
    of(say::example_nested_loops, "loops", NESTED, &[]),
    of(say::example_two_entries, "loops", TWO_ENTRIES, &[]),
    of(say::example_ssa, "ssa", ODD_SQUARES, &[]),
    of(say::example_swap, "out-of-ssa", SWAP, &[]),
    of(say::example_tidied, "optimise", TIDIED, &[]),
    of(say::example_loop_optimised, "optimise", ROW, &[]),
    of(say::example_colouring, "registers", PRESSURE, &[]),
    of(say::example_spilling, "registers", PRESSURE, &[(key::K, "2")]),
    of(say::view_ershov, "ershov", "(a + b) * (c - d) - e * (f + g)", &[(key::K, "2")]),
    of(say::example_target, "target", ONE_BLOCK, &[]),
    example(say::example_gcd, Kind::TAC, View("run"), GCD, &["18", "35"]),
];

#[rustfmt::skip]
pub const HELP: &[Point] = &[
    point(Kind::TAC, say::help_code_labels, "    i = 0\nL1: v[i] = i\n    i = i + 1\n    if i < n goto L1", "n=3"),
    point(Kind::TAC, say::help_code_numbers, "(1) x := 1\n(2) x := x * 2\n(3) if x < 9 goto (2)", ""),
    point(Kind::TAC, say::help_code_tuples, "100 (j<, a, b, 102)\n101 (:=, b, _, a)\n102 (+, a, 1, x)", "a=1 b=2"),
    point(Kind::TAC, say::help_code_figure, "B1: x = 1\nB2: x = x + y\n    if x < 9\nB1 -> B2\nB2 -> B2, EXIT", "y=3"),
    point(Kind::TAC, say::help_code_calls, "func twice(x)\n    t1 = x + x\n    return t1\nfunc main()\n    read n\n    param n\n    y = call twice, 1\n    print y", "21"),
];
