//! Building and serving the page.

use std::fs;
use std::net::{Ipv4Addr, TcpListener};
use std::process::Command;

use anyhow::{Context, Result};

use crate::shell::run;
use crate::toolchain;

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    Preview,
}

fn trunk(task: &str, profile: Profile) -> Result<Command> {
    let mut trunk = toolchain::trunk()?;
    trunk.arg(task).args((profile == Profile::Release).then_some("--release"));
    Ok(trunk)
}

pub fn dist(profile: Profile) -> Result<()> {
    run(&mut trunk("build", profile)?)?;
    crate::publish::finish()?;
    let mut compressed = 0;
    for entry in fs::read_dir("dist")? {
        compressed += miniz_oxide::deflate::compress_to_vec(&fs::read(entry?.path())?, 9).len();
    }
    println!("The site is in dist/: {} KB when compressed.", compressed.div_ceil(1000));
    Ok(())
}

pub fn serve(port: Option<u16>, profile: Profile) -> Result<()> {
    let folder = ["--dist", "target/served"];
    // Building first means that the address works by the time it is printed.
    run(trunk("build", profile)?.args(folder))?;
    let is_free = |&port: &u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port)).is_ok();
    let port =
        port.or_else(|| (8080..8180).find(is_free)).context("no free port from 8080 on; choose one with --port")?;
    let mut server = trunk("serve", profile)?;
    println!("\nLextern is at http://127.0.0.1:{port}/ (Ctrl+C stops it)\n");
    run(server.args(folder).args(["--port", &port.to_string()]))
}
