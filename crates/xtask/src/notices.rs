//! The notices that the licences of the libraries ask for, taken from the libraries' own files.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::shell::{command, output};
use crate::toolchain::TARGET;

/// It is committed, since the command line is built from its package alone.
pub const OF_PROGRAM: &str = "crates/cli/NOTICES.txt";
/// For a library that offers this licence and ships no copy of it.
const MIT: &str = include_str!("mit.txt");

pub fn of_site() -> Result<String> {
    notices("lextern-web", &[TARGET])
}

pub fn of_program() -> Result<String> {
    notices("lextern", &["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"])
}

/// Each text once, under the libraries that it is for. Those that only run while building are not shipped.
fn notices(package: &str, targets: &[&str]) -> Result<String> {
    let tree = [
        "tree",
        "--locked",
        "--package",
        package,
        "--edges",
        "normal,no-proc-macro",
        "--prefix",
        "none",
        "--no-dedupe",
    ];
    let targets = targets.iter().flat_map(|target| ["--target", target]);
    let listed = output(command("cargo").args(tree).args(targets).args(["--format", "{p}|{l}"]))
        .context("`cargo tree` failed")?;
    let libraries = std::collections::BTreeSet::from_iter(
        listed.lines().filter(|line| !line.starts_with("lextern")).filter_map(|line| line.split_once('|')),
    );
    let home = env::var_os("CARGO_HOME")
        .map(Into::into)
        .or_else(|| Some(env::home_dir()?.join(".cargo")))
        .context("no Cargo home")?;
    let registries = fs::read_dir(Path::join(&home, "registry/src"))?.collect::<Result<Vec<_>, _>>()?;

    let mut texts = BTreeMap::from([(
        format!("Copyright (c) The Rust Project Contributors\n\n{MIT}"),
        vec!["Rust's standard library".to_string()],
    )]);
    for (library, licence) in libraries {
        let mut folders = registries.iter().map(|registry| registry.path().join(library.replacen(" v", "-", 1)));
        let folder = folders
            .find(|folder| folder.exists())
            .with_context(|| format!("{library} is not unpacked; run `cargo fetch`"))?;
        for text in licence_texts(&folder, library, licence)? {
            texts.entry(text).or_default().push(library.into());
        }
    }
    let mut sections = Vec::from_iter(
        texts.into_iter().map(|(text, libraries)| format!("{}\n\n{}\n", libraries.join("\n"), text.trim())),
    );
    sections.sort();
    let rule = format!("\n{}\n", "=".repeat(80));
    Ok(format!(
        "Lextern is built with these libraries. `cargo xtask notices` writes this file.\n{rule}{}",
        sections.join(&rule)
    ))
}

/// Where there is a choice, the MIT licence is taken.
fn licence_texts(folder: &Path, library: &str, licence: &str) -> Result<Vec<String>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let (name, path) = entry.map(|entry| (entry.file_name().to_string_lossy().to_uppercase(), entry.path()))?;
        if ["LICEN", "COPYING", "COPYRIGHT", "NOTICE"].iter().any(|start| name.starts_with(start)) && path.is_file() {
            files.push((name, fs::read_to_string(path)?.replace('\r', "")));
        }
    }
    if !licence.contains("AND") && files.iter().any(|file| file.0.contains("MIT")) {
        files.retain(|file| file.0.contains("MIT") || file.0.starts_with("NOTICE"));
    }
    if files.is_empty() {
        ensure!(
            licence.contains("MIT") && !licence.contains("AND"),
            "{library} has no file for its licence, {licence}"
        );
        let name = library.split(' ').next().unwrap_or(library);
        return Ok(vec![format!("Copyright (c) the authors of {name}\n\n{MIT}")]);
    }
    Ok(files.into_iter().map(|file| file.1).collect())
}
