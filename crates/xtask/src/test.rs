//! Every check, the quick ones first.

use anyhow::Result;

use crate::shell::{command, output, run};
use crate::{node, site, system, toolchain};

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
        .args(["test", "--locked", "--workspace"])
        .args(
            ["xtask", "lextern-web", "lextern-bench", "lextern-fuzz"].into_iter().flat_map(|name| ["--exclude", name]),
        )
        .arg("--")
        .args(ignored))?;

    site::dist(site::Profile::Release)?;
    // The page alone has fewer features than the workspace, so it can have warnings of its own.
    let target = toolchain::has_wasm_target().then_some(["--target", toolchain::TARGET]);
    run(command("cargo")
        .args(["clippy", "--package", "lextern-web"])
        .args(target.into_iter().flatten())
        .args(["--", "--deny", "warnings"]))?;

    node::install()?;
    ["lint", "test"].into_iter().try_for_each(node::script)
}
