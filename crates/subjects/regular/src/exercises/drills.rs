//! Fresh automata to determinise and to minimise. A seed must give the same one in every release.

use lextern_core::regular::minimize::Partition;
use lextern_core::regular::subset::{DeadState, Subsets, determinize};
use lextern_core::regular::{Dfa, Nfa, StateId, moore};
use lextern_notation::{Reader, automaton};
use lextern_practice::drill::{Random, Topic};
use lextern_worksheet::View;

use super::designs::REGULAR;
use crate::prelude::*;

pub const DRILLS: &[Topic] = &[
    Topic {
        name: "subsets",
        number: 0,
        title: say::drill_subsets,
        chapter: REGULAR,
        kind: Kind::AUTOMATON,
        view: View("dfa"),
        options: &[],
        draw: for_subsets,
    },
    Topic {
        name: "minimal",
        number: 1,
        title: say::drill_minimal,
        chapter: REGULAR,
        kind: Kind::AUTOMATON,
        view: View("minimal"),
        options: &[],
        draw: for_minimising,
    },
];

fn for_subsets(random: &mut Random, level: usize) -> Option<(String, Option<String>)> {
    let count = level + 2;
    let edge =
        |at: usize| (random.below(count), if at + 1 < level { 'ε' } else { random.pick("ab") }, random.below(count));
    let edges = (0..2 * count).map(edge).collect();
    let (source, nfa, subsets) = useful_automaton(random, count, edges)?;
    let epsilon = |from: StateId| {
        nfa.edges[from].iter().filter(move |edge| edge.label.is_none() && edge.to != from).map(|edge| edge.to)
    };
    let has_chain = nfa.edges.indices().any(|from| epsilon(from).any(|to| epsilon(to).any(|last| last != from)));
    let has_trap =
        [subsets.sets.iter().any(|set| set.len() > 1), subsets.sets[Dfa::START].len() > 1, has_chain][level - 1];
    (has_trap && (level + 2..=level + 3).contains(&subsets.dfa.state_count())).then_some((source, None))
}

fn for_minimising(random: &mut Random, level: usize) -> Option<(String, Option<String>)> {
    let count = level + 3;
    let edges = (0..2 * count).map(|at| (at / 2, ['a', 'b'][at % 2], random.below(count))).collect();
    let (source, _, Subsets { dfa, .. }) = useful_automaton(random, count, edges)?;
    let mut rounds: Vec<moore::RoundDone> = Vec::new();
    let stable =
        moore::refine(&dfa, Partition::initial(&dfa, DeadState::Hide), &mut Budget::default(), &mut rounds).ok()?;
    // The last round changes nothing.
    (stable.blocks().len() < dfa.state_count() && rounds.len() > level).then_some((source, None))
}

/// Draws the accepting states. `None` if a state or a letter is of no use.
fn useful_automaton(
    random: &mut Random,
    count: usize,
    mut edges: Vec<(usize, char, usize)>,
) -> Option<(String, Nfa, Subsets)> {
    edges.sort_unstable();
    edges.dedup();
    let accepting = (1..count).filter(|&state| state + 1 == count || random.below(4) == 0);
    let accepting = String::from_iter(accepting.map(|state| format!(" q{state}")));
    let lines = String::from_iter(edges.into_iter().map(|(from, on, to)| format!("q{from} -> q{to} : {on}\n")));
    let source = format!("start: q0\naccept:{accepting}\n{lines}");
    let nfa = automaton::read_edges(&source, &mut Reader::default()).ok().filter(|read| read.notes.is_empty())?.nfa;
    let subsets = determinize(&nfa, DeadState::Hide, &mut Budget::default(), &mut NoTrace).ok()?;
    let is_useful = nfa.state_count() == count
        && !nfa.reachable_states().raw.contains(&false)
        && !Partition::initial(&subsets.dfa, DeadState::Hide).block_of.raw.contains(&None)
        && nfa.labels().count() == 2;
    is_useful.then_some((source, nfa, subsets))
}
