//! A set of terminals for each nonterminal, which remembers why each member is in it.

use fixedbitset::FixedBitSet;

use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::{Budget, IndexVec, Limit, LimitPassed};

/// The rule that added members to a set. Indices are places in the production's body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// FIRST(head) takes FIRST of the symbol `at`, since all before it are nullable.
    Begins { production: ProductionId, at: usize },
    /// FOLLOW of the start symbol holds `$`.
    Start,
    /// FOLLOW of the symbol `at` takes FIRST of the symbol `next`, since all between are nullable.
    Precedes { production: ProductionId, at: usize, next: usize },
    /// FOLLOW of the symbol `at` takes FOLLOW(head), since all after it are nullable.
    Ends { production: ProductionId, at: usize },
}

/// The set of `owner` gained `members`.
#[derive(Clone, Debug)]
pub struct SetStep {
    pub owner: NonterminalId,
    pub members: Vec<TerminalId>,
    pub reason: Reason,
    /// Which pass over the productions it was, from 1.
    pub round: usize,
}

/// FIRST (without ε) or FOLLOW.
pub struct Sets {
    bits: IndexVec<NonterminalId, FixedBitSet>,
    /// Every addition, in order. It is part of the result, since each member is shown with its reason.
    pub history: Vec<SetStep>,
}

impl Sets {
    pub(super) fn new(grammar: &Grammar, budget: &Budget) -> Result<Sets, LimitPassed> {
        let width = grammar.terminals.len() + 1;
        budget.check(Limit::Cells, width.saturating_mul(grammar.nonterminals.len()))?;
        let bits = grammar.nonterminals.iter().map(|_| FixedBitSet::with_capacity(width)).collect();
        Ok(Sets { bits, history: Vec::new() })
    }

    /// The members, in the order of the terminals.
    pub fn of(&self, owner: NonterminalId) -> impl Iterator<Item = TerminalId> + '_ {
        self.bits[owner].ones().map(TerminalId::new)
    }

    pub fn contains(&self, owner: NonterminalId, terminal: TerminalId) -> bool {
        self.bits[owner].contains(terminal.index())
    }

    /// What `owner` still lacks of `from`'s set for `symbol`. A terminal's set is itself.
    pub(super) fn lacks(&self, owner: NonterminalId, from: &Sets, symbol: Symbol) -> Vec<TerminalId> {
        match symbol {
            Symbol::Terminal(terminal) if self.contains(owner, terminal) => Vec::new(),
            Symbol::Terminal(terminal) => vec![terminal],
            Symbol::Nonterminal(other) if from.bits[other].is_subset(&self.bits[owner]) => Vec::new(),
            Symbol::Nonterminal(other) => from.bits[other].difference(&self.bits[owner]).map(TerminalId::new).collect(),
        }
    }

    /// Whether the step adds anything.
    pub(super) fn add(&mut self, step: SetStep, budget: &mut Budget) -> Result<bool, LimitPassed> {
        budget.spend(6 + step.members.len() + self.bits[step.owner].len() / 64)?;
        let is_news = !step.members.is_empty();
        self.bits[step.owner].extend(step.members.iter().map(|terminal| terminal.index()));
        self.history.extend(is_news.then_some(step));
        Ok(is_news)
    }

    pub(crate) fn bits(&self, owner: NonterminalId) -> &FixedBitSet {
        &self.bits[owner]
    }

    /// The index of the step that put `member` in the set of `owner`.
    pub fn origin(&self, owner: NonterminalId, member: TerminalId) -> Option<usize> {
        self.history.iter().position(|step| step.owner == owner && step.members.contains(&member))
    }
}
