//! A grammar with its three sets.

use std::ops::Deref;

use lextern_core::grammar::Grammar;
use lextern_core::grammar::analysis::{Lookahead, NullableFound};
use lextern_core::grammar::top_down::llk::{MOST_LOOKAHEAD, enough_lookahead};

use crate::prelude::*;

const OUTLOOK_WORK: usize = 1_000_000;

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

    /// Follows "not LL(1)" with whether more look-ahead would help, if that is quickly told.
    pub fn with_outlook(&self, builder: &Builder, sentence: Message) -> Message {
        let outlook = enough_lookahead(self, &mut builder.budget.part(OUTLOOK_WORK));
        outlook
            .map(|k| k.map_or(say::more_lookahead_fails(MOST_LOOKAHEAD), say::more_lookahead_helps))
            .into_iter()
            .fold(sentence, say::two_sentences)
    }
}

impl Deref for Analysis {
    type Target = Grammar;

    fn deref(&self) -> &Grammar {
        &self.grammar
    }
}
