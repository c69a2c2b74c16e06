//! A program means what gcc makes of it: as three-address code, on our RISC-V machine, and under qemu.

mod generator;

use std::fs;

use crate::{json, run};

const INPUT: &str = "-42 3.75\n";

fn succeed(program: &str, arguments: &[&str]) {
    let ran = run(program, arguments, b"");
    assert_eq!(ran.status, 0, "{program}: {}", ran.err);
}

fn agrees(source: &str, optimise: &str) {
    let folder = tempfile::tempdir().unwrap();
    let [c, native, assembly, object, linked] =
        ["p.c", "native", "p.s", "p.o", "linked"].map(|name| folder.path().join(name).to_str().unwrap().to_string());
    fs::write(&c, source).unwrap();
    succeed("gcc", &["-w", "-fwrapv", "-ffp-contract=off", &c, "-o", &native]);
    let wanted = run(&native, &[], INPUT.as_bytes());
    for options in [["on=tac", "optimise=no"], ["on=tac", "optimise=yes"], ["on=riscv", optimise]] {
        let result = &json(
            "program - --view run",
            &["--input", INPUT, "--set", options[0], "--set", options[1]],
            source,
        )["results"][0];
        assert!(
            result["output"] == wanted.out && result["status"] == wanted.status,
            "{options:?}\n{source}\n{result}\n{}{}",
            wanted.out,
            wanted.status
        );
    }
    fs::write(&assembly, json("program - --view assembly", &["--set", optimise], source)["source"].as_str().unwrap())
        .unwrap();
    succeed("riscv64-linux-gnu-as", &["-march=rv32imf", "-mabi=ilp32f", &assembly, "-o", &object]);
    succeed("riscv64-linux-gnu-ld", &["-m", "elf32lriscv", &object, "-o", &linked]);
    let emulated = run("qemu-riscv32", &[&linked], INPUT.as_bytes());
    assert_eq!((emulated.out, emulated.status), (wanted.out, wanted.status), "{source}");
}

/// `PROGRAMS=2000` makes it a long run.
#[test]
fn random_programs_do_what_gcc_makes_of_them() {
    for seed in 0..std::env::var("PROGRAMS").map_or(6, |count| count.parse().unwrap()) {
        agrees(&generator::program(seed), ["optimise=no", "optimise=yes"][seed as usize % 2]);
    }
}

#[test]
fn the_edges_of_numbers_are_as_gcc_has_them() {
    let numbers = "int least = -2147483648, all = 0xFFFFFFFF;\nfloat zero = 0, large = 3e38f, small = 1e-6f;";
    agrees(
        &format!("{numbers}\nint main() {{ printf(\"%d %d %f %f %.9f\", least, all, -zero, large, small); }}")
            .replace("int least", "#include <stdio.h>\nint least"),
        "optimise=no",
    );
}
