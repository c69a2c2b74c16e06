//! ACTION, read from the automaton one cell at a time, so that no grammar needs the whole table in memory.
//!
//! The four methods differ only in the terminals under which a complete item reduces.

use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::automaton::{Automaton, LookaheadId, collection};
use super::{Augmented, Method, StateId, lalr};
use crate::grammar::{ProductionId, Symbol, TerminalId, Winner};
use crate::{Budget, LimitPassed, NoTrace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    /// In yacc's order of preference: a shift, then reductions by the order of their productions.
    pub actions: Vec<Action>,
    /// The actions that precedence struck out.
    pub struck: Vec<Action>,
    /// Each reduction that precedence weighed against the shift.
    pub settled: Vec<(ProductionId, Winner)>,
}

impl Cell {
    /// Whether `%nonassoc` made it an error.
    pub fn is_forbidden(&self) -> bool {
        self.settled.iter().any(|settled| settled.1 == Winner::Neither)
    }

    /// What the parser does.
    pub fn chosen(&self) -> Option<Action> {
        self.actions.first().copied().filter(|_| !self.is_forbidden())
    }

    /// Accepting counts as a shift of the end marker.
    pub fn is_shift_reduce(&self) -> bool {
        self.actions.len() > 1 && !matches!(self.actions[0], Action::Reduce(_))
    }
}

pub struct LrTable {
    pub augmented: Rc<Augmented>,
    pub automaton: Automaton,
    pub method: Method,
}

impl LrTable {
    /// By the quickest way.
    pub fn new(augmented: Rc<Augmented>, method: Method, budget: &mut Budget) -> Result<LrTable, LimitPassed> {
        let mut automaton = collection(&augmented, method == Method::Lr1, budget, &mut NoTrace)?;
        if method == Method::Lalr {
            automaton = lalr::by_relations(&augmented, automaton, budget)?;
        }
        Ok(LrTable { augmented, automaton, method })
    }

    /// The terminals under which `method` reduces by a complete item; `None` for all of them.
    fn reduces_under(
        &self,
        method: Method,
        (production, lookahead): (ProductionId, LookaheadId),
    ) -> Option<&FixedBitSet> {
        let head = self.augmented.grammar.productions[production].head;
        match method {
            Method::Lr0 if production != Augmented::START => None,
            Method::Lr0 | Method::Slr => Some(self.augmented.sets.follow.bits(head)),
            Method::Lalr | Method::Lr1 => Some(self.automaton.lookaheads.bits(lookahead)),
        }
    }

    pub fn cell(&self, state: StateId, on: TerminalId) -> Cell {
        self.cell_by(self.method, state, on)
    }

    /// The cell as it would be with the look-aheads of a weaker method.
    pub fn cell_by(&self, method: Method, state: StateId, on: TerminalId) -> Cell {
        let (grammar, mut cell) = (&self.augmented.grammar, Cell::default());
        let mut shift = self.automaton.goto(state, Symbol::Terminal(on)).map(Action::Shift);
        for &reduction in &self.automaton.states[state].reductions {
            if self.reduces_under(method, reduction).is_some_and(|set| !set.contains(on.index())) {
                continue;
            }
            let production = reduction.0;
            let action = if production == Augmented::START { Action::Accept } else { Action::Reduce(production) };
            let winner = shift.and_then(|_| grammar.level_of(production)?.against(*grammar.declared.levels.get(&on)?));
            cell.settled.extend(winner.map(|winner| (production, winner)));
            cell.struck.extend(shift.take_if(|_| matches!(winner, Some(Winner::Reduce | Winner::Neither))));
            if matches!(winner, Some(Winner::Shift | Winner::Neither)) { &mut cell.struck } else { &mut cell.actions }
                .push(action);
        }
        shift.into_iter().for_each(|shift| cell.actions.insert(0, shift));
        cell
    }

    /// The cells that `method` gives several actions, before precedence is applied.
    pub fn contested(&self, method: Method) -> impl Iterator<Item = (StateId, TerminalId)> + '_ {
        let mut all = FixedBitSet::with_capacity(self.augmented.grammar.terminals.len() + 1);
        all.insert_range(..);
        let reducing = self.automaton.states.iter_enumerated().filter(|(_, state)| !state.reductions.is_empty());
        reducing.flat_map(move |(id, state)| {
            let (mut taken, mut twice) = (FixedBitSet::with_capacity(all.len()), FixedBitSet::with_capacity(all.len()));
            taken.extend(state.transitions.iter().filter_map(|transition| Some(transition.0.terminal()?.index())));
            for &reduction in &state.reductions {
                let set = self.reduces_under(method, reduction).unwrap_or(&all);
                twice.union_with(&(&taken & set));
                taken.union_with(set);
            }
            twice.into_ones().map(move |on| (id, TerminalId::new(on)))
        })
    }

    /// The cells that precedence leaves with several actions.
    pub fn conflicts(&self) -> impl Iterator<Item = (StateId, TerminalId)> + '_ {
        self.contested(self.method).filter(|&(state, on)| self.cell(state, on).actions.len() > 1)
    }

    /// The reduction that yacc makes in `state` on any terminal that has no action: the commonest, unless the state
    /// can shift `error`.
    pub(crate) fn default_reduction(&self, state: StateId) -> Option<ProductionId> {
        let grammar = &self.augmented.grammar;
        let chosen: Vec<Option<Action>> = grammar.lookaheads().map(|on| self.cell(state, on).chosen()).collect();
        let count = |production: ProductionId| {
            chosen.iter().filter(|&&action| action == Some(Action::Reduce(production))).count()
        };
        let reductions = self.automaton.states[state].reductions.iter().rev().map(|reduction| reduction.0);
        let commonest =
            reductions.max_by_key(|&production| count(production)).filter(|&production| count(production) > 0);
        commonest.filter(|_| {
            !matches!(grammar.declared.error.and_then(|error| chosen[error.index()]), Some(Action::Shift(_)))
        })
    }
}
