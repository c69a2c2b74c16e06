//! The exercises on programs, from easy to hard. Links and progress hold their ids.

use lextern_practice::Exercises;
use lextern_practice::library::{Chapter, Problem};
use lextern_worksheet::Request;

use crate::examples::of;
use crate::prelude::*;

pub const EXERCISES: Exercises = Exercises { problems: PROBLEMS, task, ..Exercises::NONE };

const PROGRAM: Chapter = Chapter(8, say::chapter_program);

#[rustfmt::skip]
const PROBLEMS: &[Problem] = &[
    PROGRAM.problem("phases-program", 1, of(say::example_all_phases, "phases", "area = (top + bottom) * height / 2")),
    PROGRAM.problem("offsets-program", 1, of(say::exercise_offsets, "scopes", "int count;\nfloat weights[5];\nint grid[2][3];\nfloat total;")),
    PROGRAM.problem("types-program", 1, of(say::example_conversions, "types", "int n, k;\nfloat x;\nx = n / k + x * n;")),
    PROGRAM.problem("loop-program", 1, of(say::exercise_loop, "run", "int s = 0;\nfor (int i = 1; i < 4; i++)\n    s = s * 2 + i;")),
    PROGRAM.problem("hiding-program", 2, of(say::example_hiding, "scopes", "int a;\nint f(int b) {\n    int c = a;\n    {\n        int a = b;\n        c = a;\n    }\n    {\n        int b = a;\n        return b + c;\n    }\n}")),
    PROGRAM.problem("arrays-program", 2, of(say::exercise_array_types, "types", "float m[2][3];\nint v[4];\nint i;\ni = m[v[i]][1] > i;")),
    PROGRAM.problem("jumps-program", 2, of(say::example_short_circuit_code, "tac", "if (a < b || c < d && e < f) x = 1;\nwhile (!(x > 9 && a != 0)) x = x + a;")),
    PROGRAM.problem("address-program", 2, of(say::example_element_address, "tac", "int m[4][6], v[9];\nint i, j;\nv[j] = 0;\nj = m[i][2];")),
    PROGRAM.problem("frames-program", 2, of(say::example_frames, "assembly", "int last(int n) {\n    int v[5];\n    v[4] = n;\n    return v[4];\n}\nint main() { return last(2); }")),
    PROGRAM.problem("calls-program", 3, of(say::exercise_call_types, "types", "int round(float x) { return x + 0.5; }\nfloat mean(int a, int b) { return (a + b) / 2; }\nint main() { return round(mean(1, 2.5)) * 1.0 > 1; }")),
    PROGRAM.problem("recursion-program", 3, of(say::example_recursion, "run", "int gcd(int a, int b) {\n    if (b == 0) return a;\n    return gcd(b, a % b);\n}\nint main() { return gcd(84, 36) + 1; }")),
];

/// How an examiner asks for the steps of each view.
fn task(request: &Request) -> Option<Message> {
    Some(match (request.kind == Kind::PROGRAM).then(|| request.view.name())? {
        "phases" => say::task_phases(),
        "scopes" => say::task_scopes(),
        "types" => say::task_types(),
        "tac" => say::task_translation(),
        "assembly" => say::task_frames(),
        _ => say::task_program_run(),
    })
}
