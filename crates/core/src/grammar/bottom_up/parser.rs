//! The shift-reduce parser. In a conflict it does as yacc does, and so it does after an error if the grammar has the
//! terminal `error`: pop to a state that shifts it, then drop tokens until one fits.

use super::StateId;
use super::automaton::Automaton;
use super::table::{Action, LrTable};
use crate::grammar::parse::LoopGuard;
use crate::grammar::sentence::Token;
use crate::grammar::{
    Grammar, NonterminalId, Parse, ParseTree, ProductionId, Symbol, SyntaxError, TerminalId, TreeNode, TreeNodeId,
    Verdict,
};
use crate::{Budget, IndexVec, Limit, LimitPassed, Trace};

/// Shifts after an error during which no other is reported.
const QUIET_SHIFTS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Take(Action),
    /// The cell is empty, but yacc would reduce before it noticed.
    DefaultReduce(ProductionId),
    Error,
    Pop,
    ShiftError(StateId),
    Discard,
    /// The choices in conflicts lead to the same reductions forever.
    Loop,
}

/// A configuration, and the move made from it.
#[derive(Clone, Debug)]
pub struct MoveMade {
    /// The states above the start state, each with the tree that led to it.
    pub stack: Vec<(TreeNodeId, StateId)>,
    pub position: usize,
    pub action: Move,
}

/// The tree is one of the grammar as it was given. If the parse fails, its root is not expanded, and has the trees
/// on the stack as children. Its nodes are numbered in the order of the moves that made them.
pub fn parse(
    table: &LrTable,
    tokens: &[Token],
    budget: &mut Budget,
    trace: &mut impl Trace<MoveMade>,
) -> Result<Parse, LimitPassed> {
    let mut parser = Parser::new(table, tokens);
    loop {
        let action = parser.next_move(budget)?;
        trace.report(|| MoveMade { stack: parser.stack.clone(), position: parser.position, action });
        match action {
            Move::Take(Action::Shift(to)) => parser.shift(to),
            Move::Take(Action::Reduce(production)) | Move::DefaultReduce(production) => parser.reduce(production),
            Move::Take(Action::Accept) => return Ok(parser.finish(true)),
            _ if parser.recover(action) => {}
            _ => return Ok(parser.finish(false)),
        }
    }
}

/// The parse, if it accepts and never has to choose in a conflict that precedence leaves open.
pub fn parse_without_choosing(
    table: &LrTable,
    tokens: &[Token],
    budget: &mut Budget,
) -> Result<Option<Parse>, LimitPassed> {
    let mut parser = Parser::new(table, tokens);
    loop {
        let cell = tokens[parser.position].terminal.map(|on| table.cell(top(&parser.stack), on));
        match parser.next_move(budget)? {
            _ if cell.is_some_and(|cell| cell.actions.len() > 1) => return Ok(None),
            Move::Take(Action::Shift(to)) => parser.shift(to),
            Move::Take(Action::Reduce(production)) => parser.reduce(production),
            Move::Take(Action::Accept) => return Ok(Some(parser.finish(true))),
            _ => return Ok(None),
        }
    }
}

struct Parser<'a> {
    table: &'a LrTable,
    grammar: &'a Grammar,
    tokens: &'a [Token],
    stack: Vec<(TreeNodeId, StateId)>,
    position: usize,
    nodes: IndexVec<TreeNodeId, TreeNode>,
    errors: Vec<SyntaxError>,
    guard: LoopGuard<(StateId, NonterminalId)>,
    /// Shifts still to come before another error is reported.
    quiet: usize,
    /// Whether it is looking for a state that shifts `error`.
    is_popping: bool,
    /// The state that first had no action for this token, before any default reductions.
    stuck_in: Option<StateId>,
}

fn top(stack: &[(TreeNodeId, StateId)]) -> StateId {
    stack.last().map_or(Automaton::START, |top| top.1)
}

