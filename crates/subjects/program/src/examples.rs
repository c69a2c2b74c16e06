//! Examples of programs, and the help on the language.

use lextern_worksheet::subject::{Example, Point, example, point};
use lextern_worksheet::{Kind, Message, View};

use crate::{key, say};

const HIDING: &str = "int x;
float scale[4];
int main() {
    int y = x;
    {
        float x = 1.5;
        scale[y] = x;
    }
    return x + y;
}";

const MIXED: &str = "int n = 7;\nfloat v[3];\nn = v[1] * 2 + n / 2;";

const JUMPS: &str = "while (i < n && (k > 0 || i == 0)) {
    k = k - i;
    i++;
}";

const MATRIX: &str = "int m[3][5];\nint i, j, x;\nx = m[i][j] + 1;";

const POWER: &str = "int power(int base, int n) {
    int p = 1;
    while (n-- > 0)
        p *= base;
    return p;
}
int main() { return power(3, 4); }";

const FIBONACCI: &str = "int fib(int n) {
    if (n < 2) return n;
    return fib(n - 1) + fib(n - 2);
}
int main() {
    output(fib(input()));
    return 0;
}";

const OVERRUN: &str = "int squares[4];
int main() {
    for (int i = 0; i <= 4; i++)
        squares[i] = i * i;
    return 0;
}";

pub const fn of(title: fn() -> Message, view: &'static str, source: &'static str) -> Example {
    example(title, Kind::PROGRAM, View(view), source, &[])
}

pub const EXAMPLES: &[Example] = &[
    of(say::example_all_phases, "phases", "position = initial + rate * 60"),
    of(say::example_hiding, "scopes", HIDING),
    of(say::example_conversions, "types", MIXED),
    of(say::example_short_circuit_code, "tac", JUMPS),
    of(say::example_element_address, "tac", MATRIX),
    Example { options: &[(key::OPTIMISE, "yes")], ..of(say::example_frames, "assembly", POWER) },
    Example { inputs: &["3"], ..of(say::example_recursion, "run", FIBONACCI) },
    Example { options: &[(key::ON, "riscv")], ..of(say::example_machine, "run", POWER) },
    of(say::example_overrun, "run", OVERRUN),
];

#[rustfmt::skip]
pub const HELP: &[Point] = &[
    point(Kind::PROGRAM, say::help_program_language, "int main() {\n    float v[2] = {1.5, 2};\n    return v[0] * v[1];\n}", ""),
    point(Kind::PROGRAM, say::help_program_console, "int main() {\n    int n;\n    scanf(\"%d\", &n);\n    printf(\"%d\\n\", n * n);\n}", "12"),
    point(Kind::PROGRAM, say::help_program_bare, "if (a < b) max = b; else max = a;", ""),
];
