//! Two deterministic transducers side by side, breadth first.

use super::Transducer;
use crate::machines::EdgeId;
use crate::regular::StateId;
use crate::{Budget, Interner, Limit, LimitPassed, Trace};

/// One symbol was tried from a pair of states.
pub struct Tried<'a> {
    pub from: [StateId; 2],
    pub symbol: &'a str,
    pub edges: [Option<EdgeId>; 2],
}

/// The first shortest input on which they write differently, or on which just one is stuck. A Moore machine's first
/// output counts only against another Moore machine's.
pub fn witness<'a>(
    machines: [&'a Transducer; 2],
    budget: &mut Budget,
    trace: &mut impl Trace<Tried<'a>>,
) -> Result<Option<Vec<&'a str>>, LimitPassed> {
    if machines.iter().all(|machine| machine.outputs.is_some())
        && machines[0].first_output() != machines[1].first_output()
    {
        return Ok(Some(Vec::new()));
    }
    let alphabet = std::collections::BTreeSet::from_iter(machines.into_iter().flat_map(Transducer::alphabet));
    let (transitions, mut pairs) =
        (machines.map(Transducer::transitions), Interner::from_iter([machines.map(|machine| machine.states.start)]));
    let (mut came_by, mut at) = (vec![None::<(usize, &str)>], 0);
    while let Some(&from) = pairs.get_index(at) {
        budget.spend(20 * alphabet.len())?;
        for &symbol in &alphabet {
            let edges = [0, 1].map(|side| transitions[side].get(&(from[side], symbol)).map(|all| all[0]));
            match edges {
                [None, None] => continue,
                [Some(one), Some(other)] if machines[0].output(one) == machines[1].output(other) => {
                    trace.report(|| Tried { from, symbol, edges });
                    came_by.extend(
                        pairs
                            .insert([machines[0].edges[one].to, machines[1].edges[other].to])
                            .then_some(Some((at, symbol))),
                    );
                    budget.check(Limit::States, pairs.len())?;
                }
                _ => {
                    trace.report(|| Tried { from, symbol, edges });
                    let backwards =
                        Vec::from_iter(std::iter::successors(Some((at, symbol)), |&(before, _)| came_by[before]));
                    return Ok(Some(backwards.into_iter().rev().map(|step| step.1).collect()));
                }
            }
        }
        at += 1;
    }
    Ok(None)
}
