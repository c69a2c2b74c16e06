//! Values that an iterative algorithm works out round by round, as cells of a table.

use lextern_core::tac::dataflow::{Solution, Visit};

use crate::prelude::*;

/// What a block's IN or OUT is after each step that works it out.
#[derive(Clone, Default)]
pub struct Course(pub Vec<(usize, Value)>);

/// The visits that are shown. A student who does the work is asked only for the end, so each block then has one.
pub fn visits<Fact: Clone>(
    builder: &Builder,
    graph: &FlowGraph,
    all: Vec<Visit<Fact>>,
    solution: &Solution<Fact>,
) -> Vec<Visit<Fact>> {
    let first = if builder.is_asking() { graph.inner().len() * (solution.rounds - 1) } else { 0 };
    all.into_iter().skip(first).collect()
}

impl Course {
    /// It shows the latest value, and is lit with `thing`.
    pub fn cell(&self, thing: Thing) -> Cell {
        let mut changing = Changing::default();
        self.0.iter().for_each(|(step, value)| changing.set(*step, value.clone()));
        changing.cell().marked(Mark::is([thing]))
    }
}
