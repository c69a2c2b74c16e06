//! From Moore to Mealy, edge by edge, and from Mealy to Moore, state by state.

use lextern_core::machines::transducer::Transducer;
use lextern_core::machines::transducer::convert::{Split, to_mealy, to_moore};
use lextern_core::notation::transducer;

use super::show::Drawn;
use crate::prelude::*;

pub const TO_MEALY: Declaration = declare(
    &"to-mealy",
    &[Kind::Transducer],
    [say::stage_convert, say::view_to_mealy, say::about_to_mealy, say::names_to_mealy],
    |sheet| super::read(sheet).and_then(|own| mealy(sheet, &own)),
);
pub const TO_MOORE: Declaration = declare(
    &"to-moore",
    &[Kind::Transducer],
    [say::stage_convert, say::view_to_moore, say::about_to_moore, say::names_to_moore],
    |sheet| super::read(sheet).and_then(|own| moore(sheet, &own)),
);

fn mealy(sheet: &mut Sheet, machine: &Transducer) -> Outcome {
    let mealy = to_mealy(machine);
    facts!(sheet, super::show::json(&mealy));
    let (given, result) = (Drawn::given(machine), Drawn::second(&mealy));
    let has_steps = machine.outputs.is_some() && sheet.has_room(machine.edges.len());
    for (id, edge) in machine.edges.iter_enumerated().filter(|_| has_steps) {
        let sentence = say::edge_takes_output(
            given.name(edge.from),
            Value::word(&edge.label.read),
            given.name(edge.to),
            Value::word(machine.output(id)),
        );
        sheet.step(sentence).add([result.edge(id)]).because([given.edge(id), given.state(edge.to)]);
    }
    sheet.step(if machine.outputs.is_some() {
        say::mealy_done(Value::word(machine.first_output()))
    } else {
        say::is_so_already()
    });
    panels(sheet, given, result);
    Ok(())
}

fn moore(sheet: &mut Sheet, machine: &Transducer) -> Outcome {
    let Split { machine: moore, states, edges } = to_moore(machine, &mut sheet.budget)?;
    facts!(sheet, super::show::json(&moore));
    let (given, result) = (Drawn::given(machine), Drawn::second(&moore));
    let has_steps = machine.outputs.is_none() && sheet.has_room(machine.states.names.len() + moore.edges.len());
    for state in machine.states.names.indices().filter(|_| has_steps) {
        let copies = Vec::from_iter(states.indices().filter(|&own| states[own] == state));
        let outputs =
            Value::list(moore.outputs.iter().flat_map(|all| copies.iter().map(|&own| Value::word(&all[own]))));
        let says = if state == machine.states.start { say::start_is_copied } else { say::state_is_copied };
        let step =
            sheet.step(says(given.name(state), outputs, Value::list(copies.iter().map(|&own| result.name(own)))));
        step.add(copies.iter().map(|&own| result.state(own))).light([given.state(state)]);
        step.because(machine.edges.indices().filter(|&id| machine.edges[id].to == state).map(|id| given.edge(id)));
    }
    for (id, edge) in machine.edges.iter_enumerated().filter(|_| has_steps) {
        let copies = Vec::from_iter(edges.indices().filter(|&own| edges[own] == id));
        let to = copies.first().map_or(given.name(edge.to), |&own| result.name(moore.edges[own].to));
        let sentence = say::edge_is_copied(
            given.name(edge.from),
            Value::word(&edge.label.read),
            Value::word(&edge.label.write),
            to,
        );
        sheet.step(sentence).add(copies.into_iter().map(|own| result.edge(own))).because([given.edge(id)]);
    }
    sheet.step(if machine.outputs.is_none() {
        say::moore_done(moore.states.names.len())
    } else {
        say::is_so_already()
    });
    panels(sheet, given, result);
    Ok(())
}

fn panels(sheet: &mut Sheet, given: Drawn, result: Drawn) {
    let [before, after] = [given.picture(sheet, PanelId::Diagram), result.picture(sheet, PanelId::Result)];
    let outcome = |panel: Panel| Panel {
        document: Some((Kind::Transducer, transducer::print(result.machine))),
        is_outcome: true,
        ..panel
    };
    let table = result.table(PanelId::ResultTable);
    let table = if after.is_some() { table.as_role(Role::Aside) } else { outcome(table) };
    sheet.panels(before.map(|own| own.as_role(Role::Context)).into_iter().chain(after.map(outcome)).chain([table]));
}
