//! closure(I)

use fixedbitset::FixedBitSet;

use super::{Entry, Lookaheads};
use crate::IndexVec;
use crate::grammar::analysis::first_of;
use crate::grammar::bottom_up::Augmented;
use crate::grammar::{ItemId, NonterminalId, Symbol, TerminalId};

/// The items that closure adds for one nonterminal all have the same look-aheads, so it works on nonterminals.
pub(super) struct Closure<'a> {
    augmented: &'a Augmented,
    pub added: Vec<NonterminalId>,
    is_added: FixedBitSet,
    pub sets: IndexVec<NonterminalId, FixedBitSet>,
    /// For A → α • B β, once it has been needed: FIRST(β), and whether β is nullable.
    after: IndexVec<ItemId, Option<(FixedBitSet, bool)>>,
}

impl<'a> Closure<'a> {
    pub fn new(augmented: &'a Augmented) -> Closure<'a> {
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
    pub fn close(&mut self, kernel: &[Entry], lookaheads: &Lookaheads) -> usize {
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
        kernel.iter().for_each(|&(item, lookahead)| _ = self.pass_on(item, lookaheads.bits(lookahead)));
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

    /// For A → α • B β with the look-aheads `lookahead`, gives B its share. Returns B if that was news.
    fn pass_on(&mut self, id: ItemId, lookahead: &FixedBitSet) -> Option<NonterminalId> {
        let Augmented { grammar, items, sets, .. } = self.augmented;
        let (item, next) = (items.all[id], items.all[id].next?.nonterminal()?);
        let (first, vanishes) = self.after[id].get_or_insert_with(|| {
            let (beta, mut first) = (
                &grammar.productions[item.production].body[item.dot + 1..],
                FixedBitSet::with_capacity(lookahead.len()),
            );
            first.extend(first_of(beta, &sets.nullable, &sets.first).into_iter().map(TerminalId::index));
            (first, sets.nullable.all(beta))
        });
        let set = &mut self.sets[next];
        let is_news = !first.is_subset(set) || (*vanishes && !lookahead.is_subset(set));
        set.union_with(first);
        if *vanishes {
            set.union_with(lookahead);
        }
        is_news.then_some(next)
    }
}
