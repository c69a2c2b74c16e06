//! The scripts of `web/package.json`.

use std::sync::atomic::Ordering;

use anyhow::{Context, Result};

use crate::shell::{command, output, run};
use crate::{system, toolchain};

fn npm(arguments: &[&str]) -> Result<()> {
    let chromium = system::chromium().context("Chromium was not found")?;
    let larger = toolchain::IS_PAGE_LARGER.load(Ordering::Relaxed).then_some(("IS_PAGE_LARGER", "1"));
    run(command("npm").args(arguments).current_dir("web").env("CHROMIUM", chromium).envs(larger))
}

pub fn install() -> Result<()> {
    npm(&["ci", "--no-audit", "--no-fund"])
}

pub fn script(name: &str) -> Result<()> {
    // Playwright needs Node 20, and Debian 12 has 18. npm can fetch a newer one for the run.
    let major = output(command("node").arg("--version"))
        .and_then(|version| version[1..].split('.').next()?.parse::<u32>().ok());
    let newer_node: &[&str] =
        if major >= Some(20) { &[] } else { &["exec", "--yes", "--package", "node@22", "--", "npm"] };
    npm(&[newer_node, &["run", name]].concat())
}
