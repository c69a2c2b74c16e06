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

use crate::shell::{command, joined, run};
use crate::toolchain::{self, TARGET, Toolchain};
use crate::{manual, notices, publish};

const ARCHIVE: &str = "lextern-site.zip";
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
    let tools = Toolchain::new()?;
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
    run(&mut compile(profile, &["--bins"])?.trunk("build")?)?;
    if profile == Profile::Release {
        shrink()?;
    }
    fs::write("dist/notices.txt", notices::of_site()?)?;
    manual::build(&toolchain::mdbook()?, "dist/manual")?;
    publish::finish()?;
    if profile == Profile::Release {
        pack()?;
    }
    Ok(())
}

fn shrink() -> Result<()> {
    /// Those that rustc uses, and the one that `.cargo/config.toml` adds.
    const FEATURES: [&str; 6] =
        ["bulk-memory", "multivalue", "nontrapping-float-to-int", "reference-types", "sign-ext", "simd"];
    let Some(wasm_opt) = toolchain::ready_built_wasm_opt()? else { return Ok(()) };
    publish::files("")?.iter().filter(|name| name.ends_with(".wasm")).try_for_each(|module| {
        let features = FEATURES.map(|feature| format!("--enable-{feature}"));
        run(command(&wasm_opt).args(features).args(["-Os", module, "--output", module]).current_dir("dist"))
    })
}

/// Writes the archive, and says how large each module is on the wire.
fn pack() -> Result<()> {
    let mut archive = ZipWriter::new(fs::File::create(ARCHIVE)?);
    for name in publish::files("")? {
        let bytes = fs::read(format!("dist/{name}"))?;
        archive.start_file(format!("lextern/{name}"), SimpleFileOptions::default())?;
        archive.write_all(&bytes)?;
        if name.ends_with(".wasm") {
            let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
            gzip.write_all(&bytes)?;
            println!("{:>6} KB gzipped: {name}", gzip.finish()?.len().div_ceil(1000));
        }
    }
    archive.finish()?;
    println!("The site is in dist/, and in {ARCHIVE}.");
    Ok(())
}

/// The page with the notices and the manual beside it. One worker does every job, so a change rebuilds no more.
fn write_served_page() -> Result<()> {
    let is_kept = |line: &&str| !line.contains(r#"data-type="worker""#) || line.contains(r#"data-bin="course""#);
    let page = String::from_iter(fs::read_to_string("index.html")?.split_inclusive('\n').filter(is_kept))
        .replace(r#"href="web/"#, r#"href="../web/"#)
        .replace(r#"content="parts""#, r#"content="parts" data-only-worker="course""#);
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
    let compiled = compile(profile, &["--bin", "page", "--bin", "course"])?;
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
