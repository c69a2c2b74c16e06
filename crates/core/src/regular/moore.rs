//! Moore's minimisation: refine the partition in rounds until one changes nothing.
//!
//! It is the method that courses teach, and quadratic at worst; [`super::hopcroft`] serves large automata.

use super::minimize::{BlockId, Partition};
use super::{Dfa, StateId};
use crate::chars::ClassId;
use crate::{Budget, LimitPassed, Trace};

/// One round: the partition that it made from the one before.
#[derive(Clone, Debug)]
pub struct RoundDone(pub Partition);

/// The block that `state` moves into on `on`; `None` is the dead state.
pub fn target(dfa: &Dfa, partition: &Partition, state: StateId, on: ClassId) -> Option<BlockId> {
    partition.block_of[dfa.next(state, on)?]
}

pub fn refine(
    dfa: &Dfa,
    mut partition: Partition,
    budget: &mut Budget,
    trace: &mut impl Trace<RoundDone>,
) -> Result<Partition, LimitPassed> {
    loop {
        budget.spend(dfa.state_count() * (1 + dfa.alphabet.classes.len()))?;
        // Two states stay together if they were together and every symbol takes them to the same block.
        let refined = Partition::by_key(dfa.states().map(|state| {
            let targets: Vec<Option<BlockId>> = dfa.classes().map(|on| target(dfa, &partition, state, on)).collect();
            Some((partition.block_of[state]?, targets))
        }));
        trace.report(|| RoundDone(refined.clone()));
        if refined == partition {
            return Ok(partition);
        }
        partition = refined;
    }
}
