use std::rc::Rc;

use crate::chars::CharSet;
use crate::{IndexVec, Span};

id! {
    /// A sub-expression.
    NodeId
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Op {
    /// ∅, the language with no word.
    Nothing,
    Epsilon,
    Chars(CharSet),
    Union,
    Concat,
    Star,
    Plus,
    Optional,
}

impl Op {
    pub fn arity(&self) -> usize {
        match self {
            Op::Nothing | Op::Epsilon | Op::Chars(_) => 0,
            Op::Star | Op::Plus | Op::Optional => 1,
            Op::Union | Op::Concat => 2,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Node {
    pub op: Op,
    /// The regular definition that this sub-expression was copied from.
    pub name: Option<Rc<str>>,
    /// Where it was written, if it was.
    pub span: Span,
    /// Nodes in this sub-expression, itself included.
    size: usize,
}

/// A regular expression in postfix order.
///
/// A sub-expression is a slice that ends at its operator, so no walk over it needs recursion.
#[derive(Clone, Debug, Default)]
pub struct Regex {
    nodes: IndexVec<NodeId, Node>,
}

impl Regex {
    /// Adds an operand, or applies an operator to the last complete sub-expressions.
    pub fn push(&mut self, op: Op) {
        let size = (0..op.arity()).fold(1, |size, _| size + self.nodes[self.nodes.len() - size].size);
        let last = |back: usize| self.nodes[self.nodes.len() - back].span;
        let span = match op.arity() {
            0 => Span::default(),
            1 => last(1),
            _ => match [last(1 + self.nodes[self.root()].size), last(1)] {
                [first, second] if first.end > 0 && second.end > 0 => first.to(second),
                _ => Span::default(),
            },
        };
        self.nodes.push(Node { op, name: None, span, size });
    }

    /// Adds all of `other` as one operand.
    pub fn append(&mut self, other: &Regex) {
        self.nodes.extend(other.nodes.iter().cloned());
    }

    /// One sub-expression by itself.
    pub fn part(&self, node: NodeId) -> Regex {
        Regex {
            nodes: self.nodes.raw[node.index() + 1 - self.nodes[node].size..=node.index()].iter().cloned().collect(),
        }
    }

    /// Takes off the last complete sub-expression.
    pub fn pop(&mut self) -> Regex {
        let first = self.nodes.len() - self.nodes[self.root()].size;
        Regex { nodes: self.nodes.split_off(NodeId::new(first)) }
    }

    pub fn name_root(&mut self, name: &str) {
        let root = self.root();
        self.nodes[root].name = Some(name.into());
    }

    /// The place of the last complete sub-expression.
    pub fn root_span(&mut self) -> &mut Span {
        let root = self.root();
        &mut self.nodes[root].span
    }

    /// Cuts classes such as `[^a]` down to `alphabet`.
    pub fn restrict(&mut self, alphabet: &CharSet) {
        for node in &mut self.nodes {
            if let Op::Chars(set) = &node.op {
                node.op = Some(set.within(alphabet)).filter(|set| !set.is_empty()).map_or(Op::Nothing, Op::Chars);
            }
        }
    }

    pub fn nodes(&self) -> &IndexVec<NodeId, Node> {
        &self.nodes
    }

    pub fn root(&self) -> NodeId {
        self.nodes.last_idx()
    }

    /// The only operand of `node`, or its right one.
    pub fn right(&self, node: NodeId) -> NodeId {
        node - 1
    }

    /// The left operand of a union or a concatenation.
    pub fn left(&self, node: NodeId) -> NodeId {
        let right = self.right(node);
        right - self.nodes[right].size
    }

    pub fn operands(&self, node: NodeId) -> Vec<NodeId> {
        let arity = self.nodes[node].op.arity();
        (arity > 1).then(|| self.left(node)).into_iter().chain((arity > 0).then(|| self.right(node))).collect()
    }

    /// The sets of characters at the leaves, left to right.
    pub fn leaves(&self) -> impl Iterator<Item = &CharSet> {
        self.nodes.iter().filter_map(|node| match &node.op {
            Op::Chars(set) => Some(set),
            _ => None,
        })
    }
}
