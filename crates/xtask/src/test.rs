//! Every check, the quick ones first.

use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::{command, output, run};
use crate::{site, system, toolchain};

pub fn all(with_tex: bool) -> Result<()> {
    system::require(&[system::LINKER, system::NODE, system::CHROMIUM, system::GRAPHVIZ])?;
    if with_tex {
        system::require(&[system::TEX])?;
    }
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if output(command("cargo").args([subcommand, "--version"])).is_none() {
            run(command("rustup").args(["component", "add", component]))?;
        }
    }
    run(command("cargo").args(["fmt", "--all", "--check"]))?;
    run(command("cargo").args(["clippy", "--locked", "--workspace", "--all-targets", "--", "--deny", "warnings"]))?;
    let ignored = with_tex.then_some("--include-ignored");
    run(command("cargo")
        .args(["test", "--locked", "--workspace", "--exclude", "xtask", "--exclude", "lextern-web", "--"])
        .args(ignored))?;

    site::dist(site::Profile::Release)?;
    // The page alone has fewer features than the workspace, so it can have warnings of its own.
    let target = toolchain::has_wasm_target().then_some(["--target", toolchain::TARGET]);
    run(command("cargo")
        .args(["clippy", "--package", "lextern-web"])
        .args(target.into_iter().flatten())
        .args(["--", "--deny", "warnings"]))?;

    run(npm().args(["ci", "--no-audit", "--no-fund"]))?;
    run(npm().args(["run", "lint"]))?;
    run(npm().arg("test").env("CHROMIUM", system::chromium().context("Chromium was not found")?))
}

fn npm() -> Command {
    let mut npm = command("npm");
    npm.current_dir("web");
    npm
}
