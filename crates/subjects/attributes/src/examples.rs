//! Examples of definitions and schemes.

use lextern_worksheet::Kind;
use lextern_worksheet::subject::{Example, Point, example, point};

use crate::{definition, evaluate, intermediate, key, say, scheme};

const CALCULATOR: &str = "L → E n { print(E.val) }
E → E₁ + T { E.val = E₁.val + T.val }
E → T { E.val = T.val }
T → T₁ * F { T.val = T₁.val * F.val }
T → F { T.val = F.val }
F → ( E ) { F.val = E.val }
F → digit { F.val = digit.lexval }";

const DECLARATIONS: &str = "D → T L { L.in = T.type }
T → int { T.type = integer }
T → real { T.type = real }
L → L₁ , id { L₁.in = L.in; addtype(id.entry, L.in) }
L → id { addtype(id.entry, L.in) }";

const BINARY: &str = "S → L₁ . L₂ { S.val = L₁.val + L₂.val; L₁.pos = 0; L₂.pos = -L₂.len }
L → L₁ B { L.val = L₁.val + B.val * 2^L.pos; L.len = L₁.len + 1; L₁.pos = L.pos + 1 }
L → B { L.val = B.val * 2^L.pos; L.len = 1 }
B → 0 { B.val = 0 }
B → 1 { B.val = 1 }";

const POSTFIX: &str = "E → T R
R → + T { print('+') } R₁
R → - T { print('-') } R₁
R → ε
T → num { print(num.lexval) }";

const COUNTING: &str = "E → E₁ + T { E.c = E₁.c + T.c; E.v = E₁.v + T.v; E.o = E₁.o + 1 }
E → T { E.c = T.c; E.v = T.v; E.o = 0 }
T → num { T.c = 1; T.v = 0 }
T → id { T.c = 0; T.v = 1 }";

const NODES: &str = "E → E₁ + T { E.node = mknode('+', E₁.node, T.node) }
E → E₁ - T { E.node = mknode('-', E₁.node, T.node) }
E → T { E.node = T.node }
T → id { T.node = mkleaf(id, id.entry) }
T → num { T.node = mkleaf(num, num.lexval) }";

const TYPES: &str = "P → D ; E { P.type = E.type }
D → id : T { addtype(id.entry, T.type) }
T → int { T.type = integer }
T → array [ num ] of T₁ { T.type = array(num.lexval, T₁.type) }
E → id { E.type = lookup(id.entry) }
E → num { E.type = integer }
E → E₁ + num { E.type = if E₁.type == integer then integer else type_error }";

const ASSIGNMENT: &str = "S → id = E { gen(id.lexeme, '=', E.addr) }
E → E₁ + T { E.addr = newtemp(); gen(E.addr, '=', E₁.addr, '+', T.addr) }
E → T { E.addr = T.addr }
T → - T₁ { T.addr = newtemp(); gen(T.addr, '=', minus, T₁.addr) }
T → id { T.addr = id.entry }";

const SUMS_AND_PRODUCTS: &str = "S → id = E { gen(id.lexeme, '=', E.addr) }
E → E₁ + T { E.addr = newtemp(); gen(E.addr, '=', E₁.addr, '+', T.addr) }
E → E₁ - T { E.addr = newtemp(); gen(E.addr, '=', E₁.addr, '-', T.addr) }
E → T { E.addr = T.addr }
T → T₁ * F { T.addr = newtemp(); gen(T.addr, '=', T₁.addr, '*', F.addr) }
T → F { T.addr = F.addr }
F → ( E ) { F.addr = E.addr }
F → id { F.addr = id.entry }";

const JUMPS: &str = "P → S { backpatch(S.next, nextquad) }
S → if B then M S₁ fi { backpatch(B.true, M.quad); S.next = merge(B.false, S₁.next) }
S → if B then M₁ S₁ N else M₂ S₂ fi {
    backpatch(B.true, M₁.quad); backpatch(B.false, M₂.quad); S.next = merge(S₁.next, N.next, S₂.next) }
S → while M₁ B do M₂ S₁ {
    backpatch(S₁.next, M₁.quad); backpatch(B.true, M₂.quad); S.next = B.false; gen('goto', M₁.quad) }
