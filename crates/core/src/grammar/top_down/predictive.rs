//! The table-driven predictive parser, with panic-mode recovery.
//!
//! In a conflict that was not settled it takes the first production. An input that then parses is in the language,
//! but one that fails may have needed the other production, so it is left undecided.

use super::ll1::Ll1Table;
use crate::grammar::analysis::Sets;
use crate::grammar::parse::LoopGuard;
use crate::grammar::sentence::Token;
use crate::grammar::{
    Grammar, NonterminalId, Parse, ParseTree, ProductionId, Symbol, SyntaxError, TerminalId, TreeNodeId, Verdict,
};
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
    let (tree, guard) = (ParseTree::new(grammar), LoopGuard::new());
    let mut parser =
        Parser { grammar, table, follow, stack: vec![tree.root], tree, errors: Vec::new(), guard, has_guessed: false };
    let (mut position, mut previous) = (0, None);
    loop {
        budget.spend(8)?;
        budget.check(Limit::Cells, 4 * parser.tree.nodes.len())?;
        let action = parser.next_move(tokens[position].terminal);
        let traced = parser.stack.len().saturating_sub(TRACED_DEPTH);
        trace.report(|| MoveMade { stack: parser.stack[traced..].to_vec(), position, action });
        // A run of skips, and the pop that ends it, recover from one error.
        if matches!(action, Move::Skip | Move::Pop) && previous != Some(Move::Skip) {
            parser.report_error(position, budget)?;
        }
        previous = Some(action);
        match action {
            Move::Expand(production) => parser.expand(production),
            Move::Match | Move::Skip => {
                parser.read(position, action == Move::Match);
                position += 1;
            }
            Move::Pop => _ = parser.stack.pop(),
            Move::Accept | Move::Finish | Move::LeftRecursion => return Ok(parser.finish(action)),
        }
    }
}

struct Parser<'a> {
    grammar: &'a Grammar,
    table: &'a Ll1Table,
    follow: &'a Sets,
    stack: Vec<TreeNodeId>,
    tree: ParseTree,
    errors: Vec<SyntaxError>,
    guard: LoopGuard<NonterminalId>,
    /// Whether it went through an open conflict before its first error.
    has_guessed: bool,
}

impl Parser<'_> {
    fn top(&self) -> Symbol {
        self.stack.last().map_or(Symbol::Terminal(self.grammar.end()), |&node| self.tree.nodes[node].symbol)
    }

    /// By X, the top of the stack, and a, the next token.
    fn next_move(&mut self, next: Option<TerminalId>) -> Move {
        let Parser { grammar, table, follow, .. } = *self;
        match (self.top(), next) {
            (_, None) => Move::Skip,
            (Symbol::Terminal(terminal), Some(next)) => match (terminal == next, self.stack.is_empty()) {
                (true, true) if self.errors.is_empty() => Move::Accept,
                (true, true) => Move::Finish,
                (true, false) => Move::Match,
                (false, true) => Move::Skip,
                (false, false) => Move::Pop,
            },
            (Symbol::Nonterminal(row), Some(next)) => match table.prediction(row, next) {
                Some(_) if self.guard.repeats(row, self.stack.len()) => Move::LeftRecursion,
                Some(production) => {
                    self.has_guessed |= self.errors.is_empty() && table.is_unsettled(row, next);
                    Move::Expand(production)
                }
                None if next == grammar.end() => Move::Pop,
                // Popping the start symbol would leave nothing to parse the rest with.
                None if self.stack.len() == 1 && row == grammar.start => Move::Skip,
                None if follow.contains(row, next) => Move::Pop,
                None => Move::Skip,
            },
        }
    }

    /// Replaces X by its body, with the first symbol on top.
    fn expand(&mut self, production: ProductionId) {
        if let Some(node) = self.stack.pop() {
            self.tree.expand(self.grammar, node, production);
            self.stack.extend(self.tree.nodes[node].children.iter().rev());
        }
    }

    fn read(&mut self, position: usize, is_matched: bool) {
        self.stack.pop_if(|_| is_matched).into_iter().for_each(|node| self.tree.nodes[node].token = Some(position));
        self.guard.token_read();
    }

    fn report_error(&mut self, position: usize, budget: &mut Budget) -> Result<(), LimitPassed> {
        let expected = match self.top() {
            Symbol::Terminal(terminal) => vec![terminal],
            Symbol::Nonterminal(row) => self.table.cells(row).map(|cell| cell[0].on).collect(),
        };
        budget.spend(expected.len())?;
        self.errors.push(SyntaxError { position, expected });
        Ok(())
    }

    fn finish(self, last: Move) -> Parse {
        let verdict = match last {
            Move::Accept => Verdict::Accept,
            _ if self.has_guessed || self.errors.is_empty() => Verdict::Undecided,
            _ => Verdict::Reject,
        };
        Parse { verdict, tree: self.tree, errors: self.errors }
    }
}
