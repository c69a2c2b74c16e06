//! The benchmarks.

use anyhow::{Context, Result, bail};

use crate::shell::{command, run};
use crate::{node, site, system};

const PEERS: [&str; 6] = ["lalr", "lr1", "dfa", "minimal", "scan", "class"];
const OTHERS: [&str; 6] = ["page", "turing", "code", "program", "layout", "hostile"];

/// `arguments` are the names of jobs, and the paths of grammars.
pub fn bench(arguments: &[&str], folder: &std::path::Path) -> Result<()> {
    let (paths, names): (Vec<&str>, Vec<&str>) = arguments.iter().partition(|argument| argument.ends_with(".y"));
    if let Some(name) = names.iter().find(|name| !PEERS.contains(name) && !OTHERS.contains(name)) {
        bail!("there is no job {name}; the jobs are {}, {}", PEERS.join(", "), OTHERS.join(", "));
    }
    let is_wanted = |name: &str| names.is_empty() || names.contains(&name);
    system::require(&[
        system::LINKER,
        system::NODE,
        system::CHROMIUM,
        system::FONTS,
        system::GRAPHVIZ,
        system::FLEX,
        system::BISON,
        system::PIP,
    ])?;
    let packages = ["--release", "--package", "lextern", "--package", "lextern-bench"];
    run(command("cargo").arg("build").args(packages))?;
    if is_wanted("lalr") || is_wanted("page") {
        site::dist(site::Profile::Release)?;
        node::install()?;
    }
    let program = |name: &str| {
        let mut cargo = command("cargo");
        cargo.args(["run", "--quiet", "--release", "--package", "lextern-bench", "--bin", name, "--"]);
        cargo
    };
    if PEERS.into_iter().any(is_wanted) {
        let chromium = system::chromium().context("Chromium was not found")?;
        run(program("peers").args(paths.iter().map(|path| folder.join(path))).args(&names).env("CHROMIUM", chromium))?;
    }
    OTHERS.into_iter().filter(|name| is_wanted(name)).try_for_each(|name| match name {
        "page" => node::script("timing", &[]).and_then(|()| node::script("first-visit", &[])),
        _ => run(&mut program(name)),
    })
}
