//! Building and serving the page.

use std::fs;
use std::io::Write;
use std::net::{Ipv4Addr, TcpListener};
use std::process::Command;

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::shell::run;
use crate::toolchain;

const ARCHIVE: &str = "lextern-site.zip";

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
    let mut archive = ZipWriter::new(fs::File::create(ARCHIVE)?);
    let (mut first, mut all) = (0, 0);
    let mut names = fs::read_dir("dist")?.map(|entry| Ok(entry?.file_name())).collect::<Result<Vec<_>>>()?;
    names.sort();
    for name in names.iter().map(|name| name.to_string_lossy()) {
        let bytes = fs::read(format!("dist/{name}"))?;
        archive.start_file(format!("lextern/{name}"), SimpleFileOptions::default())?;
        archive.write_all(&bytes)?;
        let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
        gzip.write_all(&bytes)?;
        let size = gzip.finish()?.len();
        (first, all) = (first + if name.starts_with("engine") { 0 } else { size }, all + size);
    }
    archive.finish()?;
    let [first, all] = [first, all].map(|size| size.div_ceil(1000));
    println!("The site is in dist/, and in {ARCHIVE}.");
    println!("Gzipped, a first visit fetches {first} KB to show a DFA, and the whole site is {all} KB.");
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
