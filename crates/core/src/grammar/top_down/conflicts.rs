//! Why a cell of the LL(1) table has several productions, how the parser gets there, and what would help.

use super::ll1::{Because, CellFilled};
use crate::grammar::analysis::checks::common_prefix;
use crate::grammar::analysis::context::Search;
use crate::grammar::analysis::recursion::Corners;
use crate::grammar::analysis::{Nullable, Shortest};
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::{Budget, LimitPassed};

/// The LL(1) condition that fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    /// Two bodies can begin with the terminal.
    FirstFirst,
    /// Two bodies are nullable, so ε is in both FIRST sets.
    BothNullable,
    /// One body can begin with the terminal, which can also follow another that vanishes.
    FirstFollow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cure {
    RemoveLeftRecursion,
    LeftFactor,
    /// A common prefix is hidden in this leading nonterminal.
    Expand(NonterminalId),
    /// No rewriting is known to help: choose a production, as for the dangling else.
    Choose,
}

pub fn condition(cell: &[CellFilled]) -> Condition {
    match cell.iter().filter(|entry| entry.because == Because::First).count() {
        0 => Condition::BothNullable,
        1 => Condition::FirstFollow,
        _ => Condition::FirstFirst,
    }
}

pub fn cure(grammar: &Grammar, nullable: &Nullable, corners: &Corners, cell: &[CellFilled]) -> Cure {
    let bodies = || cell.iter().map(|entry| &grammar.productions[entry.production].body);
    let head = grammar.productions[cell[0].production].head;
    let mut firsts: Vec<&Vec<Symbol>> = bodies().collect();
    firsts.sort();
    let leading = bodies().filter_map(|body| body.first()?.nonterminal()).find(|&id| nullable.0[id].is_none());
    if corners.circular(head).any(|link| cell.iter().any(|entry| entry.production == link.production)) {
        Cure::RemoveLeftRecursion
    } else if firsts.windows(2).any(|pair| common_prefix(pair[0], pair[1]) > 0) {
        Cure::LeftFactor
    } else {
        leading.filter(|_| condition(cell) == Condition::FirstFirst).map_or(Cure::Choose, Cure::Expand)
    }
}

/// The fewest terminals after which the parser has this cell to decide, with the cell's own terminal still to come.
pub fn shortest_prefix(
    grammar: &Grammar,
    shortest: &Shortest,
    cell: &[CellFilled],
    budget: &mut Budget,
) -> Result<Option<Vec<TerminalId>>, LimitPassed> {
    let (row, search) =
        (grammar.productions[cell[0].production].head, Search::new(grammar, shortest, cell[0].on, budget)?);
    let is_followed = condition(cell) == Condition::BothNullable;
    let context = search.context(&|_, _| Some(0), &|_, head| head == row, is_followed, budget)?;
    context.map(|context| shortest.word(grammar, &context.before, budget)).transpose()
}
