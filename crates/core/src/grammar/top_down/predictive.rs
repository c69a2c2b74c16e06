//! The table-driven predictive parser, with panic-mode recovery.
//!
//! In a conflict that was not settled it takes the first production. An input that then parses is in the language,
//! but one that fails may have needed the other production, so it is left undecided.

use super::ll1::Ll1Table;
use crate::grammar::analysis::Sets;
use crate::grammar::parse::LoopGuard;
use crate::grammar::sentence::Token;
use crate::grammar::{Grammar, Parse, ParseTree, ProductionId, Symbol, SyntaxError, TreeNodeId, Verdict};
use crate::{Budget, Limit, LimitPassed, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Expand(ProductionId),
    Match,
    Accept,
    /// An error: the token is passed over.
    Skip,
    /// An error: the top of the stack is given up.
    Pop,
    /// Stack and input are used up, but there were errors.
    Finish,
    /// The nonterminal on top is already being expanded at this token.
    LeftRecursion,
}

const TRACED_DEPTH: usize = 64;

/// A configuration, and the move made from it.
#[derive(Clone, Debug)]
pub struct MoveMade {
    /// Bottom first, without the end marker. Of a deep stack it has only the top.
    pub stack: Vec<TreeNodeId>,
    pub position: usize,
    pub action: Move,
}

/// An empty cell is a `synch` cell if its terminal is in `follow` of its row.
pub fn parse(
    grammar: &Grammar,
    table: &Ll1Table,
    follow: &Sets,
    tokens: &[Token],
    budget: &mut Budget,
    trace: &mut impl Trace<MoveMade>,
) -> Result<Parse, LimitPassed> {
    let mut tree = ParseTree::new(grammar);
    let (mut stack, mut position, mut errors) = (vec![tree.root], 0, Vec::new());
    let (mut guard, mut has_guessed, mut previous) = (LoopGuard::new(), false, None);
    loop {
        budget.spend(4)?;
        budget.check(Limit::Cells, 4 * tree.nodes.len())?;
        let top = stack.last().map_or(Symbol::Terminal(grammar.end()), |&node| tree.nodes[node].symbol);
        let action = match (top, tokens[position].terminal) {
            (_, None) => Move::Skip,
            (Symbol::Terminal(terminal), Some(next)) => match (terminal == next, stack.is_empty()) {
                (true, true) if errors.is_empty() => Move::Accept,
                (true, true) => Move::Finish,
                (true, false) => Move::Match,
                (false, true) => Move::Skip,
                (false, false) => Move::Pop,
            },
            (Symbol::Nonterminal(row), Some(next)) => match table.prediction(row, next) {
                Some(_) if guard.repeats(row, stack.len()) => Move::LeftRecursion,
                Some(production) => {
                    has_guessed |= errors.is_empty() && table.is_unsettled(row, next);
                    Move::Expand(production)
                }
                None if next == grammar.end() => Move::Pop,
                // Popping the start symbol would leave nothing to parse the rest with.
                None if stack.len() == 1 && row == grammar.start => Move::Skip,
                None if follow.contains(row, next) => Move::Pop,
                None => Move::Skip,
            },
        };
        trace.report(|| MoveMade {
            stack: stack[stack.len().saturating_sub(TRACED_DEPTH)..].to_vec(),
            position,
            action,
        });
        // A run of skips, and the pop that ends it, recover from one error.
        if matches!(action, Move::Skip | Move::Pop) && previous != Some(Move::Skip) {
            let expected = match top {
                Symbol::Terminal(terminal) => vec![terminal],
                Symbol::Nonterminal(row) => table.cells(row).map(|cell| cell[0].on).collect(),
            };
            budget.spend(expected.len())?;
            errors.push(SyntaxError { position, expected });
        }
        previous = Some(action);
        match (action, stack.pop_if(|_| action != Move::Skip)) {
            (Move::Expand(production), Some(node)) => {
                tree.expand(grammar, node, production);
                stack.extend(tree.nodes[node].children.iter().rev());
            }
            (Move::Match | Move::Skip, matched) => {
                matched.into_iter().for_each(|node| tree.nodes[node].token = Some(position));
                position += 1;
                guard.token_read();
            }
            (Move::Pop, _) => {}
            (Move::Accept, _) => return Ok(Parse { verdict: Verdict::Accept, tree, errors }),
            _ => {
                let is_certain = !has_guessed && !errors.is_empty();
                return Ok(Parse {
                    verdict: if is_certain { Verdict::Reject } else { Verdict::Undecided },
                    tree,
                    errors,
                });
            }
        }
    }
}
