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

/// The workers and the messages are fetched late, so their folder says their version: an old page must not get new ones.
fn name_parts(page: &str) -> Result<String> {
    let all = files("parts/")?.into_iter().map(|name| fs::read(format!("dist/{name}")));
    let folder = format!("parts-{}", fingerprint(&all.collect::<Result<Vec<_>, _>>()?.concat()));
    fs::rename("dist/parts", format!("dist/{folder}"))?;
    Ok(page.replacen(r#"content="parts""#, &format!(r#"content="{folder}""#), 1))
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
    let built = name_parts(&fs::read_to_string("dist/index.html")?)?;
    fs::write("dist/index.html", page(&built)?)?;
    fs::write("dist/manifest.json", MANIFEST)?;
    fs::copy("web/icon.svg", "dist/icon.svg")?;
    // What a SCORM package holds.
    let names = Vec::from_iter(files("")?.into_iter().filter(|name| !name.starts_with("manual/")));
    fs::write("dist/files.json", format!("{names:?}"))?;
    let hashed = |name: String| Ok([name.clone(), hash(&fs::read(format!("dist/{name}"))?)]);
    let files = files("")?.into_iter().map(hashed).collect::<Result<Vec<_>>>()?;
    let (files, worker) = (format!("{files:?}"), fs::read_to_string("web/offline.js")?);
    let version = hash(files.as_bytes());
    Ok(fs::write("dist/offline.js", format!("const VERSION = {version:?};\nconst FILES = {files};\n{worker}"))?)
}
