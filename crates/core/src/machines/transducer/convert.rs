//! From Moore to Mealy and back.

use rustc_hash::FxHashSet;

use super::{Move, Transducer};
use crate::machines::{Edge, EdgeId, States};
use crate::names::{lowered, primed};
use crate::regular::StateId;
use crate::{Budget, IndexVec, Interner, Limit, LimitPassed};

/// Each edge writes what the state that it enters did. The start state's own output is lost.
pub fn to_mealy(machine: &Transducer) -> Transducer {
    let edge = |(id, edge): (EdgeId, &Edge<Move>)| {
        Edge::new(edge.from, Move { write: machine.output(id).into(), ..edge.label.clone() }, edge.to)
    };
    let states = States { mentions: Vec::new(), ..machine.states.clone() };
    Transducer { states, edges: machine.edges.iter_enumerated().map(edge).collect(), outputs: None }
}

pub struct Split {
    pub machine: Transducer,
    /// The state that each new state is a copy of, and the same for edges.
    pub states: IndexVec<StateId, StateId>,
    pub edges: IndexVec<EdgeId, EdgeId>,
}

/// A state is copied for each output with which it is entered, and has that as its subscript. The run begins in a copy that writes nothing.
pub fn to_moore(machine: &Transducer, budget: &mut Budget) -> Result<Split, LimitPassed> {
    let (old, outgoing) = (&machine.states, machine.states.outgoing(&machine.edges));
    let entered = machine.edges.iter_enumerated().map(|(id, edge)| (edge.to, machine.output(id)));
    let mut copies = Interner::from_iter([(old.start, machine.first_output())].into_iter().chain(entered));
    let mut counts: IndexVec<StateId, usize> = old.names.iter().map(|_| 0).collect();
    copies.iter().for_each(|copy| counts[copy.0] += 1);
    copies.extend(old.names.indices().filter(|&state| counts[state] == 0).map(|state| (state, "")));
    copies.sort_by(|one, other| one.0.cmp(&other.0));
    budget.check(Limit::States, copies.len())?;

    let (mut split, mut number) =
        (Split { machine: Transducer::default(), states: IndexVec::new(), edges: IndexVec::new() }, 0);
    let mut taken: FxHashSet<String> = old.names.iter().cloned().collect();
    let copy_of =
        |state: StateId, output: &str| StateId::new(copies.get_index_of(&(state, output)).unwrap_or_default());
    for &(state, output) in &copies {
        number = if split.states.last() == Some(&state) { number + 1 } else { 0 };
        let (stem, is_short) = (&old.names[state], output.len() < 9 && output.chars().all(char::is_alphanumeric));
        let name = match () {
            () if counts[state] < 2 || output.is_empty() => stem.clone(),
            () if is_short => primed(&format!("{stem}{}", lowered(output)), |name| taken.contains(name)),
            () => primed(&format!("{stem}_{number}"), |name| taken.contains(name)),
        };
        taken.insert(name.clone());
        let from = split.machine.states.push(name);
        split.states.push(state);
        budget.spend(200 * outgoing[state].len())?;
        for &id in &outgoing[state] {
            let label = Move { read: machine.edges[id].label.read.clone(), write: String::new() };
            split.machine.edges.push(Edge::new(from, label, copy_of(machine.edges[id].to, machine.output(id))));
            split.edges.push(id);
        }
    }
    split.machine.states.start = copy_of(old.start, machine.first_output());
    split.machine.outputs = Some(copies.iter().map(|copy| copy.1.into()).collect());
    Ok(split)
}
