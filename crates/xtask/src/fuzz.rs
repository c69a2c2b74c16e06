//! Fuzzing by libFuzzer, with the flags that cargo-fuzz uses where there is no sanitizer, so stable Rust will do.

use anyhow::{Context, Result};

use crate::shell::{command, output, run};
use crate::system;

const FLAGS: &str = "-Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-level=3 \
    -Cllvm-args=-sanitizer-coverage-inline-8bit-counters -Cllvm-args=-sanitizer-coverage-pc-table \
    -Cllvm-args=-sanitizer-coverage-trace-compares";
const READERS: [&str; 15] = [
    "regex",
    "automaton",
    "lexer",
    "lex",
    "grammar",
    "yacc",
    "attributes",
    "tac",
    "program",
    "pda",
    "turing",
    "transducer",
    "file",
    "link",
    "homework",
];

/// Gives each of `readers`, or each there is, this many seconds.
pub fn fuzz(seconds: u32, readers: &[&str]) -> Result<()> {
    system::require(&[system::LINKER])?;
    // With a target named, build scripts are left without the flags.
    let host = output(command("rustc").args(["--print", "host-tuple"])).context("rustc did not name its host")?;
    let build = ["build", "--profile", "fuzz", "--package", "lextern-fuzz", "--features", "libfuzzer"];
    run(command("cargo").args(build).args(["--target", &host, "--target-dir", "target"]).env("RUSTFLAGS", FLAGS))?;
    for reader in if readers.is_empty() { &READERS[..] } else { readers } {
        let corpus = format!("target/fuzz-corpus/{reader}");
        std::fs::create_dir_all(&corpus)?;
        run(command(format!("target/{host}/fuzz/lextern-fuzz"))
            .args([&corpus, &format!("-max_total_time={seconds}"), &format!("-artifact_prefix={corpus}-")])
            .args([
                "-max_len=2000",
                "-timeout=30",
                "-rss_limit_mb=2000",
                "-verbosity=0",
                "-print_final_stats=1",
                "-print_funcs=0",
            ])
            .env("READER", reader)
            .env("CORPUS", &corpus))?;
    }
    Ok(())
}