impl<'a> Parser<'a> {
    fn new(table: &'a LrTable, tokens: &'a [Token]) -> Parser<'a> {
        let (stack, nodes, errors, guard) = (Vec::new(), IndexVec::new(), Vec::new(), LoopGuard::new());
        let (grammar, position, quiet) = (&table.augmented.grammar, 0, 0);
        Parser {
            table,
            grammar,
            tokens,
            stack,
            position,
            nodes,
            errors,
            guard,
            quiet,
            is_popping: false,
            stuck_in: None,
        }
    }

    /// ACTION\[s, a\], or what yacc does where that is empty.
    fn next_move(&mut self, budget: &mut Budget) -> Result<Move, LimitPassed> {
        budget.spend(8)?;
        budget.check(Limit::Cells, 4 * self.nodes.len())?;
        let (table, grammar, state, next) =
            (self.table, self.grammar, top(&self.stack), self.tokens[self.position].terminal);
        let cell = next.map(|on| table.cell(state, on)).unwrap_or_default();
        let action = match (grammar.declared.error, cell.chosen()) {
            (Some(error), _) if self.is_popping => match table.cell(state, error).chosen() {
                Some(Action::Shift(to)) => Move::ShiftError(to),
                _ => Move::Pop,
            },
            (_, Some(action)) => Move::Take(action),
            (error, None) => {
                self.stuck_in.get_or_insert(state);
                budget.spend(grammar.terminals.len())?;
                let default = error.filter(|_| !cell.is_forbidden()).and_then(|_| table.default_reduction(state));
                let discards = self.quiet == QUIET_SHIFTS && next != Some(grammar.end());
                default.map_or(if discards { Move::Discard } else { Move::Error }, Move::DefaultReduce)
            }
        };
        let (Move::Take(Action::Reduce(id)) | Move::DefaultReduce(id)) = action else { return Ok(action) };
        let kept = self.stack.len() - grammar.productions[id].body.len();
        let repeats = self.guard.repeats((top(&self.stack[..kept]), grammar.productions[id].head), kept + 1);
        Ok(if repeats { Move::Loop } else { action })
    }

    fn shift(&mut self, to: StateId) {
        self.push_leaf(self.tokens[self.position].terminal, Some(self.position), to);
        (self.position, self.quiet) = (self.position + 1, self.quiet.saturating_sub(1));
    }

    fn push_leaf(&mut self, terminal: Option<TerminalId>, token: Option<usize>, to: StateId) {
        let symbol = Symbol::Terminal(terminal.unwrap_or(self.grammar.end()));
        self.stack.push((self.nodes.push(TreeNode { token, ..TreeNode::leaf(symbol) }), to));
        (self.is_popping, self.stuck_in) = (false, None);
        self.guard.token_read();
    }

    /// For A → β, pops |β| states and pushes GOTO\[t, A\].
    fn reduce(&mut self, id: ProductionId) {
        let (body, symbol) =
            (&self.grammar.productions[id].body, Symbol::Nonterminal(self.grammar.productions[id].head));
        let children = self.stack.drain(self.stack.len() - body.len()..).map(|entry| entry.0).collect();
        let node = self.nodes.push(TreeNode {
            symbol,
            production: Some(self.table.augmented.given(id)),
            children,
            token: None,
        });
        self.stack.extend(self.table.automaton.goto(top(&self.stack), symbol).map(|to| (node, to)));
    }

    /// Makes a move that is not the table's, and says whether the parse can go on.
    fn recover(&mut self, action: Move) -> bool {
        let error = self.grammar.declared.error;
        match action {
            Move::Error => {
                let state = self.stuck_in.unwrap_or(top(&self.stack));
                let fits = |&on: &TerminalId| Some(on) != error && self.table.cell(state, on).chosen().is_some();
                let expected = || self.grammar.lookaheads().filter(fits).collect();
                self.errors
                    .extend((self.quiet == 0).then(|| SyntaxError { position: self.position, expected: expected() }));
                self.is_popping = true;
                return error.is_some() && self.quiet != QUIET_SHIFTS;
            }
            Move::ShiftError(to) => {
                self.push_leaf(error, None, to);
                self.quiet = QUIET_SHIFTS;
            }
            Move::Discard => (self.position, self.is_popping) = (self.position + 1, true),
            _ => return action == Move::Pop && self.stack.pop().is_some(),
        }
        true
    }

    fn finish(self, is_whole: bool) -> Parse {
        let Parser { table: LrTable { augmented, .. }, grammar, stack, mut nodes, errors, .. } = self;
        let start =
            if augmented.was_augmented { Symbol::Nonterminal(grammar.start) } else { grammar.productions[0].body[0] };
        let root = match stack[..] {
            [(only, _)] if is_whole && !augmented.was_augmented => only,
            _ => nodes.push(TreeNode {
                production: is_whole.then(|| ProductionId::new(0)),
                children: stack.iter().map(|entry| entry.0).collect(),
                ..TreeNode::leaf(start)
            }),
        };
        let verdict = match (errors.is_empty(), is_whole) {
            (true, true) => Verdict::Accept,
            (true, false) => Verdict::Undecided,
            (false, _) => Verdict::Reject,
        };
        Parse { verdict, tree: ParseTree { nodes, root }, errors }
    }
}
