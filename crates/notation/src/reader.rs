//! What every reader carries along.

use lextern_core::Budget;

use crate::Gloss;

/// The budget that reading spends from, and the gloss that it paints. By default nobody wants the gloss.
#[derive(Default)]
pub struct Reader {
    pub budget: Budget,
    pub gloss: Gloss,
}

impl Reader {
    pub fn new(budget: Budget) -> Reader {
        Reader { budget, gloss: Gloss::default() }
    }
}
