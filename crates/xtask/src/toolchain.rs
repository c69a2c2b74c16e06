//! What builds the page: a Rust that can target WebAssembly, Trunk and wasm-bindgen.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::shell::{command, output, run};
use crate::system::{self, Need};

pub const TARGET: &str = "wasm32-unknown-unknown";
const TRUNK: &str = "0.21.14";

/// Debian's own Rust, with the source of the standard library.
const DEBIAN_RUST: Need = Need {
    is_met: || {
        let sysroot = output(command("/usr/bin/rustc").args(["--print", "sysroot"]));
        sysroot.is_some_and(|sysroot| Path::new(&sysroot).join("lib/rustlib/src/rust/library").exists())
            && which::which("wasm-ld-22").is_ok()
    },
    packages: &["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"],
};

pub fn has_wasm_target() -> bool {
    output(command("rustc").args(["--print", "target-libdir", "--target", TARGET]))
        .is_some_and(|folder| Path::new(&folder).exists())
}

/// A `trunk` command that finds all that it needs without going online.
pub fn trunk() -> Result<Command> {
    system::require(&[system::LINKER])?;
    let trunk = install("trunk", TRUNK, "trunk", &["--locked"])?;
    let bindgen =
        install("wasm-bindgen-cli", &locked_version("wasm-bindgen")?, "wasm-bindgen", &["--bin", "wasm-bindgen"])?;
    let mut path: Vec<PathBuf> = bindgen.parent().map(Path::to_path_buf).into_iter().collect();
    let mut trunk = command(trunk);
    // Trunk's own `cargo` is offline too, so the crates must be here first.
    run(command("cargo").args(["fetch", "--locked"]))?;

    let wants_debian = env::var_os("LEXTERN_DEBIAN_RUST").is_some();
    if wants_debian || !(has_wasm_target() || run(command("rustup").args(["target", "add", TARGET])).is_ok()) {
        // Without rustup's target, Debian's compiler builds the standard library itself, in a folder of its own.
        system::require(&[DEBIAN_RUST])?;
        path.push("/usr/bin".into());
        let mut fetch = command("/usr/bin/cargo");
        for tool in [&mut trunk, &mut fetch] {
            tool.env("RUSTC_BOOTSTRAP", "1").env("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort");
            tool.env("CARGO_TARGET_DIR", env::current_dir()?.join("target/debian-rust")).env("RUSTC", "/usr/bin/rustc");
            tool.env_remove("RUSTUP_TOOLCHAIN").env_remove("LD_LIBRARY_PATH");
        }
        // The standard library needs crates of its own.
        run(fetch.args(["fetch", "--locked", "--target", TARGET]))?;
    }
    path.extend(env::split_paths(&env::var_os("PATH").unwrap_or_default()));
    trunk.env("PATH", env::join_paths(path)?).env("TRUNK_OFFLINE", "true").env("TRUNK_SKIP_VERSION_CHECK", "true");
    // Trunk reads NO_COLOR as a flag, and refuses the customary `1`.
    trunk.env_remove("NO_COLOR");
    Ok(trunk)
}

/// The path of `binary`: the user's own if it has this version, or else one in the cache.
fn install(package: &str, version: &str, binary: &str, flags: &[&str]) -> Result<PathBuf> {
    let has_version = |path: &PathBuf| {
        output(command(path).arg("--version")).is_some_and(|text| text.split(' ').any(|word| word == version))
    };
    if let Some(path) = which::which(binary).ok().filter(has_version) {
        return Ok(path);
    }
    let root = cache()?.join(format!("{binary}-{version}"));
    let path = root.join("bin").join(binary).with_extension(env::consts::EXE_EXTENSION);
    if !path.exists() {
        eprintln!("Installing {package} {version}. This takes a few minutes, once.");
        run(command("cargo")
            .args(["install", package, "--debug", "--version", version])
            .args(flags)
            .arg("--root")
            .arg(&root))?;
    }
    Ok(path)
}

fn cache() -> Result<PathBuf> {
    let chosen = env::var_os("XDG_CACHE_HOME").or_else(|| env::var_os("LOCALAPPDATA")).map(PathBuf::from);
    Ok(chosen
        .or_else(|| Some(env::home_dir()?.join(".cache")))
        .context("no home folder to keep tools in")?
        .join("lextern"))
}

fn locked_version(package: &str) -> Result<String> {
    let lock = fs::read_to_string("Cargo.lock")?;
    let mut lines = lock.lines().skip_while(|line| *line != format!("name = \"{package}\""));
    Ok(lines
        .nth(1)
        .and_then(|line| line.split('"').nth(1))
        .with_context(|| format!("Cargo.lock has no {package}"))?
        .into())
}
