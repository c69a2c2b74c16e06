//! The predictive parsing table M.
//!
//! ```text
//! A → α    goes in M[A, a] for each a in FIRST(α), and for each a in FOLLOW(A) if α is nullable
//! ```

use rustc_hash::FxHashMap;

use crate::grammar::analysis::{Lookahead, first_of};
use crate::grammar::{Grammar, NonterminalId, ProductionId, TerminalId};
use crate::{Budget, IndexVec, Limit, LimitPassed, Trace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Because {
    First,
    Follow,
}

#[derive(Clone, Copy, Debug)]
pub struct CellFilled {
    pub on: TerminalId,
    pub production: ProductionId,
    pub because: Because,
}

pub struct Ll1Table {
    /// Each row's entries, sorted by terminal and then by production.
    rows: IndexVec<NonterminalId, Vec<CellFilled>>,
    /// The conflicts that the user has settled.
    chosen: FxHashMap<(NonterminalId, TerminalId), ProductionId>,
}

impl Ll1Table {
    /// M\[row, on\]: several entries are a conflict.
    pub fn cell(&self, row: NonterminalId, on: TerminalId) -> &[CellFilled] {
        let row = &self.rows[row];
        &row[row.partition_point(|entry| entry.on < on)..row.partition_point(|entry| entry.on <= on)]
    }

    /// Settles a conflict in favour of `production`, if it is part of one.
    pub fn choose(&mut self, row: NonterminalId, on: TerminalId, production: ProductionId) {
        if self.cell(row, on).len() > 1 && self.cell(row, on).iter().any(|entry| entry.production == production) {
            self.chosen.insert((row, on), production);
        }
    }

    pub fn chosen(&self, row: NonterminalId, on: TerminalId) -> Option<ProductionId> {
        self.chosen.get(&(row, on)).copied()
    }

    pub fn is_unsettled(&self, row: NonterminalId, on: TerminalId) -> bool {
        self.cell(row, on).len() > 1 && self.chosen(row, on).is_none()
    }

    /// The production that was chosen for the cell, or else its first.
    pub fn prediction(&self, row: NonterminalId, on: TerminalId) -> Option<ProductionId> {
        self.chosen(row, on).or(self.cell(row, on).first().map(|entry| entry.production))
    }

    /// The cells of a row that are not empty.
    pub fn cells(&self, row: NonterminalId) -> impl Iterator<Item = &[CellFilled]> {
        self.rows[row].chunk_by(|a, b| a.on == b.on)
    }

    pub fn conflicts(&self) -> impl Iterator<Item = (NonterminalId, TerminalId)> + '_ {
        let in_row = |row| self.cells(row).filter(|cell| cell.len() > 1).map(move |cell| (row, cell[0].on));
        self.rows.indices().flat_map(in_row)
    }
}

/// The entries of one production: those by FIRST, and then those by FOLLOW.
pub fn entries(
    grammar: &Grammar,
    Lookahead { nullable, first, follow }: &Lookahead,
    id: ProductionId,
) -> Vec<CellFilled> {
    let production = &grammar.productions[id];
    let entry = |because: Because| move |on: TerminalId| CellFilled { on, production: id, because };
    let first_of_body = first_of(&production.body, nullable, first);
    let mut entries = Vec::from_iter(first_of_body.iter().copied().map(entry(Because::First)));
    if nullable.all(&production.body) {
        let others = follow.of(production.head).filter(|on| first_of_body.binary_search(on).is_err());
        entries.extend(others.map(entry(Because::Follow)));
    }
    entries
}

pub fn ll1_table(
    grammar: &Grammar,
    sets: &Lookahead,
    budget: &mut Budget,
    trace: &mut impl Trace<CellFilled>,
) -> Result<Ll1Table, LimitPassed> {
    let mut rows: IndexVec<NonterminalId, Vec<CellFilled>> = grammar.nonterminals.iter().map(|_| Vec::new()).collect();
    let mut size = 0;
    for (id, production) in grammar.productions.iter_enumerated() {
        let added = entries(grammar, sets, id);
        added.iter().for_each(|&entry| trace.report(|| entry));
        size += added.len();
        budget.check(Limit::Cells, size)?;
        budget.spend(16 + 8 * added.len())?;
        rows[production.head].extend(added);
    }
    rows.iter_mut().for_each(|row| row.sort_unstable_by_key(|entry| (entry.on, entry.production)));
    Ok(Ll1Table { rows, chosen: FxHashMap::default() })
}
