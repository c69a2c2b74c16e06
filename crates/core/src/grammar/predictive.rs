//! The table-driven predictive parser.
//!
//! In a cell with a conflict it takes the first production. An input that then parses is in the language, but one
//! that fails may have needed the other production, so it is left undecided.

use super::ll1::Ll1Table;
use super::sentence::Token;
use super::{Grammar, NonterminalId, ParseTree, ProductionId, Symbol, TerminalId, TreeNodeId};
use crate::{Budget, IndexVec, Limit, LimitPassed, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Expand {
        production: ProductionId,
        in_conflict: bool,
    },
    Match,
    Accept,
    Error,
    /// The nonterminal on top is already being expanded at this token.
    LeftRecursion,
}

/// A configuration, and the move made from it.
#[derive(Clone, Debug)]
pub struct MoveMade {
    /// Bottom first, without the end marker.
    pub stack: Vec<TreeNodeId>,
    pub position: usize,
    pub action: Move,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    Reject,
    Undecided,
}

#[derive(Clone, Debug)]
pub struct SyntaxError {
    /// The index of the token.
    pub position: usize,
    pub expected: Vec<TerminalId>,
}

pub struct Parse {
    pub verdict: Verdict,
    /// As far as the parser got.
    pub tree: ParseTree,
    pub errors: Vec<SyntaxError>,
}

pub fn parse(
    grammar: &Grammar,
    table: &Ll1Table,
    tokens: &[Token],
    budget: &mut Budget,
    trace: &mut impl Trace<MoveMade>,
) -> Result<Parse, LimitPassed> {
    let mut tree = ParseTree::new(grammar);
    let mut stack = vec![tree.root];
    let mut position = 0;
    let mut expansions = OpenExpansions::new(grammar);
    let mut chose = false;
    loop {
        budget.spend(4)?;
        budget.check(Limit::Cells, 4 * tree.nodes.len())?;
        let top = stack.last().map_or(Symbol::Terminal(grammar.end()), |&node| tree.nodes[node].symbol);
        let lookahead = tokens[position].terminal;
        let action = match top {
            Symbol::Terminal(terminal) if Some(terminal) != lookahead => Move::Error,
            Symbol::Terminal(_) if stack.is_empty() => Move::Accept,
            Symbol::Terminal(_) => Move::Match,
            Symbol::Nonterminal(row) => match lookahead.map_or(&[][..], |on| table.cell(row, on)) {
                [] => Move::Error,
                _ if !expansions.open(row, stack.len()) => Move::LeftRecursion,
                [first, others @ ..] => Move::Expand { production: first.production, in_conflict: !others.is_empty() },
            },
        };
        trace.report(|| MoveMade { stack: stack.clone(), position, action });
        match (action, stack.pop()) {
            (Move::Expand { production, in_conflict }, Some(node)) => {
                tree.expand(grammar, node, production);
                stack.extend(tree.nodes[node].children.iter().rev());
                chose |= in_conflict;
            }
            (Move::Match, Some(node)) => {
                tree.nodes[node].token = Some(position);
                position += 1;
                expansions.close_above(0);
            }
            (Move::Accept, _) => return Ok(Parse { verdict: Verdict::Accept, tree, errors: Vec::new() }),
            (Move::LeftRecursion, _) => {
                let verdict = if chose { Verdict::Undecided } else { Verdict::Reject };
                return Ok(Parse { verdict, tree, errors: Vec::new() });
            }
            _ => {
                let expected = match top {
                    Symbol::Terminal(terminal) => vec![terminal],
                    Symbol::Nonterminal(row) => table.cells(row).map(|cell| cell[0].on).collect(),
                };
                let certain = !chose || tokens.iter().any(|token| token.terminal.is_none());
                let verdict = if certain { Verdict::Reject } else { Verdict::Undecided };
                return Ok(Parse { verdict, tree, errors: vec![SyntaxError { position, expected }] });
            }
        }
    }
}

/// The nonterminals expanded since the last match whose bodies are still on the stack.
struct OpenExpansions {
    /// Each with the height of the stack when it was on top.
    chain: Vec<(NonterminalId, usize)>,
    is_open: IndexVec<NonterminalId, bool>,
}

impl OpenExpansions {
    fn new(grammar: &Grammar) -> Self {
        OpenExpansions { chain: Vec::new(), is_open: grammar.nonterminals.iter().map(|_| false).collect() }
    }

    /// False if `nonterminal` is open already: the parser would repeat itself forever.
    fn open(&mut self, nonterminal: NonterminalId, height: usize) -> bool {
        self.close_above(height);
        self.chain.push((nonterminal, height));
        !std::mem::replace(&mut self.is_open[nonterminal], true)
    }

    fn close_above(&mut self, height: usize) {
        while let Some((nonterminal, _)) = self.chain.pop_if(|open| open.1 > height) {
            self.is_open[nonterminal] = false;
        }
    }
}
