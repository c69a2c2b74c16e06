//! The canonical collection of sets of items, LR(0) or LR(1).
//!
//! ```text
//! closure(I)    add B → • γ for each A → α • B β in I; its look-aheads are FIRST(β a) for each look-ahead a
//! goto(I, X)    the closure of all A → α X • β for which A → α • X β is in I
//! ```

use fixedbitset::FixedBitSet;

use super::{Augmented, StateId};
use crate::grammar::analysis::first_of;
use crate::grammar::{ItemId, NonterminalId, ProductionId, Symbol, TerminalId};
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
        let own = kernel.iter().map(|&(item, set)| (item, self.lookaheads.members(set).collect()));
        let added =
            closure.added.iter().flat_map(|&head| augmented.items.initial[head].iter().map(move |&item| (item, head)));
        own.chain(added.map(|(item, head)| (item, closure.sets[head].ones().map(TerminalId::new).collect()))).collect()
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
    let symbols: Vec<Symbol> = grammar
        .terminals
        .indices()
        .map(Symbol::Terminal)
        .chain(grammar.nonterminals.indices().map(Symbol::Nonterminal))
        .collect();
    let column = |symbol: Symbol| match symbol {
        Symbol::Terminal(id) => id.index(),
        Symbol::Nonterminal(id) => grammar.terminals.len() + id.index(),
    };
    let (mut lookaheads, mut closure) = (Lookaheads::new(augmented), Closure::new(augmented));
    let mut end = lookaheads.bits(Lookaheads::NONE).clone();
    end.set(grammar.end().index(), with_lookaheads);
    let start = vec![(items.initial[grammar.start][0], lookaheads.intern(&end))];
    let mut states: IndexVec<StateId, State> = vec![State { kernel: start.clone(), ..State::default() }].into();
    let mut known: Interner<Vec<Entry>> = Interner::from_iter([start]);

    let (mut moved, mut targets) = (vec![Vec::new(); symbols.len()], vec![Automaton::START; symbols.len()]);
    let (mut is_used, mut used, mut sorted) = (FixedBitSet::with_capacity(symbols.len()), Vec::new(), Vec::new());
    let (mut from, mut size) = (Automaton::START, 0);
    while from < states.len() {
        budget.spend(closure.close(&states[from].kernel, &lookaheads) + symbols.len() / 64)?;
        let mut reductions = Vec::new();
        let mut advance = |(item, set): Entry| match items.all[item].next.map(column) {
            Some(column) => {
                used.extend((!is_used.put(column)).then_some(column));
                moved[column].push((item + 1, set));
            }
            None => reductions.push((items.all[item].production, set)),
        };
        states[from].kernel.iter().copied().for_each(&mut advance);
        for &head in &closure.added {
            let set = if with_lookaheads { lookaheads.intern(&closure.sets[head]) } else { Lookaheads::NONE };
            items.initial[head].iter().for_each(|&item| advance((item, set)));
        }
        for column in used.drain(..) {
            sorted.clone_from(&moved[column]);
            sorted.sort_unstable();
            let found = known.get_index_of(&sorted).map(StateId::new);
            targets[column] = found.unwrap_or_else(|| {
                size += sorted.len();
                known.insert(sorted.clone());
                states.push(State { kernel: moved[column].clone(), ..State::default() })
            });
            trace.report(|| GotoFound { from, on: symbols[column], to: targets[column], is_new: found.is_none() });
            moved[column].clear();
        }
        reductions.sort_unstable();
        states[from].reductions = reductions;
        states[from].transitions = is_used.ones().map(|column| (symbols[column], targets[column])).collect();
        is_used.clear();
        size += states[from].transitions.len();
        budget.check(Limit::States, states.len())?;
        budget.check(Limit::Cells, size)?;
        from += 1;
    }
    Ok(Automaton { states, lookaheads })
}

/// The items that closure adds for one nonterminal all have the same look-aheads, so it works on nonterminals.
struct Closure<'a> {
    augmented: &'a Augmented,
    added: Vec<NonterminalId>,
    is_added: FixedBitSet,
    sets: IndexVec<NonterminalId, FixedBitSet>,
    /// For A → α • B β, once it has been needed: FIRST(β), and whether β is nullable.
    after: IndexVec<ItemId, Option<(FixedBitSet, bool)>>,
}

impl<'a> Closure<'a> {
    fn new(augmented: &'a Augmented) -> Closure<'a> {
        let grammar = &augmented.grammar;
        let is_added = FixedBitSet::with_capacity(grammar.nonterminals.len());
        let after = augmented.items.all.iter().map(|_| None).collect();
        Closure {
            augmented,
            added: Vec::new(),
            is_added,
            sets: grammar.for_each_nonterminal(FixedBitSet::new()),
            after,
        }
    }

    /// Returns a measure of the work done.
    fn close(&mut self, kernel: &[Entry], lookaheads: &Lookaheads) -> usize {
        let items = &self.augmented.items;
        self.added.drain(..).for_each(|head| self.is_added.remove(head.index()));
        let (mut work, mut next) = (kernel.len(), 0);
        kernel.iter().for_each(|entry| self.add(entry.0));
        while let Some(&head) = self.added.get(next) {
            items.initial[head].iter().for_each(|&item| self.add(item));
            (work, next) = (work + items.initial[head].len(), next + 1);
        }
        if kernel.iter().all(|entry| entry.1 == Lookaheads::NONE) {
            return work;
        }
        let mut set = lookaheads.bits(Lookaheads::NONE).clone();
        self.added.iter().for_each(|&head| self.sets[head].clone_from(&set));
        let mut changed: Vec<NonterminalId> = self.added.iter().rev().copied().collect();
        kernel.iter().for_each(|&(item, own)| _ = self.pass_on(item, lookaheads.bits(own)));
        // From here on, `is_added` marks those that wait in `changed`.
        while let Some(head) = changed.pop() {
            self.is_added.remove(head.index());
            set.clone_from(&self.sets[head]);
            for &item in &items.initial[head] {
                changed.extend(self.pass_on(item, &set).filter(|grown| !self.is_added.put(grown.index())));
            }
            work += 2 * items.initial[head].len();
        }
        work
    }

    fn add(&mut self, item: ItemId) {
        let next = self.augmented.items.all[item].next.and_then(Symbol::nonterminal);
        self.added.extend(next.filter(|next| !self.is_added.put(next.index())));
    }

    /// For A → α • B β with the look-aheads `own`, gives B its share. Returns B if that was news.
    fn pass_on(&mut self, id: ItemId, own: &FixedBitSet) -> Option<NonterminalId> {
        let Augmented { grammar, items, sets, .. } = self.augmented;
        let (item, next) = (items.all[id], items.all[id].next?.nonterminal()?);
        let (first, vanishes) = self.after[id].get_or_insert_with(|| {
            let (beta, mut first) =
                (&grammar.productions[item.production].body[item.dot + 1..], FixedBitSet::with_capacity(own.len()));
            first.extend(first_of(beta, &sets.nullable, &sets.first).into_iter().map(TerminalId::index));
            (first, sets.nullable.all(beta))
        });
        let set = &mut self.sets[next];
        let is_news = !first.is_subset(set) || (*vanishes && !own.is_subset(set));
        set.union_with(first);
        if *vanishes {
            set.union_with(own);
        }
        is_news.then_some(next)
    }
}
