//! The canonical collection of sets of items, LR(0) or LR(1).
//!
//! ```text
//! closure(I)    add B → • γ for each A → α • B β in I; its look-aheads are FIRST(β a) for each look-ahead a
//! goto(I, X)    the closure of all A → α X • β for which A → α • X β is in I
//! ```

mod closure;
mod gotos;

use closure::Closure;
use fixedbitset::FixedBitSet;
use gotos::Gotos;

use super::{Augmented, StateId};
use crate::grammar::{ItemId, ProductionId, Symbol, TerminalId};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed, Trace};

id! {
    /// A set of look-aheads. Few differ, so each is stored once.
    LookaheadId
}

/// An item with all its look-aheads.
pub type Entry = (ItemId, LookaheadId);

#[derive(Clone, Debug, Default)]
pub struct State {
    pub kernel: Vec<Entry>,
    /// Sorted by symbol.
    pub transitions: Vec<(Symbol, StateId)>,
    /// The complete items, sorted by production.
    pub reductions: Vec<(ProductionId, LookaheadId)>,
}

#[derive(Clone)]
pub struct Automaton {
    pub states: IndexVec<StateId, State>,
    pub lookaheads: Lookaheads,
}

#[derive(Clone)]
pub struct Lookaheads(Interner<FixedBitSet>);

impl Lookaheads {
    /// The set of an LR(0) item.
    pub const NONE: LookaheadId = LookaheadId::from_raw_unchecked(0);

    pub(super) fn new(augmented: &Augmented) -> Lookaheads {
        Lookaheads(Interner::from_iter([FixedBitSet::with_capacity(augmented.grammar.terminals.len() + 1)]))
    }

    pub(super) fn bits(&self, id: LookaheadId) -> &FixedBitSet {
        &self.0[id.index()]
    }

    pub(super) fn intern(&mut self, set: &FixedBitSet) -> LookaheadId {
        LookaheadId::new(self.0.get_index_of(set).unwrap_or_else(|| self.0.insert_full(set.clone()).0))
    }

    pub fn members(&self, id: LookaheadId) -> impl Iterator<Item = TerminalId> + '_ {
        self.bits(id).ones().map(TerminalId::new)
    }
}

/// goto(from, on) = to.
#[derive(Clone, Copy, Debug)]
pub struct GotoFound {
    pub from: StateId,
    pub on: Symbol,
    pub to: StateId,
    pub is_new: bool,
}

impl Automaton {
    pub const START: StateId = StateId::from_raw_unchecked(0);

    pub fn goto(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        let transitions = &self.states[state].transitions;
        transitions.binary_search_by_key(&symbol, |transition| transition.0).ok().map(|at| transitions[at].1)
    }

    /// The kernel of `state` and then the rest of its closure, each item with its look-aheads.
    pub fn items(&self, augmented: &Augmented, state: StateId) -> Vec<(ItemId, Vec<TerminalId>)> {
        let (kernel, mut closure) = (&self.states[state].kernel, Closure::new(augmented));
        closure.close(kernel, &self.lookaheads);
        let kernel_items = kernel.iter().map(|&(item, set)| (item, self.lookaheads.members(set).collect()));
        let added =
            closure.added.iter().flat_map(|&head| augmented.items.initial[head].iter().map(move |&item| (item, head)));
        kernel_items
            .chain(added.map(|(item, head)| (item, closure.sets[head].ones().map(TerminalId::new).collect())))
            .collect()
    }
}

/// States are numbered as they are found, and each state's symbols are taken in the order of its items.
pub fn collection(
    augmented: &Augmented,
    with_lookaheads: bool,
    budget: &mut Budget,
    trace: &mut impl Trace<GotoFound>,
) -> Result<Automaton, LimitPassed> {
    let (grammar, items) = (&augmented.grammar, &augmented.items);
    let (mut lookaheads, mut closure) = (Lookaheads::new(augmented), Closure::new(augmented));
    let mut end = lookaheads.bits(Lookaheads::NONE).clone();
    end.set(grammar.end().index(), with_lookaheads);
    // C = { closure({ [S' → • S, $] }) }
    let kernel = vec![(items.initial[grammar.start][0], lookaheads.intern(&end))];
    let mut gotos = Gotos::new(augmented, &kernel);
    let (mut states, mut from) =
        (IndexVec::<StateId, State>::from_vec(vec![State { kernel, ..State::default() }]), Automaton::START);
    // For each set I in C, and each symbol X, add goto(I, X) to C.
    while from < states.len() {
        budget.spend(closure.close(&states[from].kernel, &lookaheads) + gotos.symbols.len() / 64)?;
        states[from].kernel.iter().for_each(|&entry| gotos.advance(entry));
        for &head in &closure.added {
            let set = if with_lookaheads { lookaheads.intern(&closure.sets[head]) } else { Lookaheads::NONE };
            items.initial[head].iter().for_each(|&item| gotos.advance((item, set)));
        }
        while let Some((on, to, is_new)) = gotos.follow_next(&mut states) {
            trace.report(|| GotoFound { from, on, to, is_new });
        }
        gotos.complete(&mut states[from]);
        budget.check(Limit::States, states.len())?;
        budget.check(Limit::Cells, gotos.size)?;
        from += 1;
    }
    Ok(Automaton { states, lookaheads })
}
