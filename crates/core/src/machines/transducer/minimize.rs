//! The smallest deterministic transducer of the same sort. It is partition refinement, begun from the outputs.

use super::Transducer;
use crate::chars::{Alphabet, CharSet, ClassId};
use crate::machines::Edge;
use crate::regular::minimize::Partition;
use crate::regular::{Dfa, StateId};
use crate::{Budget, Limit, LimitPassed};

/// States that write the same, at once or on each symbol, are in one block. Those that are never reached are in none.
pub fn by_output(machine: &Transducer, budget: &mut Budget) -> Result<Partition, LimitPassed> {
    let (alphabet, transitions, mut is_reached) =
        (machine.alphabet(), machine.transitions(), vec![false; machine.states.names.len()]);
    budget.check(Limit::Cells, 4 * is_reached.len().saturating_mul(alphabet.len()))?;
    machine.reachable().into_iter().for_each(|state| is_reached[state.index()] = true);
    let row = |state: StateId| match &machine.outputs {
        Some(outputs) => vec![Some(outputs[state].as_str())],
        None => alphabet.iter().map(|&symbol| Some(machine.output(transitions.get(&(state, symbol))?[0]))).collect(),
    };
    Ok(Partition::by_key(machine.states.names.indices().map(|state| is_reached[state.index()].then(|| row(state)))))
}

/// Its states and edges alone, for Moore's or Hopcroft's refinement. A DFA reads characters, so each symbol is lent one.
pub fn skeleton(machine: &Transducer, budget: &mut Budget) -> Result<Dfa, LimitPassed> {
    let symbols = machine.alphabet();
    let mut dfa =
        Dfa::new(Alphabet::partition(&Vec::from_iter(('\0'..).take(symbols.len()).map(CharSet::single)), budget)?);
    machine.states.names.iter().for_each(|_| _ = dfa.add_state(None));
    for edge in &machine.edges {
        dfa.set(edge.from, ClassId::new(symbols.partition_point(|&symbol| symbol < edge.label.read.as_str())), edge.to);
    }
    Ok(dfa)
}

/// One state for each block, named after its first member.
pub fn quotient(machine: &Transducer, stable: &Partition) -> Transducer {
    let (blocks, mut minimal) = (stable.blocks(), Transducer::default());
    let new = |state: StateId| stable.block_of[state].map(|block| StateId::new(block.index()));
    blocks.iter().for_each(|block| _ = minimal.states.push(machine.states.names[block[0]].clone()));
    minimal.states.start = new(machine.states.start).unwrap_or(minimal.states.start);
    minimal.outputs =
        machine.outputs.as_ref().map(|outputs| blocks.iter().map(|block| outputs[block[0]].clone()).collect());
    let kept = machine
        .edges
        .iter()
        .filter(|edge| stable.block_of[edge.from].is_some_and(|block| blocks[block][0] == edge.from));
    minimal.edges =
        kept.filter_map(|edge| Some(Edge::new(new(edge.from)?, edge.label.clone(), new(edge.to)?))).collect();
    minimal
}
