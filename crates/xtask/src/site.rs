//! Building and serving the page.

use std::io::Write;
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;
use std::{fs, thread};

use anyhow::{Context, Result};
use flate2::Compression;
use flate2::write::GzEncoder;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::shell::{joined, run};
use crate::shrink::Shrinker;
use crate::toolchain::{self, TARGET, Toolchain};
use crate::{engine, manual, notices, publish};

const ARCHIVE: &str = "lextern-site.zip";
/// How the names of the files begin that no link needs for its first picture. It needs one of the pieces.
const FETCHED_LATER: [&str; 6] = ["engine", "files.", "manual/", "notices.txt", "offline.js", "scorm.js"];
const SERVED_PAGE: &str = "target/served.html";

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    Preview,
}

struct Compiled {
    tools: Toolchain,
    bindgen: PathBuf,
    profile: Profile,
}

impl Profile {
    fn name(self) -> &'static str {
        if self == Profile::Release { "site" } else { "preview" }
    }
}

/// Compiles the page while wasm-bindgen is compiled beside it. Trunk then finds both done.
fn compile(profile: Profile, selection: &[&str]) -> Result<Compiled> {
    let tools = if profile == Profile::Release { Toolchain::for_size() } else { Toolchain::new() }?;
    eprintln!("Compiling the page. The first time, this takes a few minutes.");
    let bindgen = thread::spawn(toolchain::bindgen);
    let build = ["build", "--locked", "--package", "lextern-web", "--target", TARGET, "--profile", profile.name()];
    let built = run(tools.cargo()?.args(build).args(selection));
    Ok(Compiled { bindgen: built.and(joined(bindgen))?, tools, profile })
}

impl Compiled {
    fn trunk(&self, task: &str) -> Result<Command> {
        let mut trunk = self.tools.trunk(&self.bindgen)?;
        trunk.arg(task).args((self.profile == Profile::Release).then_some("--release"));
        Ok(trunk)
    }
}

pub fn dist(profile: Profile) -> Result<()> {
    let compiled = compile(profile, &["--bins", "--no-default-features"])?;
    run(compiled.trunk("build")?.arg("--no-default-features"))?;
    let module = compiled.tools.built(profile.name()).join("engine.wasm");
    if profile == Profile::Release {
        let shrinker = Shrinker::new()?;
        shrinker.shrink(publish::page_stem()?.as_ref(), &[])?;
        engine::with_pieces(&module, &shrinker)?;
    } else {
        engine::whole(&module)?;
    }
    fs::write("dist/notices.txt", notices::of_site()?)?;
    manual::build(&toolchain::mdbook()?, "dist/manual")?;
    publish::finish()?;
    let mut archive = ZipWriter::new(fs::File::create(ARCHIVE)?);
    let (mut page, mut pieces, mut all) = (0, Vec::new(), 0);
    for name in publish::files("")? {
        let bytes = fs::read(format!("dist/{name}"))?;
        archive.start_file(format!("lextern/{name}"), SimpleFileOptions::default())?;
        archive.write_all(&bytes)?;
        let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
        gzip.write_all(&bytes)?;
        let size = gzip.finish()?.len();
        all += size;
        if name.starts_with(publish::PIECES) && name.ends_with(".wasm") {
            pieces.push(size);
        } else if !FETCHED_LATER.iter().any(|start| name.starts_with(start)) {
            page += size;
        }
    }
    archive.finish()?;
    println!("The site is in dist/, and in {ARCHIVE}. Gzipped, it is {} KB.", all.div_ceil(1000));
    if let Some((least, most)) = pieces.iter().min().zip(pieces.iter().max()) {
        let [least, most] = [least, most].map(|piece| (page + piece).div_ceil(1000));
        println!("A first visit fetches from {least} to {most} KB, by the piece of the engine that it needs.");
    }
    Ok(())
}

/// The page with the notices and the manual beside it.
fn write_served_page() -> Result<()> {
    let page = fs::read_to_string("index.html")?.replace(r#"href="web/"#, r#"href="../web/"#);
    fs::create_dir_all("target")?;
    fs::write("target/notices.txt", notices::of_site()?)?;
    let mut copies = r#"<link data-trunk rel="copy-file" href="notices.txt" />"#.to_string();
    if let Some(mdbook) = toolchain::ready_built_mdbook()? {
        manual::build(&mdbook, "target/manual")?;
        copies += r#"<link data-trunk rel="copy-dir" href="manual" />"#;
    }
    Ok(fs::write(SERVED_PAGE, page.replace("</head>", &(copies + "</head>")))?)
}

pub fn serve(port: Option<u16>, profile: Profile) -> Result<()> {
    let is_free = |&port: &u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port)).is_ok();
    let compiled = compile(profile, &["--bin", "page"])?;
    write_served_page()?;
    let port =
        port.or_else(|| (8080..8180).find(is_free)).context("no free port from 8080 on; choose one with --port")?;
    // Trunk listens only once it has built, so the address works by the time it is printed.
    thread::spawn(move || {
        while TcpStream::connect((Ipv4Addr::LOCALHOST, port)).is_err() {
            thread::sleep(Duration::from_millis(200));
        }
        println!("\nLextern is at http://127.0.0.1:{port}/ (Ctrl+C stops it)\n");
    });
    run(compiled.trunk("serve")?.args([SERVED_PAGE, "--dist", "target/served", "--port", &port.to_string()]))
}
