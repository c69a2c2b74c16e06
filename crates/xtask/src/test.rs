//! Every check, the quick ones first.

use std::{fs, thread};

use anyhow::{Result, ensure};

use crate::shell::{command, joined, output, run};
use crate::{node, notices, site, system, toolchain};

pub fn all(with_tex: bool) -> Result<()> {
    system::require(&[
        system::LINKER,
        system::NODE,
        system::CHROMIUM,
        system::FONTS,
        system::FIREFOX,
        system::GRAPHVIZ,
        system::FLEX,
        system::BISON,
        system::PYTHON,
    ])?;
    system::prefer_headless_shell();
    if with_tex {
        system::require(&[system::TEX])?;
    }
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(command("cargo").args([subcommand, "--version"])).is_none() {
            run(command("rustup").args(["component", "add", component]))?;
        }
    }
    run(command("cargo").args(["fmt", "--all", "--check"]))?;
    // The site's build and the checks of its scripts mostly use one core, which leaves another for the rest.
    let site = thread::spawn(|| {
        site::dist(site::Profile::Release)?;
        node::install()?;
        node::script("lint")
    });
    let native = native(with_tex);
    joined(site).and(native)?;
    node::script("test")
}

fn native(with_tex: bool) -> Result<()> {
    run(command("cargo").args(["clippy", "--locked", "--workspace", "--all-targets", "--", "--deny", "warnings"]))?;
    let ignored = with_tex.then_some("--include-ignored");
    let untested =
        ["xtask", "lextern-web", "lextern-bench", "lextern-fuzz", "lextern-bindgen", "lextern-pack", "lextern-cut"];
    run(command("cargo")
        .args(["test", "--locked", "--workspace"])
        .args(untested.into_iter().flat_map(|name| ["--exclude", name]))
        .arg("--")
        .args(ignored))?;
    // The page alone has fewer features than the workspace, so it can have warnings of its own.
    let target = toolchain::has_wasm_target().then_some(["--target", toolchain::TARGET]);
    run(command("cargo")
        .args(["clippy", "--package", "lextern-web"])
        .args(target.into_iter().flatten())
        .args(["--", "--deny", "warnings"]))?;
    let is_current = fs::read_to_string(notices::OF_PROGRAM)?.replace('\r', "") == notices::of_program()?;
    ensure!(is_current, "{} is out of date; run `cargo xtask notices`", notices::OF_PROGRAM);
    Ok(())
}
