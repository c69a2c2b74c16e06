//! "Repeat, for each production, until nothing changes", passing over the productions that could add nothing.

use std::collections::BTreeSet;

use crate::grammar::{Grammar, ProductionId};

pub(super) struct Rounds {
    due: BTreeSet<(usize, ProductionId)>,
    /// The round, from 1, and the production being visited.
    now: (usize, ProductionId),
}

impl Rounds {
    /// The work of queueing a production and taking it up again.
    pub const VISIT: usize = 40;

    pub fn new(grammar: &Grammar) -> Rounds {
        Rounds { due: grammar.productions.indices().map(|id| (1, id)).collect(), now: (0, ProductionId::new(0)) }
    }

    pub fn next(&mut self) -> Option<(usize, ProductionId)> {
        self.now = self.due.pop_first()?;
        Some(self.now)
    }

    /// These read something that has changed: each is visited later in this round, or else in the next.
    pub(crate) fn revisit(&mut self, readers: &[ProductionId]) {
        let (round, current) = self.now;
        self.due.extend(readers.iter().map(|&id| (round + usize::from(id <= current), id)));
    }
}
