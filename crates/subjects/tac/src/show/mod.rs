//! What the views share: a procedure with its blocks named and its instructions numbered, and the panels that show it.

pub mod dag;
pub mod forms;
pub(crate) mod graph;
pub(crate) mod history;
pub(crate) mod rounds;

use lextern_core::tac::graph::{BlockId, ENTRY, FlowGraph};
use lextern_core::tac::{Instruction, Procedure, VarId};
use lextern_notation::tac::Printer;
use lextern_worksheet::prelude::*;

use crate::{panel, say};

/// How steps and the pointer know each part of the code.
pub mod things {
    use lextern_core::tac::graph::BlockId;
    use lextern_core::tac::{LineId, VarId};
    use lextern_worksheet::{Sort, Thing};

    pub fn line(id: LineId) -> Thing {
        Sort::Row.of(id)
    }

    pub fn block(block: BlockId) -> Thing {
        Sort::Block.of(block)
    }

    pub fn edge(from: BlockId, to: BlockId) -> Thing {
        Sort::Edge.at(from, to)
    }

    pub fn variable(variable: VarId) -> Thing {
        Sort::Entry.of(variable)
    }
}

pub struct Code {
    pub procedure: Procedure,
    pub graph: FlowGraph,
    pub names: IndexVec<BlockId, String>,
    /// For each line, how many instructions there are up to it and with it.
    pub counts: Vec<usize>,
    /// Whether the text gives each instruction a number.
    is_numbered: bool,
}

impl Code {
    pub fn new(procedure: Procedure) -> Rc<Code> {
        let graph = FlowGraph::new(&procedure);
        // The block's own label comes before any that its first instruction has.
        let label = |block: BlockId| {
            let (before, first) =
                (&procedure.code[..graph.lines(block).start], &procedure.code[graph.lines(block).start]);
            let bare = before.iter().rev().take_while(|line| line.instruction == Instruction::Nothing);
            [first]
                .into_iter()
                .chain(bare)
                .filter_map(|line| line.label)
                .last()
                .map(|label| procedure.label_name(label))
        };
        let is_block_name = |name: &str| name.strip_prefix('B').is_some_and(|number| number.parse::<u32>().is_ok());
        let is_figure = procedure.instructions().any(|instruction| matches!(instruction, Instruction::Edges(_)))
            || graph.inner().all(|block| label(block).is_some_and(is_block_name));
        let name = |block: BlockId| match () {
            () if block == ENTRY => "ENTRY".into(),
            () if block == graph.exit() => "EXIT".into(),
            () if is_figure => {
                label(block).map_or_else(|| format!("B{}′", block.index()), |name| name.trim_matches(['(', ')']).into())
            }
            () => format!("B{}", block.index()),
        };
        let counts = procedure.instructions().scan(0, |count, instruction| {
            *count += usize::from(instruction.is_counted());
            Some(*count)
        });
        let is_numbered = procedure.code.iter().all(|line| line.number.is_some() || !line.instruction.is_counted());
        Rc::new(Code {
            names: graph.blocks.indices().map(name).collect(),
            counts: counts.collect(),
            is_numbered,
            graph,
            procedure,
        })
    }

    pub fn printer(&self) -> Printer<'_> {
        Printer(&self.procedure)
    }

    pub fn instruction(&self, at: usize) -> &Instruction {
        &self.procedure.code[at].instruction
    }

    pub fn text(&self, at: usize) -> String {
        self.printer().instruction(self.instruction(at))
    }

    pub fn thing(&self, at: usize) -> Thing {
        things::line(self.procedure.code[at].id)
    }

    /// As the text has it, or else counted from 1.
    pub fn number(&self, at: usize) -> usize {
        self.procedure.code[at].number.filter(|_| self.is_numbered).unwrap_or(self.counts[at])
    }

    pub fn name(&self, variable: VarId) -> Value {
        self.procedure.name_of(variable).into()
    }

    /// In the order of the dictionary.
    pub fn names_of(&self, variables: impl IntoIterator<Item = VarId>) -> Vec<Value> {
        let mut all = Vec::from_iter(variables.into_iter().map(|variable| self.procedure.name_of(variable)));
        all.sort_unstable();
        all.into_iter().map(Value::from).collect()
    }

    pub fn block(&self, block: BlockId) -> Value {
        Value::State(self.names[block].clone())
    }

    pub fn blocks<'a>(&self, blocks: impl IntoIterator<Item = &'a BlockId>) -> Vec<Value> {
        blocks.into_iter().map(|&block| self.block(block)).collect()
    }

    pub fn block_names<'a>(&self, blocks: impl IntoIterator<Item = &'a BlockId>) -> Vec<&str> {
        blocks.into_iter().map(|&block| self.names[block].as_str()).collect()
    }

    pub fn counted(&self, block: BlockId) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.graph.lines(block).filter(|&at| self.instruction(at).is_counted())
    }

    pub fn all_counted(&self) -> Vec<usize> {
        self.graph.inner().flat_map(|block| self.counted(block)).collect()
    }

    /// Those that lead to the line, but for numbers, which it shows anyway.
    pub fn labels(&self, at: usize) -> String {
        let first =
            (0..at).rfind(|&before| *self.instruction(before) != Instruction::Nothing).map_or(0, |before| before + 1);
        let names =
            self.procedure.code[first..=at].iter().filter_map(|line| Some(self.procedure.label_name(line.label?)));
        Vec::from_iter(names.filter(|name| !name.starts_with('(')).map(|name| format!("{name}:"))).join(" ")
    }

    /// A row for each of `lines`, with its number, its labels, its text and `more`.
    pub fn listing<const N: usize>(
        self: &Rc<Code>,
        lines: Vec<usize>,
        headings: [Message; N],
        more: impl Fn(&Code, usize) -> [Cell; N] + 'static,
    ) -> Panel {
        let (code, has_labels) = (self.clone(), lines.iter().any(|&at| !self.labels(at).is_empty()));
        let first = [Some(say::column_index()), has_labels.then(say::blank), Some(say::column_instruction())];
        let header = first.into_iter().flatten().chain(headings).map(Value::from).collect();
        let table = Table::new(Dress::List, header, lines.len(), move |row| {
            let (at, label) = (lines[row], has_labels.then(|| text_cell(code.labels(lines[row]))));
            let cells = [Some(Cell::toned(code.number(at), Tone::Quiet)), label, Some(Cell::of(code.text(at)))];
            Row::new(
                Mark::is([code.thing(at)]).about([things::block(code.graph.block_of[at])]),
                cells.into_iter().flatten().chain(more(&code, at)),
            )
        });
        Panel::new(panel::CODE, say::panel_code(), table)
    }

    pub fn plain_listing(self: &Rc<Code>) -> Panel {
        self.listing(self.all_counted(), [], |_, _| []).as_role(Role::Context)
    }
}

pub fn text_cell(text: String) -> Cell {
    if text.is_empty() { Cell::default() } else { Cell::of(text) }
}

/// It appears with `thing`.
pub fn set_cell(members: Vec<Value>, thing: Thing) -> Cell {
    Cell::of(Value::Set(members)).marked(Mark::is([thing]))
}

pub fn heading(text: impl Into<String>) -> Message {
    say::verbatim(Value::sign(text))
}
