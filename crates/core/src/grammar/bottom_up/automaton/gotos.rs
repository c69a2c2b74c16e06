//! goto(I, X) for every X, in one pass over the items of I. A set is known by its kernel.

use fixedbitset::FixedBitSet;

use super::{Automaton, Entry, LookaheadId, State};
use crate::grammar::bottom_up::{Augmented, StateId};
use crate::grammar::{ProductionId, Symbol};
use crate::{IndexVec, Interner};

/// A column stands for a symbol: the terminals, and then the nonterminals.
pub(super) struct Gotos<'a> {
    augmented: &'a Augmented,
    pub symbols: Vec<Symbol>,
    kernels: Vec<Vec<Entry>>,
    targets: Vec<StateId>,
    is_used: FixedBitSet,
    /// The used columns that are still to be followed, in the order of the items.
    waiting: std::collections::VecDeque<usize>,
    reductions: Vec<(ProductionId, LookaheadId)>,
    /// The sorted kernel of each state.
    known: Interner<Vec<Entry>>,
    sorted: Vec<Entry>,
    /// Kernel items and transitions so far.
    pub size: usize,
}

impl<'a> Gotos<'a> {
    pub fn new(augmented: &'a Augmented, start: &[Entry]) -> Gotos<'a> {
        let (terminals, nonterminals) = (&augmented.grammar.terminals, &augmented.grammar.nonterminals);
        let symbols = Vec::from_iter(
            terminals.indices().map(Symbol::Terminal).chain(nonterminals.indices().map(Symbol::Nonterminal)),
        );
        Gotos {
            augmented,
            kernels: vec![Vec::new(); symbols.len()],
            targets: vec![Automaton::START; symbols.len()],
            is_used: FixedBitSet::with_capacity(symbols.len()),
            symbols,
            waiting: Default::default(),
            reductions: Vec::new(),
            known: Interner::from_iter([start.to_vec()]),
            sorted: Vec::new(),
            size: 0,
        }
    }

    /// Moves the dot of an item of I over its symbol, or else notes that the item is complete.
    #[inline]
    pub fn advance(&mut self, (id, lookaheads): Entry) {
        let item = self.augmented.items.all[id];
        let column = match item.next {
            Some(Symbol::Terminal(id)) => id.index(),
            Some(Symbol::Nonterminal(id)) => self.augmented.grammar.terminals.len() + id.index(),
            None => return self.reductions.push((item.production, lookaheads)),
        };
        if !self.is_used.put(column) {
            self.waiting.push_back(column);
        }
        self.kernels[column].push((id + 1, lookaheads));
    }

    /// The next X, the state goto(I, X), and whether that has just been added to `states`.
    #[inline]
    pub fn follow_next(&mut self, states: &mut IndexVec<StateId, State>) -> Option<(Symbol, StateId, bool)> {
        let column = self.waiting.pop_front()?;
        self.sorted.clone_from(&self.kernels[column]);
        self.sorted.sort_unstable();
        let found = self.known.get_index_of(&self.sorted).map(StateId::new);
        self.targets[column] = found.unwrap_or_else(|| {
            self.size += self.sorted.len();
            self.known.insert(self.sorted.clone());
            states.push(State { kernel: self.kernels[column].clone(), ..State::default() })
        });
        self.kernels[column].clear();
        Some((self.symbols[column], self.targets[column], found.is_none()))
    }

    /// Gives I its transitions and reductions, and is then ready for the next state.
    pub fn complete(&mut self, state: &mut State) {
        self.reductions.sort_unstable();
        state.reductions = std::mem::take(&mut self.reductions);
        state.transitions = self.is_used.ones().map(|column| (self.symbols[column], self.targets[column])).collect();
        self.is_used.clear();
        self.size += state.transitions.len();
    }
}