S → id₁ := id₂ + id₃ { gen(id₁.lexeme, '=', id₂.lexeme, '+', id₃.lexeme); S.next = makelist() }
B → B₁ or M T { backpatch(B₁.false, M.quad); B.true = merge(B₁.true, T.true); B.false = T.false }
B → T { B.true = T.true; B.false = T.false }
T → T₁ and M F { backpatch(T₁.true, M.quad); T.true = F.true; T.false = merge(T₁.false, F.false) }
T → F { T.true = F.true; T.false = F.false }
F → not F₁ { F.true = F₁.false; F.false = F₁.true }
F → ( B ) { F.true = B.true; F.false = B.false }
F → id₁ < id₂ {
    F.true = makelist(nextquad); F.false = makelist(nextquad + 1)
    gen('if', id₁.lexeme, '<', id₂.lexeme, 'goto _'); gen('goto _') }
M → ε { M.quad = nextquad }
N → ε { N.next = makelist(nextquad); gen('goto _') }";

const PRODUCTS: &str = "T → F R { R.inh = F.val; T.val = R.syn }
R → * F R₁ { R₁.inh = R.inh * F.val; R.syn = R₁.syn }
R → ε { R.syn = R.inh }
F → digit { F.val = digit.lexval }";

const TWO_READINGS: &str = "E → E₁ + E₂ { E.val = E₁.val + E₂.val }
E → E₁ * E₂ { E.val = E₁.val * E₂.val }
E → num { E.val = num.lexval }";

pub const EXAMPLES: &[Example] = &[
    example(say::example_calculator, Kind::ATTRIBUTES, evaluate::VIEW.view, CALCULATOR, &["3*5+4n"]),
    example(say::example_declarations, Kind::ATTRIBUTES, evaluate::DEPENDENCIES.view, DECLARATIONS, &["real a, b, c"]),
    Example {
        options: &[(key::EVALUATION, "fixed")],
        ..example(say::example_binary, Kind::ATTRIBUTES, evaluate::VIEW.view, BINARY, &["10.01"])
    },
    Example {
        options: &[(key::EVALUATION, "depth-first")],
        ..example(say::example_infix, Kind::ATTRIBUTES, evaluate::VIEW.view, POSTFIX, &["9-5+2"])
    },
    example(say::example_counting, Kind::ATTRIBUTES, evaluate::VIEW.view, COUNTING, &["x + 1 + y"]),
    example(say::example_mknode, Kind::ATTRIBUTES, evaluate::VIEW.view, NODES, &["a - 4 + c"]),
    example(
        say::example_type_checking,
        Kind::ATTRIBUTES,
        evaluate::VIEW.view,
        TYPES,
        &["n : int ; n + 1", "a : array [8] of int ; a + 1"],
    ),
    example(say::example_three_address, Kind::ATTRIBUTES, evaluate::VIEW.view, ASSIGNMENT, &["a = b + - c"]),
    example(
        say::example_dag,
        Kind::ATTRIBUTES,
        intermediate::VIEW.view,
        SUMS_AND_PRODUCTS,
        &["x = a * (b - c) + (b - c)"],
    ),
    example(
        say::example_backpatch,
        Kind::ATTRIBUTES,
        intermediate::VIEW.view,
        JUMPS,
        &["while a < b or c < d do a := a + c"],
    ),
    Example {
        options: &[(key::EVALUATION, "lr")],
        ..example(say::example_value_stack, Kind::ATTRIBUTES, evaluate::VIEW.view, CALCULATOR, &["3*5n"])
    },
    Example {
        options: &[(key::EVALUATION, "ll")],
        ..example(say::example_during_ll, Kind::ATTRIBUTES, evaluate::VIEW.view, PRODUCTS, &["3*5"])
    },
    Example {
        options: &[(key::TREE, "1")],
        ..example(say::example_seven_or_nine, Kind::ATTRIBUTES, evaluate::VIEW.view, TWO_READINGS, &["1 + 2 * 3"])
    },
    example(say::example_classify, Kind::ATTRIBUTES, definition::VIEW.view, PRODUCTS, &["3*5"]),
    example(say::example_to_scheme, Kind::ATTRIBUTES, scheme::VIEW.view, PRODUCTS, &["3*5"]),
    example(say::example_scheme_recursion, Kind::ATTRIBUTES, scheme::TRANSFORM.view, CALCULATOR, &["3*5+4n"]),
];

pub const HELP: &[Point] = &[
    point(
        Kind::ATTRIBUTES,
        say::help_attributes_rules,
        "E -> E1 + num { E.v = E1.v + num.lexval }\nE -> num { E.v = num.lexval }",
        "1 + 2",
    ),
    point(Kind::ATTRIBUTES, say::help_attributes_scheme, "S -> a { print('x') } S1\nS -> b", "a a b"),
];
