//! Three-address code means what C does: gcc runs the same random programs.

use std::fs;

use crate::{json, run};

const NAMES: [&str; 4] = ["a", "b", "c", "d"];
const NUMBERS: [&str; 7] = ["0", "1", "-3", "7", "31", "2147483647", "-2000000000"];
const OPERATORS: [&str; 18] =
    ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", "&&", "||", "<", "<=", ">", ">=", "==", "!="];

/// Each line as three-address code, and as C. Jumps only go forward.
fn line(random: &mut fastrand::Rng, number: usize, count: usize) -> [String; 2] {
    let mut operand = || *if random.bool() { random.choice(&NAMES) } else { random.choice(&NUMBERS) }.unwrap();
    let (y, z, x) = (operand(), operand(), *random.choice(&NAMES).unwrap());
    let (operator, target) = (*random.choice(&OPERATORS).unwrap(), random.usize(number + 1..=count.min(number + 4)));
    let same = |text: String| [text.clone(), text];
    match (random.u8(..8), operator) {
        (0, _) => [format!("if {y} < {z} goto L{target}"), format!("if ({y} < {z}) goto L{target}")],
        (1, _) => [format!("print {x}"), format!("printf(\"%d\\n\", {x})")],
        (2, _) => same(format!("{x} = {} {y}", random.choice(["-", "!", "~"]).unwrap())),
        (3, _) => same(format!("v[{y} & 7] = {z}; {x} = v[{x} & 7]")),
        (4, _) => same(format!("{x} = (int) ((float) ({y} % 1000) / 2.5 + 0.25)")),
        (_, "/" | "%") => same(format!("{x} = {y} {operator} (({z} & 255) + 1)")),
        (_, "<<" | ">>") => same(format!("{x} = {y} {operator} ({z} & 31)")),
        _ => same(format!("{x} = {y} {operator} {z} {} {x}", random.choice(["+", "*", "<", "&", "==", "|"]).unwrap())),
    }
}

#[test]
fn a_run_prints_what_gcc_makes_of_it_and_so_does_the_optimised_code() {
    let (mut random, count, folder) = (fastrand::Rng::with_seed(33), 1500, tempfile::tempdir().unwrap());
    let (mut code, mut c) = (
        "read a\nread b\n".to_string(),
        "#include <stdio.h>\nint v[8];\nint main() { int a = 5, b = -9, c = 0, d = 0;\n".to_string(),
    );
    for number in 0..count {
        let [ours, theirs] = line(&mut random, number, count);
        code += &format!("L{number}: {ours}\n");
        c += &format!("L{number}: {theirs};\n");
    }
    let (code, program) = (format!("{code}L{count}:"), folder.path().join("program").to_str().unwrap().to_string());
    fs::write(format!("{program}.c"), format!("{c}L{count}: return 0; }}")).unwrap();
    let compiled =
        run("gcc", &["-w", "-fwrapv", "-fsingle-precision-constant", &format!("{program}.c"), "-o", &program], b"");
    assert_eq!(compiled.status, 0, "{}", compiled.err);
    let wanted = serde_json::json!(Vec::from_iter(run(&program, &[], b"").out.lines()));
    assert!(wanted.as_array().unwrap().len() > 100);
    for source in [json("tac - --view optimise", &[], &code)["source"].as_str().unwrap(), &code] {
        assert_eq!(json("tac - --view run", &["--input", "5 -9"], source)["results"][0]["output"], wanted);
    }
}
