//! What each basic block and each datum of a module leads to, by its branches and by the linker's relocations.

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::{Context, Result, ensure};
use index_vec::{IndexVec, define_index_type, index_vec};
use wasmparser::{
    ExternalKind, FunctionBody, KnownCustom, Linking, Parser, Payload, RelocationEntry, RelocationType, SymbolInfo,
    TypeRef,
};

use crate::blocks;

define_index_type! {
    /// Nodes are in the order of the file, so all blocks come before all data.
    pub struct NodeId = u32;
}

pub type NodeSet = IndexVec<NodeId, bool>;

pub struct Node {
    pub bytes: Range<usize>,
    pub is_datum: bool,
    pub targets: Vec<NodeId>,
}

pub struct Function<'a> {
    pub name: &'a str,
    /// The declarations of its locals.
    pub head: Range<usize>,
    pub blocks: Range<NodeId>,
}

#[derive(Default)]
pub struct Graph<'a> {
    pub module: &'a [u8],
    pub nodes: IndexVec<NodeId, Node>,
    /// Those that are not imported.
    pub functions: Vec<Function<'a>>,
    /// With their entries.
    pub exports: Vec<(&'a str, NodeId)>,
    imported: usize,
}

impl<'a> Graph<'a> {
    pub fn of(module: &'a [u8]) -> Result<Graph<'a>> {
        let mut graph = Graph { module, ..Graph::default() };
        let (mut sections, mut segments, mut exports) = (Vec::new(), Vec::new(), Vec::new());
        let (mut symbols, mut relocations) = (Vec::new(), Vec::new());
        for payload in Parser::new(0).parse_all(module) {
            let payload = payload?;
            sections.extend(payload.as_section().map(|(_, bytes)| bytes.start));
            match payload {
                Payload::ImportSection(section) => {
                    for import in section.into_imports() {
                        graph.imported += usize::from(matches!(import?.ty, TypeRef::Func(_)));
                    }
                }
                Payload::ExportSection(section) => exports = section.into_iter().collect::<Result<_, _>>()?,
                Payload::CodeSectionEntry(body) => graph.add_function(&body)?,
                Payload::DataSection(section) => {
                    for segment in section {
                        segments.push(segment.map(|own| own.range.end - own.data.len())?);
                    }
                }
                Payload::CustomSection(section) => match section.as_known() {
                    KnownCustom::Linking(parts) => {
                        for part in parts {
                            if let Linking::SymbolTable(table) = part? {
                                symbols = table.into_iter().collect::<Result<_, _>>()?;
                            }
                        }
                    }
                    KnownCustom::Reloc(own) => {
                        for entry in own.entries() {
                            relocations.push((sections[own.section_index() as usize], entry?));
                        }
                    }
                    _ => {}
                },
                _ => {}
            }
        }
        ensure!(!relocations.is_empty(), "the module was linked without --emit-relocs");
        for export in exports.into_iter().filter(|own| own.kind == ExternalKind::Func) {
            let entry = graph.function(export.index).map(|own| (export.name, own.blocks.start));
            graph.exports.extend(entry);
        }
        let symbols = graph.add_symbols(&symbols, &segments);
        graph.add_references(&relocations, &symbols)?;
        Ok(graph)
    }

    fn function(&mut self, index: u32) -> Option<&mut Function<'a>> {
        self.functions.get_mut((index as usize).checked_sub(self.imported)?)
    }

    fn add_function(&mut self, body: &FunctionBody) -> Result<()> {
        let entry = self.nodes.next_idx();
        for block in blocks::of(body)? {
            let targets = block.successors.into_iter().map(|successor| entry + successor).collect();
            self.nodes.push(Node { bytes: block.bytes, is_datum: false, targets });
        }
        let head = body.range().start..self.nodes[entry].bytes.start;
        self.functions.push(Function { name: "", head, blocks: entry..self.nodes.next_idx() });
        Ok(())
    }

    /// Returns the node of each symbol. An import has none, nor has a datum of zeros, which lies in no segment.
    fn add_symbols(&mut self, symbols: &[SymbolInfo<'a>], segments: &[usize]) -> Vec<Option<NodeId>> {
        let place = |symbol: &SymbolInfo| {
            let SymbolInfo::Data { symbol: Some(datum), .. } = symbol else { return None };
            let start = segments.get(datum.index as usize)? + datum.offset as usize;
            (datum.size > 0).then_some((start, start + datum.size as usize))
        };
        let mut data = BTreeMap::from_iter(symbols.iter().filter_map(place).map(|place| (place, None)));
        for (&(start, end), node) in &mut data {
            *node = Some(self.nodes.push(Node { bytes: start..end, is_datum: true, targets: Vec::new() }));
        }
        let node = |symbol: &SymbolInfo<'a>| match *symbol {
            SymbolInfo::Func { index, name, .. } => {
                let function = self.function(index)?;
                function.name = name.unwrap_or_default();
                Some(function.blocks.start)
            }
            _ => data[&place(symbol)?],
        };
        symbols.iter().map(node).collect()
    }

    /// Each relocation comes with the start of the section that it lies in.
    fn add_references(&mut self, relocations: &[(usize, RelocationEntry)], symbols: &[Option<NodeId>]) -> Result<()> {
        for (section, entry) in relocations.iter().filter(|own| own.1.ty != RelocationType::TypeIndexLeb) {
            let place = section + entry.offset as usize;
            let before = self.nodes.raw.partition_point(|node| node.bytes.start <= place);
            let owner = self.nodes.raw[..before].last_mut().filter(|node| node.bytes.contains(&place));
            let owner = owner.with_context(|| format!("no symbol holds the relocation at byte {place}"))?;
            owner.targets.extend(symbols[entry.index as usize]);
        }
        Ok(())
    }

    pub fn none(&self) -> NodeSet {
        index_vec![false; self.nodes.len()]
    }

    /// All that `roots` lead to through the nodes that are open.
    pub fn reach(&self, roots: &[NodeId], is_open: impl Fn(NodeId) -> bool) -> NodeSet {
        let (mut reached, mut waiting) = (self.none(), roots.to_vec());
        while let Some(node) = waiting.pop() {
            if !reached[node] && is_open(node) {
                reached[node] = true;
                waiting.extend(&self.nodes[node].targets);
            }
        }
        reached
    }

    /// In bytes.
    pub fn size(&self, nodes: &[NodeId]) -> usize {
        nodes.iter().map(|&node| self.nodes[node].bytes.len()).sum()
    }
}

pub fn members(set: &NodeSet) -> impl Iterator<Item = NodeId> {
    set.iter_enumerated().filter_map(|(node, &is_in)| is_in.then_some(node))
}
