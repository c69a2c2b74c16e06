//! The exercises that are worked step by step on a fixed text, from easy to hard. Links and progress hold their ids.

use lextern_practice::library::{Chapter, Problem};
use lextern_worksheet::subject::{Example, Words, example};
use lextern_worksheet::{Kind, View};

use crate::{key, say};

const TRANSLATION: Chapter = Chapter(6, say::chapter_translation);

const SUMS: &str = "E → E₁ - T { E.val = E₁.val - T.val }
E → T { E.val = T.val }
T → T₁ * num { T.val = T₁.val * num.lexval }
T → num { T.val = num.lexval }";

const BITS: &str = "N → N₁ B { N.val = 2 * N₁.val + B.val; N.len = N₁.len + 1 }
N → B { N.val = B.val; N.len = 1 }
B → 0 { B.val = 0 }
B → 1 { B.val = 1 }";

const DIFFERENCES: &str = "E → num R { R.inh = num.lexval; E.val = R.syn }
R → - num R₁ { R₁.inh = R.inh - num.lexval; R.syn = R₁.syn }
R → ε { R.syn = R.inh }";

const DEPTHS: &str = "P → S { S.depth = 0; P.most = S.most }
S → ( S₁ ) { S₁.depth = S.depth + 1; S.most = S₁.most }
S → a { S.most = S.depth }";

const ARRAYS: &str = "T → int C { C.base = integer; T.type = C.type }
C → [ num ] C₁ { C₁.base = C.base; C.type = array(num.lexval, C₁.type) }
C → ε { C.type = C.base }";

const ASSIGNMENTS: &str = "S → id = E { gen(id.lexeme, '=', E.addr) }
E → E₁ + T { E.addr = newtemp(); gen(E.addr, '=', E₁.addr, '+', T.addr) }
E → T { E.addr = T.addr }
T → T₁ * id { T.addr = newtemp(); gen(T.addr, '=', T₁.addr, '*', id.lexeme) }
T → id { T.addr = id.lexeme }";

const fn of(title: Words, view: &'static str, source: &'static str, inputs: &'static [&'static str]) -> Example {
    example(title, Kind::ATTRIBUTES, View(view), source, inputs)
}

#[rustfmt::skip]
pub const PROBLEMS: &[Problem] = &[
    TRANSLATION.problem("sums-evaluate", 1, of(say::example_calculator, "evaluate", SUMS, &["9 - 2 * 3 - 1"])),
    TRANSLATION.problem("binary-evaluate", 1, of(say::exercise_bits, "evaluate", BITS, &["101"])),
    TRANSLATION.problem("depths-classify", 1, of(say::example_classify, "attributes", DEPTHS, &[])),
    TRANSLATION.problem("differences-evaluate", 2, of(say::exercise_inherited, "evaluate", DIFFERENCES, &["9 - 5 - 2"])),
    TRANSLATION.problem("depths-dependencies", 2, of(say::view_dependencies, "dependencies", DEPTHS, &["( ( a ) )"])),
    TRANSLATION.problem("assignment-quadruples", 2, of(say::example_three_address, "code", ASSIGNMENTS, &["x = a + b * c + d"])),
    TRANSLATION.problem("arrays-evaluate", 3, of(say::exercise_array_type, "evaluate", ARRAYS, &["int [ 2 ] [ 3 ]"])),
    TRANSLATION.problem("stack-evaluate", 3, Example { options: &[(key::EVALUATION, "lr")], ..of(say::example_value_stack, "evaluate", SUMS, &["8 - 2 * 3"]) }),
];
