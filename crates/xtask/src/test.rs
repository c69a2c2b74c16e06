//! Every check, the quick ones first; and the benchmarks.

use anyhow::{Context, Result};

use crate::shell::{command, output, run};
use crate::{site, system, toolchain};

pub fn all(with_tex: bool) -> Result<()> {
    system::require(&[
        system::LINKER,
        system::NODE,
        system::CHROMIUM,
        system::FIREFOX,
        system::GRAPHVIZ,
        system::FLEX,
        system::BISON,
        system::PYTHON,
    ])?;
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

    npm_scripts(&["lint", "test"])
}

pub fn bench() -> Result<()> {
    system::require(&[system::LINKER, system::NODE, system::CHROMIUM, system::GRAPHVIZ])?;
    run(command("cargo").args(["bench", "--package", "lextern-worksheet", "--bench", "layout"]))?;
    run(command("cargo").args(["bench", "--package", "lextern-core", "--bench", "turing"]))?;
    site::dist(site::Profile::Release)?;
    npm_scripts(&["timing"])
}

fn npm_scripts(scripts: &[&str]) -> Result<()> {
    let chromium = system::chromium().context("Chromium was not found")?;
    let npm = |arguments: &[&str]| run(command("npm").args(arguments).current_dir("web").env("CHROMIUM", &chromium));
    npm(&["ci", "--no-audit", "--no-fund"])?;
    // Playwright needs Node 20, and Debian 12 has 18. npm can fetch a newer one for the run.
    let major = output(command("node").arg("--version"))
        .and_then(|version| version[1..].split('.').next()?.parse::<u32>().ok());
    let newer_node: &[&str] =
        if major >= Some(20) { &[] } else { &["exec", "--yes", "--package", "node@22", "--", "npm"] };
    scripts.iter().try_for_each(|script| npm(&[newer_node, &["run", script]].concat()))
}
