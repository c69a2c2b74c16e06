//! A grammar with its three sets.

use std::ops::Deref;

use lextern_core::grammar::Grammar;
use lextern_core::grammar::analysis::{Lookahead, NullableFound};

use crate::prelude::*;

pub struct Analysis {
    pub grammar: Rc<Grammar>,
    pub sets: Lookahead,
    pub nullable_history: Vec<NullableFound>,
}

impl Analysis {
    pub fn new(grammar: Rc<Grammar>, budget: &mut Budget) -> Result<Rc<Analysis>, LimitPassed> {
        let mut nullable_history = Vec::new();
        let sets = Lookahead::new(&grammar, budget, &mut nullable_history)?;
        Ok(Rc::new(Analysis { grammar, sets, nullable_history }))
    }
}

impl Deref for Analysis {
    type Target = Grammar;

    fn deref(&self) -> &Grammar {
        &self.grammar
    }
}
