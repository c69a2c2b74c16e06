//! Recursive descent with backtracking: try each production in turn, and on a mismatch go back to the latest choice.
//!
//! A choice stays open after its call has returned, so `S → A b, A → a | a a` accepts `aab`. The calls are the path
//! from the root of the tree, so no input can overflow the real stack.

use crate::grammar::sentence::Token;
use crate::grammar::{Grammar, Parse, ParseTree, ProductionId, Symbol, SyntaxError, TreeNodeId, Verdict};
use crate::{Budget, IndexVec, Limit, LimitPassed, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Try(ProductionId),
    /// All that was done since the node's last try is undone first.
    Retry(ProductionId),
    Match,
    Mismatch,
    Accept,
    /// The nonterminal is called again with no token read since.
    LeftRecursion,
}

#[derive(Clone, Debug)]
pub struct MoveMade {
    /// From the root down to the node that the move is about; empty once the root has returned. Backtracking frees
    /// the ids of abandoned nodes for others.
    pub calls: Vec<(TreeNodeId, Symbol)>,
    pub position: usize,
    pub action: Move,
}

/// A call that may have further productions to try.
struct Choice {
    node: TreeNodeId,
    tried: usize,
    /// The size of the tree before its children were added.
    nodes: usize,
}

#[derive(Clone, Copy)]
struct Frame {
    caller: Option<TreeNodeId>,
    /// What is read after this node.
    next: Option<TreeNodeId>,
    /// The position at which it was called.
    position: usize,
}

pub fn parse(
    grammar: &Grammar,
    tokens: &[Token],
    budget: &mut Budget,
    trace: &mut impl Trace<MoveMade>,
) -> Result<Parse, LimitPassed> {
    budget.spend(4 * grammar.productions.len())?;
    let (alternatives, mut tree) = (grammar.alternatives(), ParseTree::new(grammar));
    let mut frames: IndexVec<TreeNodeId, Frame> = vec![Frame { caller: None, next: None, position: 0 }].into();
    let (mut goal, mut position, mut tried) = (Some(tree.root), 0, 0);
    let (mut choices, mut furthest) = (Vec::new(), SyntaxError { position: 0, expected: Vec::new() });
    loop {
        budget.spend(8)?;
        budget.check(Limit::Cells, 4 * tree.nodes.len())?;
        let symbol = goal.map_or(Symbol::Terminal(grammar.end()), |node| tree.nodes[node].symbol);
        let calls = || std::iter::successors(goal, |&node| frames[node].caller);
        let action = match symbol {
            Symbol::Terminal(terminal) if tokens[position].terminal != Some(terminal) => Move::Mismatch,
            Symbol::Terminal(_) if goal.is_none() => Move::Accept,
            Symbol::Terminal(_) => Move::Match,
            Symbol::Nonterminal(head) => {
                let unmoved = || calls().skip(1).take_while(|&node| frames[node].position == position);
                budget.spend(unmoved().count())?;
                match alternatives[head].get(tried) {
                    _ if unmoved().any(|node| tree.nodes[node].symbol == symbol) => Move::LeftRecursion,
                    Some(&production) if tried == 0 => Move::Try(production),
                    Some(&production) => Move::Retry(production),
                    None => Move::Mismatch,
                }
            }
        };
        trace.report(|| {
            let mut calls: Vec<_> = calls().map(|node| (node, tree.nodes[node].symbol)).collect();
            calls.reverse();
            MoveMade { calls, position, action }
        });
        match (action, goal, symbol) {
            (Move::Try(production) | Move::Retry(production), Some(node), Symbol::Nonterminal(head)) => {
                if tried + 1 < alternatives[head].len() {
                    choices.push(Choice { node, tried: tried + 1, nodes: tree.nodes.len() });
                }
                tree.expand(grammar, node, production);
                let (children, after) = (&tree.nodes[node].children, frames[node].next);
                let next = |at: usize| children.get(at).copied().or(after);
                frames[node].position = position;
                frames.extend((1..=children.len()).map(|at| Frame { caller: Some(node), next: next(at), position }));
                (goal, tried) = (next(0), 0);
            }
            (Move::Match, Some(node), _) => {
                tree.nodes[node].token = Some(position);
                (goal, position) = (frames[node].next, position + 1);
            }
            (Move::Mismatch, ..) => {
                if position > furthest.position {
                    furthest = SyntaxError { position, expected: Vec::new() };
                }
                let is_new = |terminal: &_| position == furthest.position && !furthest.expected.contains(terminal);
                furthest.expected.extend(symbol.terminal().filter(is_new));
                let Some(choice) = choices.pop() else {
                    furthest.expected.sort_unstable();
                    return Ok(Parse {
                        verdict: Verdict::Reject,
                        tree: ParseTree::new(grammar),
                        errors: vec![furthest],
                    });
                };
                tree.nodes.truncate(choice.nodes);
                frames.truncate(choice.nodes);
                (goal, position, tried) = (Some(choice.node), frames[choice.node].position, choice.tried);
            }
            (Move::Accept, ..) => return Ok(Parse { verdict: Verdict::Accept, tree, errors: Vec::new() }),
            _ => return Ok(Parse { verdict: Verdict::Undecided, tree: ParseTree::new(grammar), errors: Vec::new() }),
        }
    }
}
