//! Minimisation by rounds of partition refinement.

use std::rc::Rc;

use lextern_core::regular::StateId;
use lextern_core::regular::minimize::Partition;
use lextern_core::regular::moore::{RoundDone, target};
use lextern_core::{NoTrace, Span};

use super::machine::{Layout, Machine};
use super::subject::{Determinized, MOST_FOR_MOORE, Minimized, Subject};
use super::{labels, transitions};
use crate::request::settings::DEAD;
use crate::sheet::{Cell, Dress, Item, Join, Mark, Outcome, Panel, PanelId, Row, Sheet, Sort, Table};
use crate::{Message, Value, say};

pub(super) fn fill(sheet: &mut Sheet, subject: &Subject) -> Outcome {
    let nfa = subject.nfa(sheet, &mut NoTrace)?;
    let determinized = Determinized::new(sheet, &nfa, &mut NoTrace)?;
    let mut rounds: Vec<RoundDone> = Vec::new();
    let result = Rc::new(Minimized::new(sheet, &determinized, &mut rounds)?);
    let (dfa, minimal, members) = (&determinized.machine, &result.machine, &result.minimal.members);
    facts!(sheet, {
        let mut json = minimal.json();
        let names = |set: &[StateId]| set.iter().map(|&state| dfa.names[state].as_str()).collect::<serde_json::Value>();
        json["members"] =
            minimal.states().map(|state| (minimal.names[state].as_str(), names(&members[state]))).collect();
        json
    });

    sheet.option(&DEAD);
    let partitions: Vec<Partition> =
        [result.initial.clone()].into_iter().chain(rounds.into_iter().map(|round| round.0)).collect();
    let has_rounds = dfa.nfa.state_count() <= MOST_FOR_MOORE;
    if !has_rounds {
        sheet.note(Span::default(), say::used_hopcroft(MOST_FOR_MOORE));
    } else if sheet.has_room(
        partitions.iter().map(|partition| partition.blocks().iter().filter(|block| block.len() > 1).count()).sum(),
    ) {
        useless_steps(sheet, &nfa, &determinized, &result.initial);
        refinement_steps(sheet, &determinized, &partitions);
        merge_steps(sheet, dfa, &result, partitions.len() - 1);
    }
    let (before, after) = (dfa.nfa.state_count(), minimal.nfa.state_count());
    sheet.step(if before == after { say::minimal_same(after) } else { say::minimal_done(after, before) });

    let pictures = [
        dfa.picture(sheet, say::stage_dfa(), &|_| Vec::new()),
        minimal.picture(sheet, say::panel_minimal(), &|state| dfa.things(&members[state]).collect()),
    ];
    sheet.band(pictures);
    let (old, merged) = (dfa.clone(), result.clone());
    let members_cell = Box::new(move |state: StateId| Cell::of(old.set(&merged.minimal.members[state])));
    let rounds = has_rounds.then(|| rounds_table(dfa, &partitions));
    sheet.band(
        [
            Some(transitions::table(dfa, None)),
            rounds,
            Some(transitions::table(minimal, Some((say::column_members(), members_cell)))),
        ]
        .into_iter()
        .flatten(),
    );
    Ok(())
}

fn partition_name(round: usize) -> Value {
    let subscript: String =
        round.to_string().bytes().filter_map(|digit| char::from_u32(0x2080 + u32::from(digit - b'0'))).collect();
    Value::Sign(format!("Π{subscript}"))
}

/// States that no word reaches, and states from which no word is accepted.
pub(super) fn useless_steps(sheet: &mut Sheet, nfa: &Machine, determinized: &Determinized, initial: &Partition) {
    let (dfa, sets) = (&determinized.machine, &determinized.subsets.sets);
    if nfa.is_deterministic && !matches!(nfa.layout, Layout::Blocks(_)) {
        let unreachable: Vec<StateId> =
            nfa.states().filter(|state| !sets.iter().any(|set| set.contains(state))).collect();
        if !unreachable.is_empty() {
            sheet.step(say::minimal_unreachable(nfa.list(unreachable)));
        }
    }
    let dead: Vec<StateId> = dfa.states().filter(|&state| initial.block_of[state].is_none()).collect();
    if !dead.is_empty() {
        sheet.step(say::minimal_dead(dfa.list(dead.iter().copied()))).light(dfa.things(&dead));
    }
}

