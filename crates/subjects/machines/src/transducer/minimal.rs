//! Minimising a transducer, round by round.

use lextern_core::machines::transducer::Transducer;
use lextern_core::machines::transducer::minimize::{by_output, quotient, skeleton};
use lextern_core::regular::minimize::Partition;
use lextern_core::regular::{hopcroft, moore};
use lextern_notation::transducer;
use lextern_worksheet::show::results;

use super::show::Drawn;
use crate::prelude::*;

pub const VIEW: Declaration = declare(
    "minimal",
    &[Kind::TRANSDUCER],
    [say::stage_minimal, say::stage_minimal, say::about_transducer_minimal, say::names_transducer_minimal],
    |builder| super::read_deterministic(builder).and_then(|machine| fill(builder, &machine)),
);

/// Of a larger machine only the result is shown.
const MOST_STATES: usize = 200;

fn fill(builder: &mut Builder, machine: &Transducer) -> Outcome {
    let (first, mut rounds) = (by_output(machine, &mut builder.budget)?, Vec::new());
    let dfa = skeleton(machine, &mut builder.budget)?;
    let stable = match machine.states.names.len() <= MOST_STATES {
        true => moore::refine(&dfa, first.clone(), &mut builder.budget, &mut rounds)?,
        false => hopcroft::refine(&dfa, &first),
    };
    let minimal = quotient(machine, &stable);
    facts!(builder, super::show::json(&minimal));

    let (given, result) = (Drawn::given(machine), Drawn::second(&minimal));
    let lost =
        Vec::from_iter(first.block_of.iter_enumerated().filter(|placed| placed.1.is_none()).map(|placed| placed.0));
    if !lost.is_empty() {
        builder.step(say::never_reached(given.names(&lost))).light(lost.iter().map(|&id| given.state(id)));
    }
    let partitions =
        Vec::from_iter(rounds.first().map(|_| &first).into_iter().chain(rounds.iter().map(|round| &round.0)));
    let mut rows = Vec::new();
    for (round, &partition) in partitions.iter().enumerate() {
        let (sentence, lit) = match round.checked_sub(1).and_then(|before| split(given, partitions[before], partition))
        {
            Some(found) => found,
            None if round > 0 => (say::outputs_stable(), Vec::new()),
            None if machine.outputs.is_some() => (say::grouped_by_own_output(), Vec::new()),
            None => (say::grouped_by_outputs(), Vec::new()),
        };
        builder.step(sentence).add([Sort::Row.of(round)]).light(lit);
        let blocks = partition.blocks().into_iter().map(|block| {
            Item::new(given.names(&block)).marked(Mark::default().about(block.iter().map(|&id| given.state(id))))
        });
        let name = Value::sign(format!("Π{}", lextern_core::names::subscript(round)));
        rows.push(Row::new(Mark::is([Sort::Row.of(round)]), [Cell::of(name), Cell::join(Join::Commas, blocks)]));
    }
    let parts = minimal
        .states
        .names
        .indices()
        .map(|id| result.state(id))
        .chain(minimal.edges.indices().map(|id| result.edge(id)));
    builder
        .step(say::transducer_minimal(minimal.states.names.len(), machine.states.names.len()))
        .show(parts)
        .show([results::done()]);
    builder.ask(|| Asking::new(panel::ROUNDS));
    let [before, after] = [given.picture(builder, panel::DIAGRAM), result.picture(builder, panel::MINIMAL)];
    let document = Some((Kind::TRANSDUCER, transducer::print(&minimal)));
    let table =
        Panel { title: say::panel_minimal_machine(), document: document.clone(), ..result.table(panel::MINIMAL_TABLE) };
    builder.panels(before.map(|panel| panel.as_role(Role::Context)).into_iter().chain(
        (!rows.is_empty()).then(|| {
            Panel::list(panel::ROUNDS, say::panel_rounds(), [say::column_round(), say::column_groups()], rows)
        }),
    ));
    builder.panels(after.map(|panel| Panel { title: say::panel_minimal_machine(), document, ..panel }));
    builder.panels([table.as_role(Role::Aside)]);
    Ok(())
}

/// Two states that this round has parted, and the symbol that did it.
fn split(drawn: Drawn, before: &Partition, after: &Partition) -> Option<(Message, Vec<Thing>)> {
    let (machine, transitions) = (drawn.machine, drawn.machine.transitions());
    let states = before.blocks().into_iter().find_map(|block| {
        Some([block[0], *block.iter().find(|&&state| after.block_of[state] != after.block_of[block[0]])?])
    })?;
    machine.alphabet().into_iter().find_map(|symbol| {
        let edges = states.map(|state| transitions.get(&(state, symbol)).map(|all| all[0]));
        let targets = edges.map(|edge| edge.map(|id| machine.edges[id].to));
        let [one, other] = targets.map(|to| to.map_or(say::nowhere().into(), |to| drawn.name(to)));
        let sentence =
            say::outputs_split(drawn.name(states[0]), drawn.name(states[1]), Value::word(symbol), one, other);
        let [first, second] = targets.map(|to| before.block_of[to?]);
        (first != second).then(|| {
            (
                sentence,
                states
                    .map(|state| drawn.state(state))
                    .into_iter()
                    .chain(edges.into_iter().flatten().map(|id| drawn.edge(id)))
                    .collect(),
            )
        })
    })
}
