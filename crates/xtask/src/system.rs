//! Programs that come from the operating system. Root installs them; anyone else is told the one command to run.

use anyhow::{Result, bail};

use crate::shell::{command, output, run};

/// Something that must be there, and the Debian packages that bring it.
pub struct Need {
    pub is_met: fn() -> bool,
    pub packages: &'static [&'static str],
}

fn has(program: &str) -> bool {
    which::which(program).is_ok()
}

pub const LINKER: Need = Need { is_met: || !cfg!(target_os = "linux") || has("cc"), packages: &["build-essential"] };
pub const NODE: Need = Need { is_met: || has("node") && has("npm"), packages: &["nodejs", "npm"] };
pub const CHROMIUM: Need = Need { is_met: || chromium().is_some(), packages: &["chromium"] };
/// The browser tests measure text. Without these, Linux falls back on a much wider font.
pub const FONTS: Need = Need {
    is_met: || {
        !cfg!(target_os = "linux") || output(&mut command("fc-list")).is_some_and(|all| all.contains(": Noto Sans:"))
    },
    packages: &["fonts-noto-core", "fonts-noto-cjk"],
};
pub const FIREFOX: Need = Need { is_met: || has("firefox-esr") || has("firefox"), packages: &["firefox-esr"] };
pub const FLEX: Need = Need { is_met: || has("flex"), packages: &["flex"] };
pub const BISON: Need = Need { is_met: || has("bison"), packages: &["bison"] };
pub const RISCV: Need = Need {
    is_met: || has("riscv64-linux-gnu-as") && has("qemu-riscv32"),
    packages: &["binutils-riscv64-linux-gnu", "qemu-user"],
};
pub const PYTHON: Need = Need { is_met: || has("python3"), packages: &["python3"] };
pub const PIP: Need = Need {
    is_met: || output(command("python3").args(["-m", "pip", "--version"])).is_some(),
    packages: &["python3-pip"],
};
pub const GRAPHVIZ: Need = Need { is_met: || has("dot"), packages: &["graphviz"] };
pub const TEX: Need = Need {
    is_met: || {
        has("xelatex")
            && has("pdftotext")
            && output(command("kpsewhich").args(["forest.sty", "ctex.sty", "lmodern.sty"])).is_some()
    },
    packages: &["texlive-xetex", "texlive-pictures", "texlive-lang-chinese", "lmodern", "poppler-utils"],
};

/// Chromium without its windows, in which the browser tests take half as long. Not every system has it.
const HEADLESS_SHELL: &str = "chromium-headless-shell";

/// Installs the lighter browser where that is possible.
pub fn prefer_headless_shell() {
    if !has(HEADLESS_SHELL) && can_install() && install(&[HEADLESS_SHELL]).is_err() {
        eprintln!("There is no {HEADLESS_SHELL} here, so the tests use the whole browser.");
    }
}

fn can_install() -> bool {
    has("apt-get") && output(command("id").arg("-u")).as_deref() == Some("0")
}

/// `CHROMIUM` names the browser where it is not on the path.
pub fn chromium() -> Option<std::path::PathBuf> {
    let usual = [
        HEADLESS_SHELL,
        "chromium",
        "chromium-browser",
        "google-chrome",
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ];
    std::env::var_os("CHROMIUM").map(Into::into).or_else(|| usual.into_iter().find_map(|name| which::which(name).ok()))
}

pub fn require(needs: &[Need]) -> Result<()> {
    let missing: Vec<&str> =
        needs.iter().filter(|need| !(need.is_met)()).flat_map(|need| need.packages).copied().collect();
    if missing.is_empty() {
        return Ok(());
    }
    if !can_install() {
        bail!(
            "Some programs are missing. On Debian or Ubuntu, run this and try again:\n\n  sudo apt-get install {}\n",
            missing.join(" ")
        );
    }
    install(&missing)
}

fn install(packages: &[&str]) -> Result<()> {
    run(command("apt-get").arg("update"))?;
    run(command("apt-get")
        .args(["install", "--yes", "--no-install-recommends"])
        .args(packages)
        .env("DEBIAN_FRONTEND", "noninteractive"))
}
