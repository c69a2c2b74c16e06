//! Productions with a dot, numbered so that moving the dot adds one.

use super::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::IndexVec;

id! {
    /// A production with a dot in its body.
    ItemId
}

#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub production: ProductionId,
    /// How many symbols stand before the dot.
    pub dot: usize,
    /// The symbol after the dot.
    pub next: Option<Symbol>,
}

pub struct Items {
    pub all: IndexVec<ItemId, Item>,
    /// For each nonterminal A, the items A → • α.
    pub initial: IndexVec<NonterminalId, Vec<ItemId>>,
}

impl Items {
    pub fn new(grammar: &Grammar) -> Items {
        let mut items = Items { all: IndexVec::new(), initial: grammar.for_each_nonterminal(Vec::new()) };
        for (id, production) in grammar.productions.iter_enumerated() {
            items.initial[production.head].push(items.all.next_idx());
            let item = |dot: usize| Item { production: id, dot, next: production.body.get(dot).copied() };
            items.all.extend((0..=production.body.len()).map(item));
        }
        items
    }
}
