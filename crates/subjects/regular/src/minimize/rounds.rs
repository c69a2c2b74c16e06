//! Minimisation by rounds of partition refinement.

use lextern_core::Span;
use lextern_core::regular::StateId;
use lextern_core::regular::minimize::{BlockId, Partition};
use lextern_core::regular::moore::{RoundDone, target};
use lextern_draw::Face;
use lextern_draw::tree::TreeNode;
use lextern_worksheet::Lang;
use lextern_worksheet::show::options::LEAVES;
use lextern_worksheet::show::trees;

use super::merging;
use crate::BOTH;
use crate::options::{DEAD, FORM, THOMPSON};
use crate::prelude::*;
use crate::show::machine::Machine;
use crate::show::{labels, transitions};
use crate::subject::{self, Determinized, MOST_FOR_MOORE, Minimized, Subject};

pub const VIEW: Declaration = Declaration {
    options: &[&THOMPSON, &DEAD, &FORM],
    ..declare(
        "minimal",
        BOTH,
        [say::stage_minimal, say::view_minimal, say::about_regex_minimal, say::names_regex_minimal],
        |builder| subject::with(builder, fill),
    )
};
pub const SPLITTING: Declaration = Declaration {
    options: &[&THOMPSON, &DEAD, &FORM, &LEAVES],
    ..declare(
        "splitting",
        BOTH,
        [say::stage_minimal, say::view_splitting, say::about_regex_splitting, say::names_regex_splitting],
        |builder| subject::with(builder, fill),
    )
};

pub fn fill(builder: &mut Builder, subject: &Subject) -> Outcome {
    let nfa = subject.nfa(builder, &mut NoTrace)?;
    let determinized = Determinized::new(builder, &nfa, &mut NoTrace)?;
    let mut rounds: Vec<RoundDone> = Vec::new();
    let result = Minimized::new(builder, &determinized, &mut rounds)?;
    let (dfa, minimal) = (&determinized.machine, &result.machine);
    facts!(builder, minimal.json().with_map("members", minimal.sets_json(dfa, result.minimal.members.iter())));

    builder.option(&DEAD);
    let partitions: Vec<Partition> =
        [result.initial.clone()].into_iter().chain(rounds.into_iter().map(|round| round.0)).collect();
    let has_rounds = dfa.nfa.state_count() <= MOST_FOR_MOORE;
    if !has_rounds {
        builder.note(Span::default(), say::used_hopcroft(MOST_FOR_MOORE));
    } else if builder.has_room(
        partitions.iter().map(|partition| partition.blocks().iter().filter(|block| block.len() > 1).count()).sum(),
    ) {
        merging::useless_steps(builder, &nfa, &determinized, &result.initial);
        refinement_steps(builder, &determinized, &partitions);
        merging::merge_steps(builder, dfa, &result, partitions.len() - 1);
    }
    let (before, after) = (dfa.nfa.state_count(), minimal.nfa.state_count());
    builder.step(if before == after { say::minimal_same(after) } else { say::minimal_done(after, before) });

    let mut pictures = merging::pictures(builder, &nfa, &determinized, &result);
    let table = merging::table(builder, &determinized, &result);
    builder.ask(|| Asking { subject: Box::new(|spot| spot.headings[0].clone()), ..Asking::new(panel::ROUNDS) });
    if builder.request.view == SPLITTING.view && has_rounds {
        let after = pictures.pop();
        let tree = splitting_tree(builder, dfa, &partitions);
        builder.panels(pictures.into_iter().chain(tree));
        builder.panels(
            after.into_iter().chain([table]).chain(builder.is_asking().then(|| rounds_table(dfa, &partitions))),
        );
    } else {
        builder.panels(pictures);
        builder.panels(
            [transitions::table(dfa, None)]
                .into_iter()
                .chain(has_rounds.then(|| rounds_table(dfa, &partitions)))
                .chain([table]),
        );
    }
    Ok(())
}

/// Each group with the groups that it splits into. A node is a round and a block; the root has all states.
fn splitting_tree(builder: &mut Builder, dfa: &Machine, partitions: &[Partition]) -> Option<Panel> {
    let blocks: Vec<_> = partitions.iter().map(Partition::blocks).collect();
    let all: Vec<StateId> = dfa.states().filter(|&state| partitions[0].block_of[state].is_some()).collect();
    let picture = trees::picture(builder, None, &|node: Option<(usize, BlockId)>| {
        let states = node.map_or(&all, |(round, block)| &blocks[round][block]);
        let parts = |round: usize| {
            blocks[round]
                .iter_enumerated()
                .filter(|(_, part)| states.contains(&part[0]))
                .map(|(id, _)| Some((round, id)))
                .collect::<Vec<_>>()
        };
        let children = (node.map_or(0, |node| node.0 + 1)..blocks.len())
            .map(parts)
            .find(|parts| parts.len() > 1)
            .unwrap_or_default();
        // A group that a round leaves whole is still this node.
        let rounds = (node.map_or(0, |node| node.0)..blocks.len())
            .filter_map(|round| Some(Sort::Block.at(round, blocks[round].position(|block| block == states)?)));
        let name = labels::shortened(&dfa.set(states).text(Lang::En));
        (
            TreeNode { name, face: Face::Plain, caption: None, parent: None },
            Mark::is(rounds).about(dfa.things(states)),
            children,
        )
    })?;
    Some(Panel::new(panel::SPLITTING, say::view_splitting(), picture))
}

fn partition_name(round: usize) -> Value {
    Value::Sign(format!("Π{}", lextern_core::names::subscript(round)))
}

fn refinement_steps(builder: &mut Builder, determinized: &Determinized, partitions: &[Partition]) {
    let dfa = &determinized.machine;
    let blocks = partitions[0].blocks();
    let sets = Value::list(blocks.iter().map(|block| dfa.set(block)));
    let sentence = match blocks.len() {
        0 => say::minimal_no_group(),
        1 => say::minimal_one_group(sets),
        _ if !dfa.captions.is_empty() => say::minimal_first_by_token(sets),
        _ => say::minimal_first(sets),
    };
    builder
        .step(sentence)
        .show([Sort::Row.of(0usize)])
        .add(blocks.indices().map(|block| Sort::Block.at(0usize, block)));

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
            let step = builder
                .step(sentence)
                .show([Sort::Row.of(round)])
                .add(parts.iter().map(|&(part, _)| Sort::Block.at(round, part)));
            step.light(dfa.things(block)).light(edges).because([Sort::Block.at(round - 1, id)]);
        }
        if old == new {
            builder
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
        panel::ROUNDS,
        say::panel_rounds(),
        Table::of_rows(Dress::List, header, partitions.iter().enumerate().map(row).collect()),
    )
}
