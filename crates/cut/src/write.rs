//! Writes a module anew, with something put before its blocks. A block begins where any instruction may.

use anyhow::Result;
use wasm_encoder::{CodeSection, InstructionSink, MemArg, MemorySection, MemoryType, Module, RawSection};
use wasmparser::{KnownCustom, Parser, Payload};

use crate::graph::{Function, Graph, NodeId, NodeSet, members};

const PAGE: usize = 1 << 16;

/// With only what is `kept`: any other block traps, and any other datum is zeros. wasm-opt then takes both out.
pub fn piece(graph: &Graph, kept: &NodeSet) -> Result<Vec<u8>> {
    let mut blanked = graph.module.to_vec();
    graph.nodes.iter().filter(|node| node.is_datum).for_each(|node| blanked[node.bytes.clone()].fill(0));
    // The linker lets one string be the end of another, so what is kept goes in last.
    for bytes in members(kept).map(|node| &graph.nodes[node].bytes) {
        blanked[bytes.clone()].copy_from_slice(&graph.module[bytes.clone()]);
    }
    let mut code = CodeSection::new();
    for function in &graph.functions {
        if kept[function.blocks.start] {
            code.raw(&body(graph, function, |block, out| _ = (!kept[block]).then(|| out.unreachable())));
        } else {
            let mut trap = wasm_encoder::Function::new([]);
            trap.instructions().unreachable().end();
            code.function(&trap);
        }
    }
    module(&blanked, &code, 0)
}

/// Each block sets its own byte, in pages that are added to the end of the memory. Returns where those bytes begin.
pub fn marking(graph: &Graph) -> Result<(Vec<u8>, usize)> {
    let mut marks = 0;
    for payload in Parser::new(0).parse_all(graph.module) {
        if let Payload::MemorySection(section) = payload? {
            marks = section.into_iter().next().transpose()?.map_or(0, |memory| memory.initial as usize * PAGE);
        }
    }
    let mark = |block: NodeId, out: &mut InstructionSink| {
        let place = MemArg { offset: (marks + block.index()) as u64, align: 0, memory_index: 0 };
        out.i32_const(0).i32_const(1).i32_store8(place);
    };
    let mut code = CodeSection::new();
    graph.functions.iter().for_each(|function| _ = code.raw(&body(graph, function, mark)));
    Ok((module(graph.module, &code, graph.nodes.len().div_ceil(PAGE) as u64)?, marks))
}

fn body(graph: &Graph, function: &Function, before: impl Fn(NodeId, &mut InstructionSink)) -> Vec<u8> {
    let mut bytes = graph.module[function.head.clone()].to_vec();
    for block in (function.blocks.start.index()..function.blocks.end.index()).map(NodeId::new) {
        before(block, &mut InstructionSink::new(&mut bytes));
        bytes.extend(&graph.module[graph.nodes[block].bytes.clone()]);
    }
    bytes
}

/// `old` with this code, with more pages of memory, and without what was only for the linker.
fn module(old: &[u8], code: &CodeSection, more_pages: u64) -> Result<Vec<u8>> {
    let mut new = Module::new();
    for payload in Parser::new(0).parse_all(old) {
        match payload? {
            Payload::CodeSectionStart { .. } => _ = new.section(code),
            Payload::MemorySection(section) => {
                let mut memories = MemorySection::new();
                for memory in section {
                    let memory = MemoryType::from(memory?);
                    memories.memory(MemoryType { minimum: memory.minimum + more_pages, ..memory });
                }
                new.section(&memories);
            }
            Payload::CustomSection(own)
                if matches!(own.as_known(), KnownCustom::Linking(_) | KnownCustom::Reloc(_)) => {}
            other => {
                if let Some((id, bytes)) = other.as_section() {
                    new.section(&RawSection { id, data: &old[bytes] });
                }
            }
        }
    }
    Ok(new.finish())
}
