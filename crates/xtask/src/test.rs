//! Every check, the quick ones first.

use std::path::Path;
use std::{fs, thread};

use anyhow::{Result, ensure};

use crate::shell::{command, joined, output, run};
use crate::{node, notices, site, system};

fn require_programs() -> Result<()> {
    system::require(&[
        system::LINKER,
        system::NODE,
        system::CHROMIUM,
        system::FONTS,
        system::FIREFOX,
        system::GRAPHVIZ,
        system::FLEX,
        system::RISCV,
        system::BISON,
        system::PYTHON,
    ])?;
    system::prefer_headless_shell();
    Ok(())
}

/// For daily work: the tests of one crate, or one file of the browser's.
pub fn one(name: &str) -> Result<()> {
    require_programs()?;
    let file = format!("tests/{}.spec.js", name.trim_end_matches(".spec.js"));
    let is_crate = ["crates", "crates/subjects"].iter().any(|folder| Path::new(folder).join(name).exists());
    if is_crate {
        let package = if name == "cli" { "lextern".into() } else { format!("lextern-{name}") };
        return run(command("cargo").args(["test", "--package", &package]));
    }
    ensure!(Path::new("web").join(&file).exists(), "there is no crate {name}, and no file web/{file}");
    site::dist(site::Profile::Preview)?;
    node::install()?;
    node::script("test", &[&file])
}

/// Builds the site as it is published, and tries the main job and the size of a first visit on it.
pub fn published() -> Result<()> {
    require_programs()?;
    site::dist(site::Profile::Release)?;
    node::install()?;
    node::script("smoke", &[])
}

pub fn all(with_tex: bool) -> Result<()> {
    require_programs()?;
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
        site::dist(site::Profile::Preview)?;
        node::install()?;
        node::script("lint", &[])
    });
    let native = native(with_tex);
    joined(site).and(native)?;
    node::script("test", &[])
}

fn native(with_tex: bool) -> Result<()> {
    run(command("cargo").args(["clippy", "--locked", "--workspace", "--all-targets", "--", "--deny", "warnings"]))?;
    let ignored = with_tex.then_some("--include-ignored");
    let untested = ["xtask", "lextern-web", "lextern-bench", "lextern-fuzz", "lextern-bindgen"];
    run(command("cargo")
        .args(["test", "--locked", "--workspace"])
        .args(untested.into_iter().flat_map(|name| ["--exclude", name]))
        .arg("--")
        .args(ignored))?;
    let is_current = fs::read_to_string(notices::OF_PROGRAM)?.replace('\r', "") == notices::of_program()?;
    ensure!(is_current, "{} is out of date; run `cargo xtask notices`", notices::OF_PROGRAM);
    Ok(())
}
