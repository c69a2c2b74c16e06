//! Rewrites a WebAssembly module with short names for its imports, and with functions that look alike side by side.
//! Gzip looks back only 32 KB, and wasm-bindgen leaves them in order of size.

mod glue;
mod order;

use std::collections::HashMap;
use std::convert::Infallible;
use std::{env, fs};

use anyhow::{Context, Result};
use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, ImportSection, Module};
use wasmparser::{CodeSectionReader, FunctionSectionReader, ImportSectionReader, Parser, Payload, TypeRef};

struct Packing {
    names: HashMap<String, String>,
    /// The old place of each body, in the new order.
    order: Vec<usize>,
    /// The new index of each function. The imported ones come first, and stay.
    indices: Vec<u32>,
}

impl Reencode for Packing {
    type Error = Infallible;

    fn function_index(&mut self, function: u32) -> Result<u32, Error> {
        Ok(self.indices[function as usize])
    }

    fn parse_import_section(&mut self, out: &mut ImportSection, section: ImportSectionReader) -> Result<(), Error> {
        for import in section.into_imports() {
            let import = import?;
            let kind = self.entity_type(import.ty)?;
            out.import(import.module, self.names.get(import.name).map_or(import.name, String::as_str), kind);
        }
        Ok(())
    }

    fn parse_function_section(
        &mut self,
        out: &mut FunctionSection,
        section: FunctionSectionReader,
    ) -> Result<(), Error> {
        let types: Vec<u32> = section.into_iter().collect::<Result<_, _>>()?;
        self.order.iter().for_each(|&old| _ = out.function(types[old]));
        Ok(())
    }

    fn parse_code_section(&mut self, out: &mut CodeSection, section: CodeSectionReader) -> Result<(), Error> {
        let bodies = section.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.clone().into_iter().try_for_each(|old| self.parse_function_body(out, bodies[old].clone()))
    }
}

fn main() -> Result<()> {
    let (path, script) = env::args().nth(1).zip(env::args().nth(2)).context("name a .wasm file and its script")?;
    let (glue, names) = glue::shorten(&fs::read_to_string(&script).with_context(|| format!("cannot read {script}"))?);
    let bytes = fs::read(&path).with_context(|| format!("cannot read {path}"))?;
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(&bytes) {
        match payload? {
            Payload::ImportSection(section) => {
                for import in section.into_imports() {
                    imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::CodeSectionEntry(body) => bodies.push(body.as_bytes()),
            _ => {}
        }
    }
    let order = order::by_likeness(&bodies);
    let mut indices = Vec::from_iter(0..(imported + order.len()) as u32);
    order.iter().enumerate().for_each(|(new, &old)| indices[imported + old] = (imported + new) as u32);
    let mut module = Module::new();
    Packing { names, order, indices }.parse_core_module(&mut module, Parser::new(0), &bytes)?;
    fs::write(script, glue)?;
    Ok(fs::write(path, module.finish())?)
}
