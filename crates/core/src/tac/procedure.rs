//! Procedures, their names, and what may be in memory.

use super::{Expression, Instruction, Label, LineId, Operand, Operator, Place, Set, VarId};
use crate::{IndexVec, Interner, Span};

/// It has at least one procedure.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub procedures: Vec<Procedure>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Procedure {
    /// Code before any heading has none.
    pub name: Option<String>,
    pub parameters: Vec<VarId>,
    /// The globals come first, and are the same in every procedure.
    pub variables: IndexVec<VarId, Variable>,
    pub code: Vec<Line>,
    names: Interner<String>,
    labels: Interner<String>,
    /// The numbers that were last given to a temporary, a label and a line.
    last: [usize; 3],
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Variable {
    pub shape: Shape,
    pub is_global: bool,
    /// Whether `&` is applied to it.
    pub is_addressed: bool,
    /// Whether a program has declared it `float`. Code that was read has no types.
    pub is_real: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Shape {
    #[default]
    Scalar,
    /// With a size, its indices are from 0 to just below that.
    Array(Option<i32>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub id: LineId,
    pub label: Option<Label>,
    pub instruction: Instruction,
    /// Where it was written, or else what it was made from.
    pub span: Span,
    /// The number that the text gives it.
    pub number: Option<usize>,
}

/// `t1`, `T2`, `tmp3` or `_t4`.
pub fn is_temporary(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_numeric() || c == '\'');
    name[stem.len()..].starts_with(char::is_numeric)
        && ["t", "T", "tmp", "temp", "t_"].contains(&stem.trim_start_matches('_'))
}

impl Program {
    /// The index of the procedure that a run begins with.
    pub fn entry(&self) -> usize {
        let named = |name: Option<&str>| self.procedures.iter().position(|procedure| procedure.name.as_deref() == name);
        named(None).or(named(Some("main"))).unwrap_or(0)
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.procedures.iter().flat_map(|procedure| procedure.instructions())
    }

    /// Whether it neither prints nor returns a value, so that its result is what it leaves in its variables.
    pub fn is_fragment(&self) -> bool {
        !self
            .instructions()
            .any(|instruction| matches!(instruction, Instruction::Print(_) | Instruction::Return(Some(_))))
    }
}

impl Procedure {
    pub fn instructions(&self) -> impl DoubleEndedIterator<Item = &Instruction> {
        self.code.iter().map(|line| &line.instruction)
    }

    pub fn count(&self) -> usize {
        self.instructions().filter(|instruction| instruction.is_counted()).count()
    }

    pub fn has_phi(&self) -> bool {
        self.instructions().any(|instruction| matches!(instruction, Instruction::Phi(..)))
    }

    pub fn name_of(&self, variable: VarId) -> &str {
        &self.names[variable.index()]
    }

    pub fn find(&self, name: &str) -> Option<VarId> {
        self.names.get_index_of(name).map(VarId::new)
    }

    /// The variable of this name, which is made if it is new.
    pub fn variable(&mut self, name: &str) -> VarId {
        self.find(name).unwrap_or_else(|| {
            self.names.insert(name.into());
            self.variables.push(Variable::default())
        })
    }

    /// A new variable, with primes if the name is taken.
    pub fn new_variable(&mut self, mut name: String) -> VarId {
        while self.names.contains(&name) {
            name.push('\'');
        }
        self.variable(&name)
    }

    pub fn new_temporary(&mut self) -> VarId {
        let name = unused("t", &mut self.last[0], &self.names);
        self.variable(&name)
    }

    pub fn label_name(&self, label: Label) -> &str {
        &self.labels[label.index()]
    }

    pub fn label(&mut self, name: &str) -> Label {
        Label::new(self.labels.get_index_of(name).unwrap_or_else(|| self.labels.insert_full(name.into()).0))
    }

    /// No other label has that name.
    pub fn rename_label(&mut self, label: Label, name: String) {
        _ = self.labels.replace_index(label.index(), name);
    }

    pub fn new_label(&mut self) -> Label {
        let name = unused("L", &mut self.last[1], &self.labels);
        self.label(&name)
    }

    /// A line that is not in the code yet.
    pub fn new_line(&mut self, instruction: Instruction, span: Span) -> Line {
        self.last[2] += 1;
        Line { id: LineId::new(self.last[2] - 1), label: None, instruction, span, number: None }
    }

    pub fn push(&mut self, instruction: Instruction, span: Span) -> &mut Line {
        let line = self.new_line(instruction, span);
        self.code.push_mut(line)
    }

    /// The index of the first instruction from `at` on, or the length of the code.
    pub fn next_instruction(&self, at: usize) -> usize {
        (at..self.code.len()).find(|&at| self.code[at].instruction != Instruction::Nothing).unwrap_or(self.code.len())
    }

    /// For each label, the index of the instruction that it leads to, or the length of the code.
    pub fn landings(&self) -> IndexVec<Label, usize> {
        let (mut landings, mut next) = (IndexVec::from(vec![self.code.len(); self.labels.len()]), self.code.len());
        for (at, line) in self.code.iter().enumerate().rev() {
            next = if line.instruction == Instruction::Nothing { next } else { at };
            line.label.into_iter().for_each(|label| landings[label] = next);
        }
        landings
    }

    /// Turns the targets `(11)` into `L11`, for code whose lines are about to lose their numbers.
    pub fn name_numbered_targets(&mut self) {
        for at in 0..self.labels.len() {
            let Some(number) = self.labels[at].strip_prefix('(') else { continue };
            let mut name = format!("L{}", number.trim_end_matches(')'));
            while self.labels.contains(&name) {
                name.push('\'');
            }
            self.rename_label(Label::new(at), name);
        }
        self.code.iter_mut().for_each(|line| line.number = None);
    }

    /// Without empty lines, and with one label on each instruction that is jumped to.
    pub fn compacted(&self) -> Procedure {
        let (landings, mut compact) = (self.landings(), self.clone());
        let mut labels = vec![None; self.code.len() + 1];
        for target in compact.code.iter_mut().flat_map(|line| line.instruction.targets_mut()) {
            *target = *labels[landings[*target]].get_or_insert(*target);
        }
        // The first block of a figure has a name, though nothing may lead to it.
        if self.instructions().any(|instruction| matches!(instruction, Instruction::Edges(_))) {
            let first = self.next_instruction(0);
            labels[first] = labels[first].or(self.code.iter().take(first + 1).find_map(|line| line.label));
        }
        compact.code.iter_mut().zip(&labels).for_each(|(line, &label)| line.label = label);
        compact.code.retain(|line| line.instruction != Instruction::Nothing);
        if let Some(end) = labels[self.code.len()] {
            compact.push(Instruction::Nothing, Span::default()).label = Some(end);
        }
        compact
    }

    pub fn is_scalar(&self, variable: VarId) -> bool {
        self.variables[variable].shape == Shape::Scalar
    }

    /// Whether it is a scalar that a call or a pointer can reach.
    pub fn escapes(&self, variable: VarId) -> bool {
        let Variable { shape, is_global, is_addressed, .. } = self.variables[variable];
        shape == Shape::Scalar && (is_global || is_addressed)
    }

    /// Whether it is a scalar that changes only where it is named.
    pub fn is_plain(&self, variable: VarId) -> bool {
        self.is_scalar(variable) && !self.escapes(variable)
    }

    pub fn set_of(&self, is_member: impl Fn(VarId) -> bool) -> Set {
        let mut set = Set::with_capacity(self.variables.len());
        set.extend(self.variables.indices().filter(|&variable| is_member(variable)).map(VarId::index));
        set
    }

    /// The array that `place` is in, unless it goes through a pointer.
    pub fn array_of(&self, place: Place) -> Option<VarId> {
        place.base.variable().filter(|&base| !self.is_scalar(base))
    }

    /// Whether it may change any array, and any variable that escapes.
    pub fn writes_anywhere(&self, instruction: &Instruction) -> bool {
        match *instruction {
            Instruction::Store(place, _) => self.array_of(place).is_none(),
            _ => matches!(instruction, Instruction::Call { .. }),
        }
    }

    pub fn reads_anywhere(&self, instruction: &Instruction) -> bool {
        match *instruction {
            Instruction::Assign(_, Expression::Load(place)) => self.array_of(place).is_none(),
            _ => matches!(instruction, Instruction::Call { .. }),
        }
    }

    /// Whether it may divide by zero, or read outside an array.
    pub fn may_trap(&self, expression: Expression) -> bool {
        match expression {
            Expression::Binary(_, Operator::Divide | Operator::Remainder, divisor) => {
                !matches!(divisor, Operand::Constant(value) if value.is_true())
            }
            Expression::Load(place) => {
                self.array_of(place).is_none_or(|array| self.variables[array].shape != Shape::Array(None))
            }
            _ => false,
        }
    }
}

fn unused(stem: &str, last: &mut usize, taken: &Interner<String>) -> String {
    loop {
        *last += 1;
        let name = format!("{stem}{last}");
        if !taken.contains(&name) {
            return name;
        }
    }
}
