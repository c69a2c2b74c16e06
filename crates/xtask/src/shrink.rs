//! Making a module and its script small.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::shell::{command, quietly};
use crate::toolchain;

/// The features that rustc uses, and the passes that leave the least after gzip: inlining and sharing of values make like
/// functions differ. The lowest memory is the far end of the stack.
const WASM_OPT: &str = "--enable-bulk-memory --enable-multivalue --enable-nontrapping-float-to-int \
    --enable-reference-types --enable-sign-ext --low-memory-unused --one-caller-inline-max-function-size=15 \
    --skip-pass=local-cse -O2 -Os";

pub struct Shrinker {
    wasm_opt: Option<PathBuf>,
    pack: PathBuf,
}

impl Shrinker {
    pub fn new() -> Result<Shrinker> {
        Ok(Shrinker { wasm_opt: toolchain::ready_built_wasm_opt()?, pack: toolchain::own_tool("lextern-pack")? })
    }

    /// `stem` is the path of the script without its extension. `features` are those that only this module uses.
    pub fn shrink(&self, stem: &Path, features: &[&str]) -> Result<()> {
        let [module, script] = ["_bg.wasm", ".js"].map(|end| format!("{}{end}", stem.display()));
        let optimise = |mut wasm_opt: Command| {
            quietly(wasm_opt.args([&module, "--output", &module]).args(features).args(WASM_OPT.split(' ')))
        };
        self.wasm_opt.as_ref().map(command).map(optimise).transpose()?;
        quietly(command(&self.pack).args([&module, &script]))
    }
}
