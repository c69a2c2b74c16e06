//! The workers' modules: the engine, and the pieces that are cut from it for a first visit.

use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, thread};

use anyhow::{Result, ensure};

use crate::shell::{command, quietly, run};
use crate::shrink::Shrinker;
use crate::toolchain;

const CUTS: &str = "target/cuts";
/// memchr brings them.
const FEATURES: [&str; 1] = ["--enable-simd"];

/// Writes `{name}_bg.wasm` and `{name}.js` in `folder`, and returns their stem.
fn bind(module: &Path, folder: &Path, name: &str) -> Result<PathBuf> {
    let options = [format!("--out-dir={}", folder.display()), format!("--out-name={name}")];
    let bindgen = toolchain::bindgen()?.join("wasm-bindgen");
    quietly(command(bindgen).args(["--target=web", "--no-demangle", "--no-typescript"]).args(options).arg(module))?;
    Ok(folder.join(name))
}

/// The engine as rustc has built it, with no pieces.
pub fn whole(module: &Path) -> Result<()> {
    bind(module, Path::new("dist"), "engine").map(drop)
}

pub fn with_pieces(module: &Path, shrinker: &Shrinker) -> Result<()> {
    let cuts = Path::new(CUTS);
    _ = fs::remove_dir_all(cuts);
    [cuts, Path::new("dist/pieces")].into_iter().try_for_each(fs::create_dir_all)?;
    run(command(toolchain::own_tool("lextern-cut")?).arg(module).arg(cuts))?;
    let pieces = Vec::from_iter((0..).take_while(|piece: &usize| cuts.join(format!("{piece}.wasm")).exists()));
    eprintln!("Shrinking the engine and its {} pieces.", pieces.len());
    // The engine takes the longest, so it goes first.
    let waiting = Mutex::new([None].into_iter().chain(pieces.iter().map(Some)));
    let work = || {
        std::iter::from_fn(|| waiting.lock().ok()?.next()).try_for_each(|piece| {
            let stem = match piece {
                None => bind(&cuts.join("engine.wasm"), Path::new("dist"), "engine"),
                Some(piece) => bind(&cuts.join(format!("{piece}.wasm")), &cuts.join(piece.to_string()), "piece"),
            };
            shrinker.shrink(&stem?, &FEATURES)
        })
    };
    thread::scope(|scope| {
        let all =
            Vec::from_iter((0..thread::available_parallelism().map_or(1, NonZero::get)).map(|_| scope.spawn(work)));
        all.into_iter().try_for_each(|own| own.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })?;
    // With one script for all, a worker can load it before the page knows which piece it wants.
    let script = fs::read(cuts.join("0/piece.js"))?;
    for piece in &pieces {
        ensure!(fs::read(cuts.join(format!("{piece}/piece.js")))? == script, "piece {piece} has a script of its own");
        fs::copy(cuts.join(format!("{piece}/piece_bg.wasm")), format!("dist/pieces/{piece}.wasm"))?;
    }
    let views = pieces.iter().map(|piece| fs::read_to_string(cuts.join(format!("{piece}.txt"))));
    fs::write("dist/pieces/views.txt", views.collect::<Result<Vec<_>, _>>()?.join(","))?;
    Ok(fs::write("dist/pieces/piece.js", script)?)
}
