//! As much of the wasm-bindgen program as Trunk calls, over the same library.
//!
//! The real program also holds a test runner with a web server, which takes most of the time that it needs to compile.

use anyhow::{Context, Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let (mut bindgen, mut folder) = (Bindgen::new(), None);
    bindgen.typescript(false).omit_default_module_path(false);
    for argument in std::env::args().skip(1) {
        match argument.split_once('=').unwrap_or((&argument, "")) {
            ("--version", _) => {
                println!("wasm-bindgen {}", wasm_bindgen_shared::version());
                return Ok(());
            }
            ("--target", "web") => _ = bindgen.web(true)?,
            ("--out-dir", path) => folder = Some(path.to_string()),
            ("--out-name", name) => _ = bindgen.out_name(name),
            ("--no-demangle", _) => _ = bindgen.demangle(false),
            ("--no-typescript", _) => {}
            _ if argument.starts_with('-') => bail!("{argument} needs the real wasm-bindgen"),
            _ => _ = bindgen.input_path(&argument),
        }
    }
    bindgen.generate(folder.context("--out-dir is missing")?)
}
