//! Changes to code, each with its reason. A line keeps its index until [`Editor::settle`], and is never removed.

use std::ops::Range;

use super::{Instruction, Label, Line, LineId, Procedure};
use crate::Trace;

#[derive(Clone, Debug)]
pub struct Change<Reason> {
    pub reason: Reason,
    /// As they are afterwards, whether they are new or not.
    pub lines: Vec<Line>,
    /// The lines that justify it.
    pub causes: Vec<LineId>,
}

pub struct Editor<'a, Reason> {
    pub procedure: &'a mut Procedure,
    /// Each goes before the line with that index.
    insertions: Vec<(usize, Line)>,
    touched: Vec<Line>,
    changes: Vec<Change<Reason>>,
}

impl<'a, Reason> Editor<'a, Reason> {
    pub fn new(procedure: &'a mut Procedure) -> Self {
        procedure.name_numbered_targets();
        Editor { procedure, insertions: Vec::new(), touched: Vec::new(), changes: Vec::new() }
    }

    pub fn instruction(&self, at: usize) -> &Instruction {
        &self.procedure.code[at].instruction
    }

    fn touch(&mut self, at: usize) {
        let line = self.procedure.code[at].clone();
        self.touched.pop_if(|earlier| earlier.id == line.id);
        self.touched.push(line);
    }

    pub fn replace(&mut self, at: usize, instruction: Instruction) {
        self.procedure.code[at].instruction = instruction;
        self.touch(at);
    }

    pub fn remove(&mut self, at: usize) {
        self.replace(at, Instruction::Nothing);
    }

    pub fn remove_all(&mut self, lines: Range<usize>) {
        for line in self.procedure.code[lines].iter_mut().filter(|line| line.instruction != Instruction::Nothing) {
            line.instruction = Instruction::Nothing;
            self.touched.push(line.clone());
        }
    }

    /// It goes after what was put there before. `origin` is the line that it comes from.
    pub fn insert(&mut self, before: usize, label: Option<Label>, instruction: Instruction, origin: usize) {
        let line = Line { label, ..self.procedure.new_line(instruction, self.procedure.code[origin].span) };
        self.touched.push(line.clone());
        self.insertions.push((before, line));
    }

    /// For a line that is to come first, so that jumps lead to that.
    pub fn take_label(&mut self, at: usize) -> Option<Label> {
        self.procedure.code[at].label.take().inspect(|_| self.touch(at))
    }

    /// The line's label, which is made if it has none.
    pub fn label(&mut self, at: usize) -> Label {
        self.procedure.code[at].label.unwrap_or_else(|| {
            let label = self.procedure.new_label();
            self.procedure.code[at].label = Some(label);
            self.touch(at);
            label
        })
    }

    /// Makes one change of all the edits since the last.
    pub fn explain(&mut self, reason: Reason, causes: impl IntoIterator<Item = usize>) {
        let causes = causes.into_iter().map(|at| self.procedure.code[at].id).collect();
        self.changes.push(Change { reason, lines: std::mem::take(&mut self.touched), causes });
    }

    /// Puts the new lines in their places, and tells whether anything has changed.
    pub fn settle(&mut self, trace: &mut impl Trace<Change<Reason>>) -> bool {
        if !self.insertions.is_empty() {
            let old = std::mem::take(&mut self.procedure.code).into_iter().enumerate();
            let mut all = Vec::from_iter(self.insertions.drain(..).chain(old));
            all.sort_by_key(|placed| placed.0);
            self.procedure.code = all.into_iter().map(|placed| placed.1).collect();
        }
        let has_changed = !self.changes.is_empty();
        self.changes.drain(..).for_each(|change| trace.report(|| change));
        has_changed
    }
}
