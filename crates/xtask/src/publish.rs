//! What the published site has beyond Trunk's build: its policy, what it says before it has started, and offline use.

use std::fs;

use anyhow::{Context, Result};
use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use sha2::{Digest, Sha256};

/// Style attributes carry only the sizes that the page computes.
const POLICY: &str = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; \
    style-src-attr 'unsafe-inline'; img-src 'self' blob:; connect-src 'self'; worker-src 'self'; manifest-src 'self'; \
    base-uri 'none'; form-action 'none'";

/// How the name of their folder begins. They only bridge the wait for the engine, so no copy of the site keeps them.
pub const PIECES: &str = "pieces";

const MANIFEST: &str = r##"{
  "name": "Lextern", "start_url": "./", "display": "standalone", "background_color": "#ffffff",
  "icons": [{ "src": "icon.svg", "sizes": "any", "type": "image/svg+xml" }]
}
"##;

/// A message in every language, since the catalogue itself is in the module that has not started yet.
fn message(key: &str, tag: &str) -> Result<String> {
    let translation = |lang: &str| {
        let catalogue = fs::read_to_string(format!("crates/xtask/messages/{lang}.txt"))?;
        let text = catalogue.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(" = "));
        let text = text.with_context(|| format!("{lang}.txt lacks {key}"))?.replace('&', "&amp;").replace('<', "&lt;");
        Ok(format!(r#"<{tag} lang="{lang}">{text}</{tag}>"#))
    };
    ["en", "vi", "zh"].into_iter().map(translation).collect()
}

fn page(built: &str) -> Result<String> {
    let head = format!(
        r#"<meta http-equiv="Content-Security-Policy" content="{POLICY}" /><link rel="manifest" href="./manifest.json" /><title>"#
    );
    let [loading, needs_wasm, not_loaded] = ["loading", "needs-wasm", "not-loaded"].map(|key| message(key, "p"));
    let (loading, needs_wasm, not_loaded, update) =
        (loading?, needs_wasm?, not_loaded?, message("new-version", "span")?);
    let body = format!(
        r#"<body><div id="loading" role="status"><div>{loading}</div><noscript>{needs_wasm}</noscript>
<div id="needs-wasm" hidden>{needs_wasm}</div><div id="not-loaded" hidden>{not_loaded}</div></div>
<template><button id="update" class="button primary">{update}</button></template>"#
    );
    Ok(built.replacen("<title>", &head, 1).replacen("<body>", &body, 1))
}

fn hash(bytes: &[u8]) -> String {
    format!("sha256-{}", STANDARD.encode(Sha256::digest(bytes)))
}

fn fingerprint(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))[..16].into()
}

/// The path of the page's script, without its extension.
pub fn page_stem() -> Result<String> {
    let stem = |name: String| Some(format!("dist/page{}", name.strip_prefix("page")?.strip_suffix(".js")?));
    files("")?.into_iter().find_map(stem).context("Trunk made no page")
}

/// The engine and its pieces are fetched late, so their names say their version: an old page must not get new ones.
fn name_engine(page: &str) -> Result<String> {
    let version = fingerprint(&fs::read("dist/engine_bg.wasm")?);
    let mut tag = format!(r#"<meta name="engine" content="engine-{version}""#);
    [".js", "_bg.wasm"]
        .iter()
        .try_for_each(|end| fs::rename(format!("dist/engine{end}"), format!("dist/engine-{version}{end}")))?;
    if fs::exists(format!("dist/{PIECES}"))? {
        let views = fs::read_to_string(format!("dist/{PIECES}/views.txt"))?;
        fs::remove_file(format!("dist/{PIECES}/views.txt"))?;
        let bytes = fs::metadata(format!("{}_bg.wasm", page_stem()?))?.len();
        let all = files(&format!("{PIECES}/"))?.into_iter().map(|name| fs::read(format!("dist/{name}")));
        let folder = format!("{PIECES}-{}", fingerprint(&all.collect::<Result<Vec<_>, _>>()?.concat()));
        fs::rename(format!("dist/{PIECES}"), format!("dist/{folder}"))?;
        tag += &format!(r#" data-pieces="{folder}" data-views="{views}" data-page-bytes="{bytes}""#);
    }
    Ok(page.replacen("</head>", &format!("{tag} /></head>"), 1))
}

/// One style sheet is a third smaller than its parts when gzipped, and takes one request.
fn join_styles(page: &str) -> Result<String> {
    const LINK: &str = r#"<link rel="stylesheet" href="./"#;
    let mut pieces = page.split(LINK);
    let (before, mut after, mut style) = (pieces.next().unwrap_or_default(), String::new(), String::new());
    for piece in pieces {
        let ((name, _), (_, rest)) =
            piece.split_once('"').zip(piece.split_once('>')).context("a link is not closed")?;
        let path = format!("dist/{name}");
        style.extend(fs::read_to_string(&path)?.split_inclusive('\n').filter(|line| !is_comment(line.trim())));
        fs::remove_file(path)?;
        after += rest.trim_start();
    }
    let name = format!("style-{}.css", fingerprint(style.as_bytes()));
    fs::write(format!("dist/{name}"), style)?;
    Ok(format!(r#"{before}{LINK}{name}"/>{after}"#))
}

fn is_comment(line: &str) -> bool {
    line.starts_with("/*") && line.find("*/") == Some(line.len() - 2)
}

/// Every first visit fetches these scripts, and a third of them is comments.
fn drop_comments() -> Result<()> {
    for path in ["dist/start.js", "dist/worker.js"] {
        let is_code = |line: &&str| !["/**", "* ", "*/", "//"].iter().any(|start| line.starts_with(start));
        let script = fs::read_to_string(path)?;
        fs::write(path, Vec::from_iter(script.lines().map(str::trim).filter(is_code)).join("\n"))?;
    }
    Ok(())
}

/// The paths from `dist` of all files under `folder`, which is empty or ends in a slash.
pub fn files(folder: &str) -> Result<Vec<String>> {
    let mut all = Vec::new();
    for entry in fs::read_dir(format!("dist/{folder}"))? {
        let entry = entry?;
        let path = format!("{folder}{}", entry.file_name().to_string_lossy());
        all.extend(if entry.file_type()?.is_dir() { files(&(path + "/"))? } else { vec![path] });
    }
    all.sort();
    Ok(all)
}

pub fn finish() -> Result<()> {
    let built = join_styles(&name_engine(&fs::read_to_string("dist/index.html")?)?)?;
    fs::write("dist/index.html", page(&built)?)?;
    drop_comments()?;
    fs::write("dist/manifest.json", MANIFEST)?;
    fs::copy("web/icon.svg", "dist/icon.svg")?;
    let kept = || files("").map(|all| all.into_iter().filter(|name| !name.starts_with(PIECES)));
    // What a SCORM package holds.
    let names = Vec::from_iter(kept()?.filter(|name| !name.starts_with("manual/")));
    fs::write("dist/files.json", format!("{names:?}"))?;
    let hashed = |name: String| Ok([name.clone(), hash(&fs::read(format!("dist/{name}"))?)]);
    let files = kept()?.map(hashed).collect::<Result<Vec<_>>>()?;
    let (files, worker) = (format!("{files:?}"), fs::read_to_string("web/offline.js")?);
    let version = hash(files.as_bytes());
    Ok(fs::write("dist/offline.js", format!("const VERSION = {version:?};\nconst FILES = {files};\n{worker}"))?)
}
