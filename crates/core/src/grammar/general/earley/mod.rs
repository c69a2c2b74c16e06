//! Earley's parser. Set j holds each item A → α • β with its origin i, where α derives the tokens from i up to j.
//!
//! A nullable nonterminal is stepped over as soon as it is predicted (Aycock and Horspool), since its completion
//! may already have been seen. Where nobody watches the steps, [`Leo`]'s items keep right recursion linear.

pub(super) mod leo;

use leo::{Leo, Stretch};
use rustc_hash::FxHashMap;

use crate::grammar::analysis::{Nullable, nullable};
use crate::grammar::sentence::Token;
use crate::grammar::{Grammar, ItemId, Items, NonterminalId, Symbol, SyntaxError};
use crate::{Budget, Interner, Limit, LimitPassed, NoTrace, Trace};

const MOST_CACHED: usize = 100_000;

/// An item and its origin.
pub type Entry = (ItemId, usize);
/// A set, and an index in it.
pub type Place = (usize, usize);

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Start,
    Predict(Place),
    Scan(Place),
    Complete {
        done: Place,
        waiting: Place,
    },
    /// The dot of this entry moves over a nullable nonterminal.
    Vanish(Place),
}

#[derive(Clone, Copy, Debug)]
pub struct Added {
    pub place: Place,
    pub by: Operation,
}

pub struct Chart {
    /// One for each position, as far as any item reached.
    pub sets: Vec<Interner<Entry>>,
    pub is_accepted: bool,
    /// The complete entries of each set, by their head.
    pub(super) complete: FxHashMap<(usize, NonterminalId), Vec<Entry>>,
    /// The complete entries that the sets leave out.
    pub(super) leo: Leo,
}

pub struct Earley<'a> {
    pub grammar: &'a Grammar,
    pub items: Items,
    nullable: Nullable,
}

impl<'a> Earley<'a> {
    pub fn new(grammar: &'a Grammar, budget: &mut Budget) -> Result<Earley<'a>, LimitPassed> {
        Ok(Earley { grammar, items: Items::new(grammar), nullable: nullable(grammar, budget, &mut NoTrace)? })
    }

    fn head(&self, item: ItemId) -> NonterminalId {
        self.grammar.productions[self.items.all[item].production].head
    }

    pub fn chart(
        &self,
        tokens: &[Token],
        budget: &mut Budget,
        trace: &mut impl Trace<Added>,
    ) -> Result<Chart, LimitPassed> {
        let mut chart =
            Chart { sets: Vec::new(), is_accepted: false, complete: FxHashMap::default(), leo: Leo::default() };
        let mut waiting: FxHashMap<(usize, NonterminalId), Vec<usize>> = FxHashMap::default();
        let mut size = 0;
        let mut added: Vec<(Entry, Operation)> =
            self.items.initial[self.grammar.start].iter().map(|&item| ((item, 0), Operation::Start)).collect();
        while !added.is_empty() {
            let (j, mut scanned) = (chart.sets.len(), Vec::new());
            budget.spend(if size > MOST_CACHED { 150 } else { 0 })?;
            chart.sets.push(Interner::default());
            for index in 0.. {
                // Tables that have outgrown the cache are several times slower.
                budget.spend(if size + index > MOST_CACHED { 72 } else { 4 } + 4 * added.len())?;
                for (entry, by) in added.drain(..) {
                    if let (at, true) = chart.sets[j].insert_full(entry) {
                        trace.report(|| Added { place: (j, at), by });
                    }
                }
                let Some(&(item, origin)) = chart.sets[j].get_index(index) else { break };
                let here = (j, index);
                match self.items.all[item].next {
                    Some(Symbol::Terminal(terminal)) => {
                        scanned.extend(
                            (tokens[j].terminal == Some(terminal))
                                .then_some(((item + 1, origin), Operation::Scan(here))),
                        );
                    }
                    Some(Symbol::Nonterminal(next)) => {
                        let others = waiting.entry((j, next)).or_default();
                        if others.is_empty() {
                            added.extend(
                                self.items.initial[next].iter().map(|&item| ((item, j), Operation::Predict(here))),
                            );
                        }
                        others.push(index);
                        added.extend(self.nullable.0[next].map(|_| ((item + 1, origin), Operation::Vanish(here))));
                    }
                    None => {
                        let head = self.head(item);
                        chart.complete.entry((j, head)).or_default().push((item, origin));
                        chart.is_accepted |= (head, origin, j + 1) == (self.grammar.start, 0, tokens.len());
                        let only_waiting = |(origin, head): Stretch| match waiting.get(&(origin, head))?[..] {
                            [at] => Some(chart.sets[origin][at]),
                            _ => None,
                        };
                        // Set j is still growing, so more may come to wait in it.
                        if origin < j
                            && !trace.is_watched()
                            && let Some(top) = chart.leo.leap(self, (origin, head), j, only_waiting)
                        {
                            added.push((top, Operation::Complete { done: here, waiting: here }));
                            continue;
                        }
                        added.extend(waiting.get(&(origin, head)).into_iter().flatten().map(|&at| {
                            let (item, earlier) = chart.sets[origin][at];
                            ((item + 1, earlier), Operation::Complete { done: here, waiting: (origin, at) })
                        }));
                    }
                }
            }
            size += chart.sets[j].len();
            budget.check(Limit::Cells, 3 * size)?;
            added = scanned;
        }
        Ok(chart)
    }

    /// Where a rejected input went wrong: after the last set that has any item.
    pub fn error(&self, chart: &Chart) -> Option<SyntaxError> {
        let (position, last) = (chart.sets.len().checked_sub(1)?, chart.sets.last()?);
        let mut expected: Vec<_> = last.iter().filter_map(|&(item, _)| self.items.all[item].next?.terminal()).collect();
        let could_end =
            chart.complete.get(&(position, self.grammar.start)).is_some_and(|all| all.iter().any(|entry| entry.1 == 0));
        expected.extend(could_end.then(|| self.grammar.end()));
        expected.sort_unstable();
        expected.dedup();
        (!chart.is_accepted).then_some(SyntaxError { position, expected })
    }
}
