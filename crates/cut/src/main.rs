//! Cuts pieces from the engine. A piece has only the code that one stage of one tool usually runs, and traps wherever
//! it lacks some, so it gives the engine's answer or none.

mod blocks;
mod choice;
mod graph;
mod rehearsal;
mod write;

use std::num::NonZero;
use std::path::Path;
use std::{env, fs, thread};

use anyhow::{Context, Result};

use crate::graph::Graph;
use crate::rehearsal::{Rehearsals, Rehearser};

fn cut(graph: &Graph, pieces: impl Iterator<Item = usize>, folder: &Path) -> Result<()> {
    let mut rehearser = Rehearser::new(graph)?;
    for piece in pieces {
        let Some(Rehearsals { views, runs }) = rehearser.rehearse(piece as u32)? else { break };
        fs::write(folder.join(format!("{piece}.wasm")), write::piece(graph, &choice::piece(graph, &runs)?)?)?;
        fs::write(folder.join(format!("{piece}.txt")), views)?;
    }
    Ok(())
}

/// Writes `engine.wasm` without its rehearsals, and for each piece, from 0 on, `N.wasm` and its views in `N.txt`.
fn main() -> Result<()> {
    let (path, folder) = env::args().nth(1).zip(env::args().nth(2)).context("name the engine and a folder")?;
    let module = fs::read(&path).with_context(|| format!("cannot read {path}"))?;
    let (graph, folder) = (&Graph::of(&module)?, Path::new(&folder));
    fs::write(folder.join("engine.wasm"), write::piece(graph, &choice::engine(graph))?)?;
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        let work =
            Vec::from_iter((0..cores).map(|own| scope.spawn(move || cut(graph, (own..).step_by(cores), folder))));
        work.into_iter().try_for_each(|own| own.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    })
}
