//! Minimisation by table filling: mark the pairs of states that some word tells apart, shortest words first.

use rustc_hash::FxHashMap;

use super::minimize::Partition;
use super::{Dfa, StateId};
use crate::chars::ClassId;
use crate::{Budget, Limit, LimitPassed, Trace};

/// Two states, the smaller first. `None` is the dead state, which a missing transition leads to.
pub type Pair = [Option<StateId>; 2];

/// `pair` differs, on the empty word or because `by` leads it to a pair that was marked a round earlier.
#[derive(Clone, Copy, Debug)]
pub struct PairMarked {
    pub pair: Pair,
    pub by: Option<(ClassId, Pair)>,
}

pub struct Marks(FxHashMap<Pair, Option<(ClassId, Pair)>>);

pub fn pair(one: Option<StateId>, other: Option<StateId>) -> Pair {
    [one.min(other), one.max(other)]
}

/// `initial` says which states take part, and which of them accept alike.
pub fn fill(
    dfa: &Dfa,
    initial: &Partition,
    budget: &mut Budget,
    trace: &mut impl Trace<PairMarked>,
) -> Result<Marks, LimitPassed> {
    let kept = |state: Option<StateId>| state.filter(|&state| initial.block_of[state].is_some());
    let states: Vec<Option<StateId>> =
        [None].into_iter().chain(dfa.states().filter_map(|state| kept(Some(state))).map(Some)).collect();
    budget.check(Limit::Cells, states.len().saturating_mul(states.len()).saturating_mul(8))?;
    let mut unmarked: Vec<Pair> = (1..states.len())
        .flat_map(|high| states[..high].iter().map(|&low| [low, states[high]]).collect::<Vec<_>>())
        .collect();

    let accepts = |state: Option<StateId>| dfa.accepts[state?];
    let mut round: Vec<PairMarked> = unmarked
        .iter()
        .filter(|[p, q]| accepts(*p) != accepts(*q))
        .map(|&pair| PairMarked { pair, by: None })
        .collect();
    let mut marks = FxHashMap::default();
    while !round.is_empty() {
        for marked in round {
            marks.insert(marked.pair, marked.by);
            trace.report(|| marked);
        }
        unmarked.retain(|pair| !marks.contains_key(pair));
        budget.spend(4 * unmarked.len() * dfa.alphabet.classes.len())?;
        let next = |state: Option<StateId>, on| kept(dfa.next(state?, on));
        let split = |&[p, q]: &Pair| {
            let by = dfa
                .classes()
                .map(|on| (on, pair(next(p, on), next(q, on))))
                .find(|(_, target)| marks.contains_key(target))?;
            Some(PairMarked { pair: [p, q], by: Some(by) })
        };
        round = unmarked.iter().filter_map(split).collect();
    }
    Ok(Marks(marks))
}

impl Marks {
    /// A shortest word that tells the pair apart, if any does.
    pub fn word(&self, mut pair: Pair) -> Option<Vec<ClassId>> {
        let mut word = Vec::new();
        while let Some((on, next)) = *self.0.get(&pair)? {
            word.push(on);
            pair = next;
        }
        Some(word)
    }

    /// States whose pair stayed unmarked share a block.
    pub fn partition(&self, initial: &Partition) -> Partition {
        let kept = || initial.block_of.indices().filter(|&state| initial.block_of[state].is_some());
        let first_alike = |state: StateId| kept().find(|&other| !self.0.contains_key(&pair(Some(other), Some(state))));
        Partition::by_key(
            initial.block_of.iter_enumerated().map(|(state, block)| block.and_then(|_| first_alike(state))),
        )
    }
}
