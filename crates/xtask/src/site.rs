//! Building and serving the page.

use std::io::Write;
use std::net::{Ipv4Addr, TcpListener, TcpStream};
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
/// How the names of the files begin that the page does not need to show its first picture.
const FETCHED_LATER: [&str; 6] = ["engine", "files.", "manual/", "notices.txt", "offline.js", "scorm.js"];
/// The features that rustc uses, and the passes that leave the least after gzip: inlining and sharing of values make like
/// functions differ. The lowest memory is the far end of the stack.
const WASM_OPT: &str = "--enable-bulk-memory --enable-multivalue --enable-nontrapping-float-to-int \
    --enable-reference-types --enable-sign-ext --low-memory-unused --one-caller-inline-max-function-size=15 \
    --skip-pass=local-cse -O2 -Os";
const SERVED_PAGE: &str = "target/served.html";

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    Preview,
}

/// Compiles the page while wasm-bindgen is compiled beside it, and returns how to run Trunk, which then finds both done.
fn compile(profile: Profile, selection: &[&str]) -> Result<impl Fn(&str) -> Result<Command> + use<>> {
    let tools = if profile == Profile::Release { Toolchain::for_size() } else { Toolchain::new() }?;
    let name = if profile == Profile::Release { "site" } else { "preview" };
    eprintln!("Compiling the page. The first time, this takes a few minutes.");
    let bindgen = thread::spawn(toolchain::bindgen);
    let build = ["build", "--locked", "--package", "lextern-web", "--target", TARGET, "--profile", name];
    let built = run(tools.cargo()?.args(build).args(selection));
    let bindgen = built.and(joined(bindgen))?;
    Ok(move |task: &str| {
        let mut trunk = tools.trunk(&bindgen)?;
        trunk.arg(task).args((profile == Profile::Release).then_some("--release"));
        Ok(trunk)
    })
}

fn shrink_page() -> Result<()> {
    let stem = |name: String| Some(format!("dist/page{}", name.strip_prefix("page")?.strip_suffix(".js")?));
    let stem = publish::files("")?.into_iter().find_map(stem).context("Trunk made no page")?;
    let (module, script) = (format!("{stem}_bg.wasm"), format!("{stem}.js"));
    if let Some(wasm_opt) = toolchain::ready_built_wasm_opt()? {
        run(command(wasm_opt).args([&module, "--output", &module]).args(WASM_OPT.split(' ')))?;
    }
    let pack = ["run", "--locked", "--quiet", "--package", "lextern-pack", "--profile", "tool"];
    run(command("cargo").args(pack).args([module, script]))
}

pub fn dist(profile: Profile) -> Result<()> {
    run(&mut compile(profile, &["--bins"])?("build")?)?;
    if profile == Profile::Release {
        shrink_page()?;
    }
    fs::write("dist/notices.txt", notices::of_site()?)?;
    manual::build(&toolchain::mdbook()?, "dist/manual")?;
    publish::finish()?;
    let mut archive = ZipWriter::new(fs::File::create(ARCHIVE)?);
    let (mut first, mut all) = (0, 0);
    for name in publish::files("")? {
        let bytes = fs::read(format!("dist/{name}"))?;
        archive.start_file(format!("lextern/{name}"), SimpleFileOptions::default())?;
        archive.write_all(&bytes)?;
        let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
        gzip.write_all(&bytes)?;
        let size = gzip.finish()?.len();
        (first, all) =
            (first + if FETCHED_LATER.iter().any(|start| name.starts_with(start)) { 0 } else { size }, all + size);
    }
    archive.finish()?;
    let [first, all] = [first, all].map(|size| size.div_ceil(1000));
    println!("The site is in dist/, and in {ARCHIVE}.");
    println!("Gzipped, a first visit fetches {first} KB to show a DFA, and the whole site is {all} KB.");
    Ok(())
}

/// One module does the work of both, which halves what each change must link.
fn write_served_page() -> Result<()> {
    let page = fs::read_to_string("index.html")?.replace(r#"href="web/"#, r#"href="../web/"#);
    let page = page.replace(r#"data-bin="page""#, r#"data-bin="page" data-cargo-features="whole""#);
    let tags = page.split_inclusive('>').filter(|tag| !tag.contains(r#""engine""#));
    fs::create_dir_all("target")?;
    fs::write("target/notices.txt", notices::of_site()?)?;
    let mut copies = r#"<link data-trunk rel="copy-file" href="notices.txt" />"#.to_string();
    if let Some(mdbook) = toolchain::ready_built_mdbook()? {
        manual::build(&mdbook, "target/manual")?;
        copies += r#"<link data-trunk rel="copy-dir" href="manual" />"#;
    }
    Ok(fs::write(SERVED_PAGE, String::from_iter(tags).replace("</head>", &(copies + "</head>")))?)
}

pub fn serve(port: Option<u16>, profile: Profile) -> Result<()> {
    let is_free = |&port: &u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port)).is_ok();
    let trunk = compile(profile, &["--bin", "page", "--features", "whole"])?;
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
    run(trunk("serve")?.args([SERVED_PAGE, "--dist", "target/served", "--port", &port.to_string()]))
}
