//! The DAG of a block, by value numbers: an operation on the same values is the same node.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::IndexVec;
use crate::tac::{Expression, Instruction, Operand, Procedure, VarId};

id! {
    /// A value number.
    NodeId
}

#[derive(Clone, Debug, PartialEq)]
pub enum Sort {
    /// A constant, an array, or the first value of a variable.
    Leaf(Operand),
    /// What an instruction computes. Its operands stand for the children.
    Operation(Expression),
    /// An instruction that must be done whether or not its value is used.
    Effect(Instruction),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub sort: Sort,
    /// They are earlier nodes.
    pub children: Vec<NodeId>,
    /// The line that made it.
    pub line: usize,
}

/// How a line came by its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    New,
    Shared,
    Copied,
    Folded,
}

#[derive(Clone, Debug, Default)]
pub struct Dag {
    pub nodes: IndexVec<NodeId, Node>,
    /// Each line that is counted, with its node.
    pub lines: Vec<(usize, NodeId, Origin)>,
    /// The last value of each variable that the block sets, and the line that gives it.
    pub last: BTreeMap<VarId, (NodeId, usize)>,
}

/// Whether constants are folded, and `b * a` is `a * b`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Algebra {
    Used,
    Unused,
}

struct Numbering<'a> {
    procedure: &'a Procedure,
    dag: Dag,
    algebra: Algebra,
    current: FxHashMap<Operand, NodeId>,
    /// With value numbers in the place of operands. What is in memory is kept apart, since a store kills it.
    operations: FxHashMap<Expression, NodeId>,
    in_memory: FxHashMap<Option<VarId>, FxHashMap<Expression, NodeId>>,
}

impl Numbering<'_> {
    fn add(&mut self, sort: Sort, children: Vec<NodeId>, line: usize) -> NodeId {
        self.dag.nodes.push(Node { sort, children, line })
    }

    fn operand(&mut self, operand: Operand, line: usize) -> NodeId {
        let nodes = &mut self.dag.nodes;
        match operand.variable().filter(|&variable| self.procedure.escapes(variable)) {
            // Its value must be taken now, before anything else can change it.
            Some(_) => {
                let (value, known) = (Expression::Copy(operand), self.in_memory.entry(None).or_default());
                *known
                    .entry(value)
                    .or_insert_with(|| nodes.push(Node { sort: Sort::Operation(value), children: Vec::new(), line }))
            }
            None => *self
                .current
                .entry(operand)
                .or_insert_with(|| nodes.push(Node { sort: Sort::Leaf(operand), children: Vec::new(), line })),
        }
    }

    fn value(&mut self, expression: Expression, children: Vec<NodeId>, line: usize) -> (NodeId, Origin) {
        let (mut key, mut constants) = (expression, expression);
        let operands = key.operands_mut().into_iter().zip(constants.operands_mut());
        for (pair, &child) in operands.zip(&children) {
            let (Some(numbered), Some(constant)) = pair else { break };
            *numbered = Operand::whole(child.raw() as i32);
            *constant = if let Sort::Leaf(leaf) = self.dag.nodes[child].sort { leaf } else { *constant };
        }
        let known = match expression {
            Expression::Copy(_) => return (children[0], Origin::Copied),
            _ if self.algebra == Algebra::Used
                && let Some(value) = constants.evaluate(|_| None) =>
            {
                return (self.operand(Operand::Constant(value), line), Origin::Folded);
            }
            Expression::Load(place) => self.in_memory.entry(self.procedure.array_of(place)).or_default(),
            _ => &mut self.operations,
        };
        let new = self.dag.nodes.next_idx();
        match *known.entry(if self.algebra == Algebra::Used { key.normalised() } else { key }).or_insert(new) {
            old if old != new => (old, Origin::Shared),
            _ => (self.add(Sort::Operation(expression), children, line), Origin::New),
        }
    }

    fn take(&mut self, line: usize, instruction: &Instruction) {
        let children = Vec::from_iter(instruction.operands().map(|operand| self.operand(operand, line)));
        let (node, origin) = match *instruction {
            Instruction::Assign(_, expression) => self.value(expression, children, line),
            _ => (self.add(Sort::Effect(instruction.clone()), children, line), Origin::New),
        };
        self.dag.lines.push((line, node, origin));
        match *instruction {
            _ if self.procedure.writes_anywhere(instruction) => self.in_memory.clear(),
            Instruction::Store(place, _) => {
                self.in_memory.retain(|&array, _| array.is_some() && array != self.procedure.array_of(place))
            }
            _ => {}
        }
        match instruction.result() {
            Some(result) if self.procedure.escapes(result) => {
                self.add(Sort::Effect(Instruction::copy(result, result)), vec![node], line);
                self.in_memory.insert(None, FxHashMap::from_iter([(Expression::Copy(result.into()), node)]));
            }
            Some(result) => {
                self.current.insert(result.into(), node);
                self.dag.last.insert(result, (node, line));
            }
            None => {}
        }
    }
}

impl Dag {
    pub fn new(procedure: &Procedure, lines: Range<usize>, algebra: Algebra) -> Dag {
        let (dag, current, operations, in_memory) = Default::default();
        let mut numbering = Numbering { procedure, dag, algebra, current, operations, in_memory };
        let counted = lines.map(|at| (at, &procedure.code[at].instruction)).filter(|line| line.1.is_counted());
        counted.for_each(|(at, instruction)| numbering.take(at, instruction));
        numbering.dag
    }

    /// For each node, the variables that have its value at the end, in the order in which they got it.
    pub fn names(&self) -> IndexVec<NodeId, Vec<VarId>> {
        let (mut last, mut names) =
            (Vec::from_iter(&self.last), IndexVec::<NodeId, _>::from(vec![Vec::new(); self.nodes.len()]));
        last.sort_by_key(|(_, (_, line))| line);
        last.into_iter().for_each(|(&variable, &(node, _))| names[node].push(variable));
        names
    }
}
