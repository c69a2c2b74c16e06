//! The syntax tree. Every node has the same shape, so one picture and one walk serve for all.

use crate::{IndexVec, Span};

id!(NodeId);

/// With the children of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// Declarations, functions and statements.
    Program,
    /// Its type, its `Parameters` and its `Block`.
    Function,
    /// A type, and then each `Declarator` or `Prototype`.
    Declaration,
    /// Each `Dimension`, and then any initial value.
    Declarator,
    /// Its `Parameters`.
    Prototype,
    Parameters,
    /// A type, and each `Dimension`.
    Parameter,
    Type,
    /// A `Type`.
    Const,
    /// Its size, if it has one.
    Dimension,
    /// Initial values in braces.
    List,
    Block,
    If,
    While,
    /// Its body and its test.
    Do,
    /// What comes first, the test, what follows each round, and the body.
    For,
    Break,
    Continue,
    Return,
    /// A statement, or a part of a `for`, that is left out.
    Empty,
    Name,
    Number,
    Character,
    Text,
    Call,
    Index,
    Unary,
    Binary,
    /// `&&` or `||`.
    Logical,
    Conditional,
    Assign,
    Prefix,
    Postfix,
    /// A type and a value.
    Cast,
    Comma,
    Address,
}

#[derive(Clone, Debug)]
pub struct Node {
    pub sort: Sort,
    /// Its name, operator or keyword, and where that stands.
    pub text: String,
    pub token: Span,
    pub span: Span,
    pub children: Vec<NodeId>,
}

/// Children come before their parents, so the root is last.
pub type Tree = IndexVec<NodeId, Node>;

/// Walks over a tree recurse, so a deeper one is refused when it is read.
pub const DEEPEST: usize = 500;

impl Sort {
    pub fn is_expression(self) -> bool {
        self as usize >= Sort::Name as usize
    }
}
