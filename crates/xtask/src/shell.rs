//! Running other programs.

use std::env;
use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;
use std::thread::JoinHandle;

use anyhow::{Context, Result, ensure};

/// The workspace. It is looked up at run time, because one build of this program may serve several checkouts.
pub fn root() -> Result<PathBuf> {
    let manifest = env::var_os("CARGO_MANIFEST_DIR").context("run this as `cargo xtask`")?;
    Ok(PathBuf::from(manifest).join("../.."))
}

/// A command without the variables that `cargo run` gave this program; they would make a nested build start over.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command =
        Command::new(which::which(&program).map_or_else(|_| program.as_ref().into(), PathBuf::into_os_string));
    let is_inherited =
        |name: &str| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_") || name == "CARGO";
    env::vars_os()
        .map(|pair| pair.0)
        .filter(|name| name.to_str().is_some_and(is_inherited))
        .for_each(|name| _ = command.env_remove(name));
    command
}

fn line(command: &Command) -> String {
    let words = [command.get_program()].into_iter().chain(command.get_args());
    words.map(OsStr::to_string_lossy).collect::<Vec<_>>().join(" ")
}

pub fn run(command: &mut Command) -> Result<()> {
    let line = line(command);
    eprintln!("$ {line}");
    let status = command.status().with_context(|| format!("cannot run `{line}`"))?;
    ensure!(status.success(), "`{line}` failed");
    Ok(())
}

/// What the command prints, if it succeeds.
pub fn output(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().into())
}

/// The result of work that was done beside other work.
pub fn joined<T>(work: JoinHandle<Result<T>>) -> Result<T> {
    work.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
