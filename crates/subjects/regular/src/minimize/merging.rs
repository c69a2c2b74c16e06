//! What every minimiser shows: useless states going first, groups becoming states, and the automata before and after.

use lextern_core::regular::StateId;
use lextern_core::regular::minimize::Partition;

use crate::prelude::*;
use crate::show::forms;
use crate::show::machine::Machine;
use crate::subject::{Determinized, Minimized};

/// The states of a given DFA that no word leads to.
fn unreachable(given: &Machine) -> Vec<StateId> {
    let reachable = given.nfa.reachable_states();
    given.states().filter(|&state| given.is_given_dfa() && !reachable[state]).collect()
}

/// States that no word reaches, and states from which no word is accepted.
pub fn useless_steps(builder: &mut Builder, nfa: &Machine, determinized: &Determinized, initial: &Partition) {
    let dfa = &determinized.machine;
    let unreachable = unreachable(nfa);
    if !unreachable.is_empty() {
        builder.step(say::minimal_unreachable(nfa.list(unreachable.iter().copied()))).light(nfa.things(&unreachable));
    }
    let dead: Vec<StateId> = dfa.states().filter(|&state| initial.block_of[state].is_none()).collect();
    if !dead.is_empty() {
        builder.step(say::minimal_dead(dfa.list(dead.iter().copied()))).light(dfa.things(&dead));
    }
}

/// Each group becomes a state, with its edges to and from the states made so far.
pub fn merge_steps(builder: &mut Builder, dfa: &Machine, result: &Minimized, last_round: usize) {
    let minimal = &result.machine;
    for (state, members) in result.minimal.members.iter_enumerated() {
        let edges =
            minimal.states().flat_map(|from| minimal.edges(from).filter(move |(_, edge)| from.max(edge.to) == state));
        let sentence = match members[..] {
            [_] => say::minimal_alone(minimal.name(state)),
            _ => say::minimal_merge(dfa.set(members), minimal.name(state)),
        };
        let step = builder.step(sentence).add([minimal.state(state)]).show(edges.map(|(thing, _)| thing));
        step.because(dfa.things(members)).because([Sort::Block.at(last_round, state)]);
    }
}

/// The DFA and the minimal DFA, after the automaton as it was given if that has states to spare.
pub fn pictures(builder: &Builder, given: &Machine, of: &Determinized, result: &Minimized) -> Vec<Panel> {
    let whole =
        (!unreachable(given).is_empty()).then(|| given.picture(builder, say::panel_automaton(), &|_| Vec::new()));
    let minimal = result
        .machine
        .picture(builder, say::panel_minimal(), &|state| of.machine.things(&result.minimal.members[state]).collect());
    whole.into_iter().chain([of.machine.picture(builder, say::stage_dfa(), &|_| Vec::new()), minimal]).collect()
}

pub fn table(builder: &mut Builder, of: &Determinized, result: &Minimized) -> Panel {
    let (old, members) = (of.machine.clone(), result.minimal.members.clone());
    forms::chosen(
        builder,
        &result.machine,
        Some((say::column_members(), Box::new(move |state: StateId| Cell::of(old.set(&members[state]))))),
    )
}
