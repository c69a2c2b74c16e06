//! The shift-reduce parser. In a conflict it does as yacc does, and so it does after an error if the grammar has the
//! terminal `error`: pop to a state that shifts it, then drop tokens until one fits.

use super::StateId;
use super::automaton::Automaton;
use super::table::{Action, LrTable};
use crate::grammar::parse::LoopGuard;
use crate::grammar::sentence::Token;
use crate::grammar::{Parse, ParseTree, ProductionId, Symbol, SyntaxError, TreeNode, TreeNodeId, Verdict};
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
    let (augmented, grammar) = (&table.augmented, &table.augmented.grammar);
    let mut nodes: IndexVec<TreeNodeId, TreeNode> = IndexVec::new();
    let (mut stack, mut position, mut errors) = (Vec::<(TreeNodeId, StateId)>::new(), 0, Vec::new());
    let top = |stack: &[(TreeNodeId, StateId)]| stack.last().map_or(Automaton::START, |top| top.1);
    let (mut guard, mut quiet, mut is_popping, mut stuck_in) = (LoopGuard::new(), 0, false, None);
    let last = loop {
        budget.spend(8)?;
        budget.check(Limit::Cells, 4 * nodes.len())?;
        let (state, next) = (top(&stack), tokens[position].terminal);
        let cell = next.map(|on| table.cell(state, on)).unwrap_or_default();
        let mut action = match (grammar.declared.error, cell.chosen()) {
            (Some(error), _) if is_popping => match table.cell(state, error).chosen() {
                Some(Action::Shift(to)) => Move::ShiftError(to),
                _ => Move::Pop,
            },
            (_, Some(action)) => Move::Take(action),
            (error, None) => {
                stuck_in.get_or_insert(state);
                budget.spend(grammar.terminals.len())?;
                let default = error.filter(|_| !cell.is_forbidden()).and_then(|_| table.default_reduction(state));
                let discards = quiet == QUIET_SHIFTS && next != Some(grammar.end());
                default.map_or(if discards { Move::Discard } else { Move::Error }, Move::DefaultReduce)
            }
        };
        if let Move::Take(Action::Reduce(id)) | Move::DefaultReduce(id) = action {
            let kept = stack.len() - grammar.productions[id].body.len();
            if guard.repeats((top(&stack[..kept]), grammar.productions[id].head), kept + 1) {
                action = Move::Loop;
            }
        }
        trace.report(|| MoveMade { stack: stack.clone(), position, action });
        match action {
            Move::Take(Action::Shift(to)) | Move::ShiftError(to) => {
                let (terminal, token) =
                    if is_popping { (grammar.declared.error, None) } else { (next, Some(position)) };
                let symbol = Symbol::Terminal(terminal.unwrap_or(grammar.end()));
                stack.push((nodes.push(TreeNode { token, ..TreeNode::leaf(symbol) }), to));
                (position, quiet) =
                    if is_popping { (position, QUIET_SHIFTS) } else { (position + 1, quiet.saturating_sub(1)) };
                (is_popping, stuck_in) = (false, None);
                guard.token_read();
            }
            Move::Take(Action::Reduce(id)) | Move::DefaultReduce(id) => {
                let (production, symbol) =
                    (&grammar.productions[id], Symbol::Nonterminal(grammar.productions[id].head));
                let children = stack.drain(stack.len() - production.body.len()..).map(|entry| entry.0).collect();
                let node =
                    nodes.push(TreeNode { symbol, production: Some(augmented.given(id)), children, token: None });
                stack.extend(table.automaton.goto(top(&stack), symbol).map(|to| (node, to)));
            }
            Move::Error => {
                let fits = |&on: &_| {
                    Some(on) != grammar.declared.error && table.cell(stuck_in.unwrap_or(state), on).chosen().is_some()
                };
                errors.extend(
                    (quiet == 0)
                        .then(|| SyntaxError { position, expected: grammar.lookaheads().filter(fits).collect() }),
                );
                if grammar.declared.error.is_none() || quiet == QUIET_SHIFTS {
                    break action;
                }
                is_popping = true;
            }
            Move::Discard => (position, is_popping) = (position + 1, true),
            Move::Pop if stack.pop().is_some() => {}
            Move::Pop | Move::Loop | Move::Take(Action::Accept) => break action,
        }
    };
    let is_whole = last == Move::Take(Action::Accept);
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
    Ok(Parse { verdict, tree: ParseTree { nodes, root }, errors })
}