fn refinement_steps(sheet: &mut Sheet, determinized: &Determinized, partitions: &[Partition]) {
    let dfa = &determinized.machine;
    let blocks = partitions[0].blocks();
    let sets = Value::list(blocks.iter().map(|block| dfa.set(block)));
    let sentence = match blocks.len() {
        0 => say::minimal_no_group(),
        1 => say::minimal_one_group(sets),
        _ => say::minimal_first(sets),
    };
    sheet.step(sentence).show([Sort::Row.of(0usize)]).add(blocks.indices().map(|block| Sort::Block.at(0usize, block)));

    for (round, pair) in (1usize..).zip(partitions.windows(2)) {
        let (old, new) = (&pair[0], &pair[1]);
        let new_blocks = new.blocks();
        for (id, block) in old.blocks().iter_enumerated().filter(|(_, block)| block.len() > 1) {
            let parts: Vec<_> =
                new_blocks.iter_enumerated().filter(|(_, part)| old.block_of[part[0]] == Some(id)).collect();
            let sets = Value::list(parts.iter().map(|(_, part)| dfa.set(part)));
            let split = parts.get(1).and_then(|(_, other)| telling_apart(determinized, old, block[0], other[0]));
            let (sentence, edges) = match split {
                None => (say::minimal_stays(dfa.set(block), partition_name(round - 1)), Vec::new()),
                Some((on, symbol, [one, other])) => {
                    (say::minimal_splits(symbol, one, other, dfa.set(block), sets), dfa.edges_on(block, on).collect())
                }
            };
            let step = sheet
                .step(sentence)
                .show([Sort::Row.of(round)])
                .add(parts.iter().map(|&(part, _)| Sort::Block.at(round, part)));
            step.light(dfa.things(block)).light(edges).because([Sort::Block.at(round - 1, id)]);
        }
        if old == new {
            sheet
                .step(say::minimal_stable(partition_name(round), partition_name(round - 1)))
                .add([Sort::Row.of(round)]);
        }
    }
}

/// The first symbol on which two states part ways, and where each goes.
fn telling_apart(
    determinized: &Determinized,
    partition: &Partition,
    one: StateId,
    other: StateId,
) -> Option<(Option<char>, Value, [Message; 2])> {
    let (dfa, machine) = (&determinized.subsets.dfa, &determinized.machine);
    let on = dfa.classes().find(|&on| target(dfa, partition, one, on) != target(dfa, partition, other, on))?;
    let blocks = partition.blocks();
    let goes = |state: StateId| match (dfa.next(state, on), target(dfa, partition, state, on)) {
        (_, Some(block)) => say::goes_into(machine.name(state), machine.set(&blocks[block])),
        (Some(_), None) => say::goes_dead(machine.name(state)),
        (None, None) => say::goes_nowhere(machine.name(state)),
    };
    let class = &dfa.alphabet.classes[on];
    Some((labels::sample(class), labels::value(class), [goes(one), goes(other)]))
}

/// Each group becomes a state, with its edges to and from the states made so far.
pub(super) fn merge_steps(sheet: &mut Sheet, dfa: &Machine, result: &Minimized, last_round: usize) {
    let minimal = &result.machine;
    for (state, members) in result.minimal.members.iter_enumerated() {
        let edges =
            minimal.states().flat_map(|from| minimal.edges(from).filter(move |(_, edge)| from.max(edge.to) == state));
        let sentence = match members[..] {
            [_] => say::minimal_alone(minimal.name(state)),
            _ => say::minimal_merge(dfa.set(members), minimal.name(state)),
        };
        let step = sheet.step(sentence).add([minimal.state(state)]).show(edges.map(|(thing, _)| thing));
        step.because(dfa.things(members)).because([Sort::Block.at(last_round, state)]);
    }
}

fn rounds_table(dfa: &Rc<Machine>, partitions: &[Partition]) -> Panel {
    let row = |(round, partition): (usize, &Partition)| {
        let blocks = partition.blocks();
        let items = blocks.iter_enumerated().map(|(id, block)| {
            Item::new(dfa.set(block)).marked(Mark::is([Sort::Block.at(round, id)]).about(dfa.things(block)))
        });
        Row::new(Mark::is([Sort::Row.of(round)]), [Cell::of(partition_name(round)), Cell::join(Join::Commas, items)])
    };
    let header = vec![say::column_round().into(), say::column_groups().into()];
    Panel::new(
        PanelId::Rounds,
        say::panel_rounds(),
        Table::of_rows(Dress::List, header, partitions.iter().enumerate().map(row).collect()),
    )
}
