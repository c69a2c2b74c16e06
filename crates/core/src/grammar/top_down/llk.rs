//! The strong LL(k) table: A → α stands under each string of FIRSTₖ(α) · FOLLOWₖ(A), cut to k symbols.

use std::collections::{BTreeMap, BTreeSet};

use crate::grammar::language::words::Word;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::{Budget, IndexVec, LimitPassed};

pub const MOST_LOOKAHEAD: usize = 3;

/// A string is shorter than k only if it is all that is derived, or ends in `$`.
pub type Strings = BTreeSet<Word>;

pub struct LlkTable {
    pub first: IndexVec<NonterminalId, Strings>,
    pub follow: IndexVec<NonterminalId, Strings>,
    pub select: IndexVec<ProductionId, Strings>,
    pub cells: BTreeMap<(NonterminalId, Word), Vec<ProductionId>>,
}

/// Each string of `fronts` followed by each of `backs`, cut to k symbols.
fn concat(fronts: Strings, backs: &Strings, k: usize, budget: &mut Budget) -> Result<Strings, LimitPassed> {
    let mut joined = Strings::new();
    for front in fronts.into_iter().filter(|_| !backs.is_empty()) {
        let backs = backs.iter().take(if front.len() == k { 1 } else { usize::MAX });
        budget.spend(30 * backs.len())?;
        joined.extend(backs.map(|back| front.iter().chain(back).take(k).copied().collect()));
    }
    Ok(joined)
}

/// FIRSTₖ of `string` and then of `after`.
fn first_of(
    string: &[Symbol],
    after: &Strings,
    first: &IndexVec<NonterminalId, Strings>,
    k: usize,
    budget: &mut Budget,
) -> Result<Strings, LimitPassed> {
    let fronts = string.iter().try_fold(Strings::from([Word::new()]), |fronts, &symbol| match symbol {
        Symbol::Terminal(id) => concat(fronts, &Strings::from([vec![id]]), k, budget),
        Symbol::Nonterminal(id) => concat(fronts, &first[id], k, budget),
    })?;
    concat(fronts, after, k, budget)
}

fn grows(set: &mut Strings, more: Strings) -> bool {
    let before = set.len();
    set.extend(more);
    set.len() > before
}

impl LlkTable {
    pub fn new(grammar: &Grammar, k: usize, budget: &mut Budget) -> Result<LlkTable, LimitPassed> {
        let (mut first, mut follow) =
            (grammar.for_each_nonterminal(Strings::new()), grammar.for_each_nonterminal(Strings::new()));
        follow[grammar.start].insert(vec![grammar.end()]);
        let (mut has_grown, nothing) = (true, Strings::from([Word::new()]));
        while std::mem::take(&mut has_grown) {
            for production in &grammar.productions {
                budget.spend(30 * (1 + production.body.len()))?;
                let more = first_of(&production.body, &nothing, &first, k, budget)?;
                has_grown |= grows(&mut first[production.head], more);
            }
        }
        has_grown = true;
        while std::mem::take(&mut has_grown) {
            for production in &grammar.productions {
                for (at, inner) in
                    production.body.iter().enumerate().filter_map(|(at, symbol)| Some((at, symbol.nonterminal()?)))
                {
                    budget.spend(30 * production.body.len())?;
                    let more = first_of(&production.body[at + 1..], &follow[production.head], &first, k, budget)?;
                    has_grown |= grows(&mut follow[inner], more);
                }
            }
        }
        let select = grammar
            .productions
            .iter()
            .map(|production| first_of(&production.body, &follow[production.head], &first, k, budget));
        let mut table = LlkTable { select: select.collect::<Result<_, _>>()?, first, follow, cells: BTreeMap::new() };
        for (id, strings) in table.select.iter_enumerated() {
            strings.iter().for_each(|lookahead| {
                table.cells.entry((grammar.productions[id].head, lookahead.clone())).or_default().push(id)
            });
        }
        Ok(table)
    }

    pub fn conflicts(&self) -> impl Iterator<Item = (NonterminalId, &Word, &[ProductionId])> {
        self.cells.iter().filter(|cell| cell.1.len() > 1).map(|((row, on), entries)| (*row, on, &entries[..]))
    }
}

/// The least k above 1 for which the grammar is strong LL(k).
pub fn enough_lookahead(grammar: &Grammar, budget: &mut Budget) -> Result<Option<usize>, LimitPassed> {
    for k in 2..=MOST_LOOKAHEAD {
        if LlkTable::new(grammar, k, budget)?.conflicts().next().is_none() {
            return Ok(Some(k));
        }
    }
    Ok(None)
}
