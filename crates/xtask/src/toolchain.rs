//! What builds the page: a Rust that can target WebAssembly, Trunk and wasm-bindgen.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result};

use crate::shell::{command, output, run};
use crate::system::{self, Need};

pub const TARGET: &str = "wasm32-unknown-unknown";
const TRUNK: &str = "0.21.14";
const MDBOOK: &str = "0.5.2";
const BINARYEN: &str = "121";
/// The oldest Rust for which conda-forge has the WebAssembly library.
const CONDA_RUST: &str = "1.96.0";

/// Debian's own Rust, with the source of the standard library.
const DEBIAN_RUST: Need = Need {
    is_met: || {
        let sysroot = output(command("/usr/bin/rustc").args(["--print", "sysroot"]));
        sysroot.is_some_and(|sysroot| Path::new(&sysroot).join("lib/rustlib/src/rust/library").exists())
            && which::which("wasm-ld-22").is_ok()
    },
    packages: &["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "lld-22"],
};

pub struct Toolchain {
    trunk: PathBuf,
    cargo: PathBuf,
    /// Folders to search before the user's own.
    path: Vec<PathBuf>,
    /// `None` takes a variable away.
    variables: Vec<(&'static str, Option<OsString>)>,
}

pub fn has_wasm_target() -> bool {
    output(command("rustc").args(["--print", "target-libdir", "--target", TARGET]))
        .is_some_and(|folder| Path::new(&folder).exists())
}

impl Toolchain {
    /// Installs what is missing, ready built where it can be had.
    pub fn new() -> Result<Toolchain> {
        system::require(&[system::LINKER])?;
        let trunk = program("trunk", TRUNK)?;
        // Trunk's own `cargo` is offline, so the crates must be here first.
        run(command("cargo").args(["fetch", "--locked", "--quiet"]))?;
        let mut tools = Toolchain { trunk, cargo: "cargo".into(), path: Vec::new(), variables: Vec::new() };
        let wants_debian = env::var_os("LEXTERN_DEBIAN_RUST").is_some();
        let packages = ["rust", &format!("rust-std-{TARGET}")].map(|name| format!("{name}={CONDA_RUST}"));
        let name = format!("rust-{CONDA_RUST}");
        if !wants_debian
            && (has_wasm_target() || (!is_cached(&name)? && run(&mut rustup(["target", "add", TARGET])).is_ok()))
        {
            return Ok(tools);
        }
        if !wants_debian && let Some(folder) = conda(&name, &packages)? {
            tools.use_rust_in(folder, "conda-rust")?;
        } else {
            system::require(&[DEBIAN_RUST])?;
            tools.use_rust_in("/usr/bin".into(), "debian-rust")?;
            tools.build_std()?;
        }
        Ok(tools)
    }

    /// Debian ships no standard library for WebAssembly, so it is built from its source, which needs crates of its own.
    fn build_std(&mut self) -> Result<()> {
        let switches = [("RUSTC_BOOTSTRAP", "1"), ("CARGO_UNSTABLE_BUILD_STD", "std,panic_abort")];
        self.variables.extend(switches.map(|(name, value)| (name, Some(value.into()))));
        run(self.cargo()?.args(["fetch", "--locked", "--quiet", "--target", TARGET]))
    }

    /// Another compiler gets a folder of its own, so that the two do not undo each other's work.
    fn use_rust_in(&mut self, folder: PathBuf, name: &str) -> Result<()> {
        self.cargo = folder.join("cargo");
        self.variables.extend([
            ("CARGO_TARGET_DIR", Some(env::current_dir()?.join("target").join(name).into())),
            ("RUSTC", Some(folder.join("rustc").into())),
            ("RUSTUP_TOOLCHAIN", None),
            ("LD_LIBRARY_PATH", None),
        ]);
        self.path.push(folder);
        Ok(())
    }

    fn command(&self, program: &Path, first: Option<PathBuf>) -> Result<Command> {
        let (mut command, inherited) = (command(program), env::var_os("PATH").unwrap_or_default());
        command.env(
            "PATH",
            env::join_paths(first.into_iter().chain(self.path.clone()).chain(env::split_paths(&inherited)))?,
        );
        for (name, value) in &self.variables {
            match value {
                Some(value) => command.env(name, value),
                None => command.env_remove(name),
            };
        }
        Ok(command)
    }

    pub fn cargo(&self) -> Result<Command> {
        self.command(&self.cargo, None)
    }

    /// A `trunk` command that finds all that it needs without going online. `bindgen` is the folder of wasm-bindgen.
    pub fn trunk(&self, bindgen: &Path) -> Result<Command> {
        let mut trunk = self.command(&self.trunk, Some(bindgen.into()))?;
        // Trunk reads NO_COLOR as a flag, and refuses the customary `1`.
        trunk.env("TRUNK_OFFLINE", "true").env("TRUNK_SKIP_VERSION_CHECK", "true").env_remove("NO_COLOR");
        Ok(trunk)
    }
}

/// Where its server is out of reach, rustup would try for minutes.
fn rustup(arguments: [&str; 3]) -> Command {
    let mut rustup = command("rustup");
    rustup
        .args(arguments)
        .env("RUSTUP_MAX_RETRIES", "0")
        .env("RUSTUP_DOWNLOAD_TIMEOUT", "20")
        .env_remove("RUST_BACKTRACE");
    rustup
}

/// The user's own `program`, if it has this version.
fn on_path(program: &str, version: &str) -> Option<PathBuf> {
    which::which(program).ok().filter(|path| {
        output(command(path).arg("--version"))
            .is_some_and(|text| text.split(' ').any(|word| word.trim_start_matches('v') == version))
    })
}

fn cached(name: &str, version: &str) -> Result<PathBuf> {
    Ok(cache()?.join(format!("{name}-{version}/bin/{name}{}", env::consts::EXE_SUFFIX)))
}

/// The program, if it can be had without compiling it.
fn ready_built(name: &str, version: &str) -> Result<Option<PathBuf>> {
    let (installed, path) = (on_path(name, version), cached(name, version)?);
    let is_there = installed.is_some()
        || path.exists()
        || conda(&format!("{name}-{version}"), &[format!("{name}={version}")])?.is_some();
    Ok(is_there.then(|| installed.unwrap_or(path)))
}

fn program(name: &str, version: &str) -> Result<PathBuf> {
    if let Some(path) = ready_built(name, version)? {
        return Ok(path);
    }
    eprintln!(
        "Compiling {name} {version}. This takes a few minutes, once. With `micromamba` it would come ready built."
    );
    let root = cache()?.join(format!("{name}-{version}"));
    run(command("cargo").args(["install", name, "--debug", "--locked", "--version", version, "--root"]).arg(root))?;
    cached(name, version)
}

pub fn mdbook() -> Result<PathBuf> {
    program("mdbook", MDBOOK)
}

pub fn ready_built_mdbook() -> Result<Option<PathBuf>> {
    ready_built("mdbook", MDBOOK)
}

pub fn ready_built_wasm_opt() -> Result<Option<PathBuf>> {
    let fetch = || conda(&format!("binaryen-{BINARYEN}"), &[format!("binaryen={BINARYEN}")]);
    let path = match on_path("wasm-opt", BINARYEN) {
        None => fetch()?.map(|folder| folder.join("wasm-opt")),
        found => found,
    };
    if path.is_none() {
        eprintln!("Without wasm-opt {BINARYEN}, or `micromamba` to fetch it, the site is larger than it could be.");
    }
    Ok(path)
}

/// The folder of a wasm-bindgen that fits `Cargo.lock`: the user's own, or else that of `crates/bindgen`.
pub fn bindgen() -> Result<PathBuf> {
    let version = locked_version("wasm-bindgen")?;
    if let Some(folder) = on_path("wasm-bindgen", &version).as_deref().and_then(Path::parent) {
        return Ok(folder.into());
    }
    let (folder, program) =
        (cache()?.join(format!("bindgen-{version}")), format!("wasm-bindgen{}", env::consts::EXE_SUFFIX));
    if !folder.join(&program).exists() {
        eprintln!("Compiling wasm-bindgen {version}. This is done once.");
        let built = own_tool("lextern-bindgen")?;
        fs::create_dir_all(&folder)?;
        // It gets its name only now, since rustc takes a crate of that name for an old wasm-bindgen.
        fs::copy(built, folder.join(program))?;
    }
    Ok(folder)
}

/// Builds a program of this workspace.
pub fn own_tool(package: &str) -> Result<PathBuf> {
    let build = ["build", "--locked", "--quiet", "--package", package, "--profile", "tool", "--target-dir", "target"];
    run(command("cargo").args(build))?;
    Ok(env::current_dir()?.join(format!("target/tool/{package}{}", env::consts::EXE_SUFFIX)))
}

fn is_cached(name: &str) -> Result<bool> {
    Ok(cache()?.join(name).join("conda-meta/history").exists() && cache()?.join(name).join("bin").exists())
}

/// The folder with the programs of these packages from conda-forge, if `micromamba` is there and can get them.
fn conda(name: &str, packages: &[String]) -> Result<Option<PathBuf>> {
    let folder = cache()?.join(name);
    if !is_cached(name)? && which::which("micromamba").is_ok() {
        eprintln!("Fetching {} from conda-forge. This is done once.", packages.join(" and "));
        let create = ["create", "--yes", "--quiet", "--override-channels", "--channel", "conda-forge", "--prefix"];
        if run(command("micromamba").args(create).arg(&folder).args(packages)).is_err() {
            _ = fs::remove_dir_all(&folder);
        }
    }
    Ok(is_cached(name)?.then(|| folder.join("bin")))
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
