//! Runs the engine in an interpreter, and sees which blocks each of its rehearsals needs.

use anyhow::{Context, Result};
use wasmi::{Engine, Instance, Linker, Memory, Module, Store, WasmParams, WasmResults};

use crate::graph::{Graph, NodeSet};
use crate::write;

/// How the names of the exports begin that are only for rehearsing.
pub const EXPORTS: &str = "rehears";

pub struct Rehearsals {
    /// Those that the piece is for, as in `grammar/slr`.
    pub views: String,
    /// The blocks that each job has run.
    pub runs: Vec<NodeSet>,
}

pub struct Rehearser<'a> {
    graph: &'a Graph<'a>,
    marking: Module,
    /// Where the marks begin.
    marks: usize,
    /// It makes up the jobs, and does none.
    author: Worker,
}

impl<'a> Rehearser<'a> {
    pub fn new(graph: &'a Graph) -> Result<Rehearser<'a>> {
        let ((marking, marks), engine) = (write::marking(graph)?, Engine::default());
        let author = Worker::new(&Module::new(&engine, graph.module)?)?;
        Ok(Rehearser { graph, marking: Module::new(&engine, marking)?, marks, author })
    }

    /// There are none after the last piece.
    pub fn rehearse(&mut self, piece: u32) -> Result<Option<Rehearsals>> {
        let bytes = self.author.bytes_from(self.export("rehearsals")?, piece)?;
        let mut rest = &bytes[..];
        let mut parts = std::iter::from_fn(|| {
            let length = u32::from_le_bytes(rest.split_off(..4)?.try_into().ok()?);
            rest.split_off(..length as usize)
        });
        let Some(views) = parts.next().map(String::from_utf8_lossy) else { return Ok(None) };
        let runs = parts.map(|job| self.run(job)).collect::<Result<_>>();
        Ok(Some(Rehearsals { runs: runs.with_context(|| format!("rehearsing {views}"))?, views: views.into() }))
    }

    /// Each job gets a new worker, or it would not show what is done only on first use.
    fn run(&self, job: &[u8]) -> Result<NodeSet> {
        let mut worker = Worker::new(&self.marking)?;
        let place = worker.put(job)?;
        worker.call::<_, ()>(self.export("rehearse")?, (place, job.len() as u32))?;
        let marks = &worker.memory.data(&worker.store)[self.marks..][..self.graph.nodes.len()];
        Ok(marks.iter().map(|&mark| mark > 0).collect())
    }

    /// wasm-bindgen has put a hash after each name.
    fn export(&self, name: &str) -> Result<&'a str> {
        let export = self.graph.exports.iter().find(|own| own.0.split('_').next() == Some(name));
        export.map(|own| own.0).with_context(|| format!("the module does not export {name}"))
    }
}

/// An instance, which is called as wasm-bindgen's script would call it.
struct Worker {
    store: Store<()>,
    instance: Instance,
    memory: Memory,
}

impl Worker {
    fn new(module: &Module) -> Result<Worker> {
        let (mut store, mut linker) = (Store::new(module.engine(), ()), Linker::new(module.engine()));
        for import in module.imports() {
            let (kind, name) = (import.ty().func().context("an import is no function")?, import.name().to_string());
            linker.func_new(import.module(), import.name(), kind.clone(), move |_, _, _| {
                Err(wasmi::Error::new(format!("a job calls {name}, which only a browser has")))
            })?;
        }
        let instance = linker.instantiate_and_start(&mut store, module)?;
        let memory = instance.get_memory(&store, "memory").context("the module exports no memory")?;
        Ok(Worker { store, instance, memory })
    }

    fn call<P: WasmParams, R: WasmResults>(&mut self, name: &str, arguments: P) -> Result<R> {
        Ok(self.instance.get_typed_func(&self.store, name)?.call(&mut self.store, arguments)?)
    }

    /// Returns their address.
    fn put(&mut self, bytes: &[u8]) -> Result<u32> {
        let place: u32 = self.call("__wbindgen_malloc", (bytes.len() as u32, 4))?;
        self.memory.write(&mut self.store, place as usize, bytes)?;
        Ok(place)
    }

    /// A function that returns bytes writes their address and their length where its first argument points.
    fn bytes_from(&mut self, name: &str, argument: u32) -> Result<Vec<u8>> {
        let result = self.put(&[0; 8])?;
        self.call::<_, ()>(name, (result, argument))?;
        let memory = self.memory.data(&self.store);
        let (words, _) = memory[result as usize..].as_chunks();
        let [place, length] = [words[0], words[1]].map(|word| u32::from_le_bytes(word) as usize);
        Ok(memory[place..][..length].to_vec())
    }
}
