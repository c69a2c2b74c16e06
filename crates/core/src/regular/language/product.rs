//! The product construction: two DFAs run side by side.

use crate::chars::{Alphabet, CharSet};
use crate::regular::subset::TransitionFound;
use crate::regular::{Dfa, PatternId, StateId};
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed, NoTrace, Trace};

/// Which pairs accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    Union,
    Intersection,
    Difference,
    /// In just one of the two.
    Disagreement,
}

impl Connective {
    fn holds(self, [first, second]: [bool; 2]) -> bool {
        match self {
            Connective::Union => first || second,
            Connective::Intersection => first && second,
            Connective::Difference => first && !second,
            Connective::Disagreement => first != second,
        }
    }

    /// Whether a pair could still come to accept, given which of its halves are not dead.
    fn can_hold(self, [first, second]: [bool; 2]) -> bool {
        [[first, second], [first, false], [false, second]].into_iter().any(|accepts| self.holds(accepts))
    }
}

pub struct Product {
    pub dfa: Dfa,
    /// `None` is the dead state of that half.
    pub pairs: IndexVec<StateId, [Option<StateId>; 2]>,
}

/// The pairs that can be reached from `start`.
pub fn product(
    halves: [&Dfa; 2],
    start: [StateId; 2],
    connective: Connective,
    budget: &mut Budget,
    trace: &mut impl Trace<TransitionFound>,
) -> Result<Product, LimitPassed> {
    let classes: Vec<CharSet> = halves.iter().flat_map(|half| &half.alphabet.classes).cloned().collect();
    let mut dfa = Dfa::new(Alphabet::partition(&classes, budget)?);
    let accepts = |pair: [Option<StateId>; 2]| {
        let each = [0, 1].map(|half| pair[half].is_some_and(|state| halves[half].accepts[state].is_some()));
        connective.holds(each).then_some(PatternId::new(0))
    };
    let mut pairs = Interner::from_iter([start.map(Some)]);
    let mut from = dfa.add_state(accepts(pairs[0]));
    while let Some(&pair) = pairs.get_index(from.index()) {
        budget.spend(8 * dfa.alphabet.classes.len())?;
        for on in dfa.classes() {
            let c = dfa.alphabet.sample(on);
            let next = [0, 1].map(|half| halves[half].read(pair[half]?, c));
            if connective.can_hold(next.map(|state| state.is_some())) {
                let (to, is_new) = pairs.insert_full(next);
                if is_new {
                    budget.check(Limit::States, pairs.len())?;
                    dfa.add_state(accepts(next));
                }
                dfa.set(from, on, StateId::new(to));
                trace.report(|| TransitionFound { from, on, to: Some(StateId::new(to)), is_new });
            }
        }
        from += 1;
    }
    Ok(Product { dfa, pairs: pairs.into_iter().collect() })
}

/// The first word, by length and then by code point, that the product from `start` accepts.
pub fn witness(
    halves: [&Dfa; 2],
    start: [StateId; 2],
    connective: Connective,
    budget: &mut Budget,
) -> Result<Option<String>, LimitPassed> {
    Ok(super::words::shortest(&product(halves, start, connective, budget, &mut NoTrace)?.dfa))
}
