//! From Moore to Mealy, edge by edge, and from Mealy to Moore, state by state.

use lextern_core::machines::transducer::Transducer;
use lextern_core::machines::transducer::convert::{Split, to_mealy, to_moore};
use lextern_notation::transducer;

use super::show::Drawn;
use crate::prelude::*;

pub const TO_MEALY: Declaration = declare(
    "to-mealy",
    &[Kind::TRANSDUCER],
    [say::stage_convert, say::view_to_mealy, say::about_to_mealy, say::names_to_mealy],
    |builder| super::read(builder).and_then(|machine| mealy(builder, &machine)),
);
pub const TO_MOORE: Declaration = declare(
    "to-moore",
    &[Kind::TRANSDUCER],
    [say::stage_convert, say::view_to_moore, say::about_to_moore, say::names_to_moore],
    |builder| super::read(builder).and_then(|machine| moore(builder, &machine)),
);

fn mealy(builder: &mut Builder, machine: &Transducer) -> Outcome {
    let mealy = to_mealy(machine);
    facts!(builder, super::show::json(&mealy));
    let (given, result) = (Drawn::given(machine), Drawn::second(&mealy));
    let has_steps = machine.outputs.is_some() && builder.has_room(machine.edges.len());
    for (id, edge) in machine.edges.iter_enumerated().filter(|_| has_steps) {
        let sentence = say::edge_takes_output(
            given.name(edge.from),
            Value::word(&edge.label.read),
            given.name(edge.to),
            Value::word(machine.output(id)),
        );
        builder.step(sentence).add([result.edge(id)]).because([given.edge(id), given.state(edge.to)]);
    }
    builder.step(if machine.outputs.is_some() {
        say::mealy_done(Value::word(machine.first_output()))
    } else {
        say::is_so_already()
    });
    panels(builder, given, result);
    Ok(())
}

fn moore(builder: &mut Builder, machine: &Transducer) -> Outcome {
    let Split { machine: moore, states, edges } = to_moore(machine, &mut builder.budget)?;
    facts!(builder, super::show::json(&moore));
    let (given, result) = (Drawn::given(machine), Drawn::second(&moore));
    let has_steps = machine.outputs.is_none() && builder.has_room(machine.states.names.len() + moore.edges.len());
    for state in machine.states.names.indices().filter(|_| has_steps) {
        let copies = Vec::from_iter(states.indices().filter(|&index| states[index] == state));
        let outputs =
            Value::list(moore.outputs.iter().flat_map(|all| copies.iter().map(|&copy| Value::word(&all[copy]))));
        let says = if state == machine.states.start { say::start_is_copied } else { say::state_is_copied };
        let step =
            builder.step(says(given.name(state), outputs, Value::list(copies.iter().map(|&copy| result.name(copy)))));
        step.add(copies.iter().map(|&copy| result.state(copy))).light([given.state(state)]);
        step.because(machine.edges.indices().filter(|&id| machine.edges[id].to == state).map(|id| given.edge(id)));
    }
    for (id, edge) in machine.edges.iter_enumerated().filter(|_| has_steps) {
        let copies = Vec::from_iter(edges.indices().filter(|&index| edges[index] == id));
        let to = copies.first().map_or(given.name(edge.to), |&copy| result.name(moore.edges[copy].to));
        let sentence = say::edge_is_copied(
            given.name(edge.from),
            Value::word(&edge.label.read),
            Value::word(&edge.label.write),
            to,
        );
        builder.step(sentence).add(copies.into_iter().map(|copy| result.edge(copy))).because([given.edge(id)]);
    }
    builder.step(if machine.outputs.is_none() {
        say::moore_done(moore.states.names.len())
    } else {
        say::is_so_already()
    });
    panels(builder, given, result);
    Ok(())
}

fn panels(builder: &mut Builder, given: Drawn, result: Drawn) {
    let [before, after] = [given.picture(builder, panel::DIAGRAM), result.picture(builder, panel::RESULT)];
    let outcome = |panel: Panel| Panel {
        document: Some((Kind::TRANSDUCER, transducer::print(result.machine))),
        is_outcome: true,
        ..panel
    };
    let table = result.table(panel::RESULT_TABLE);
    let table = if after.is_some() { table.as_role(Role::Aside) } else { outcome(table) };
    builder
        .panels(before.map(|panel| panel.as_role(Role::Context)).into_iter().chain(after.map(outcome)).chain([table]));
}
