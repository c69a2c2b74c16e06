//! The scripts of `web/package.json`.

use anyhow::{Context, Result};

use crate::shell::{command, output, run};
use crate::system;

fn npm(arguments: &[&str]) -> Result<()> {
    let chromium = system::chromium().context("Chromium was not found")?;
    run(command("npm").args(arguments).current_dir("web").env("CHROMIUM", chromium))
}

pub fn install() -> Result<()> {
    npm(&["ci", "--no-audit", "--no-fund"])
}

pub fn script(name: &str, arguments: &[&str]) -> Result<()> {
    // Playwright needs Node 20, and Debian 12 has 18. npm can fetch a newer one for the run.
    let major = output(command("node").arg("--version"))
        .and_then(|version| version[1..].split('.').next()?.parse::<u32>().ok());
    let newer_node: &[&str] =
        if major >= Some(20) { &[] } else { &["exec", "--yes", "--package", "node@22", "--", "npm"] };
    npm(&[newer_node, &["run", name, "--"], arguments].concat())
}
