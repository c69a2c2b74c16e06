//! A transducer as a diagram, as a table, and as JSON.

use lextern_core::machines::EdgeId;
use lextern_core::machines::transducer::Transducer;
use lextern_core::regular::StateId;
use lextern_notation::transducer;

use crate::diagram;
use crate::prelude::*;

/// A machine on the board.
#[derive(Clone, Copy)]
pub struct Drawn<'a> {
    pub machine: &'a Transducer,
    /// 0 for the source, and 1 for the second machine or the result.
    layer: usize,
}

pub fn sort(machine: &Transducer) -> Message {
    if machine.outputs.is_some() { say::moore_machine() } else { say::mealy_machine() }
}

impl<'a> Drawn<'a> {
    pub fn given(machine: &'a Transducer) -> Drawn<'a> {
        Drawn { machine, layer: 0 }
    }

    pub fn second(machine: &'a Transducer) -> Drawn<'a> {
        Drawn { machine, layer: 1 }
    }

    pub fn state(self, id: StateId) -> Thing {
        Sort::State.at(self.layer, id)
    }

    pub fn edge(self, id: EdgeId) -> Thing {
        Sort::Edge.at(self.layer, id)
    }

    pub fn name(self, id: StateId) -> Value {
        diagram::name(&self.machine.states, id)
    }

    pub fn names(self, states: &[StateId]) -> Value {
        Value::Set(states.iter().map(|&id| self.name(id)).collect())
    }

    /// A Moore machine's circles hold their outputs.
    pub fn picture(self, builder: &mut Builder, id: PanelId) -> Option<Panel> {
        let (machine, mut states) = (self.machine, self.machine.states.clone());
        for (name, output) in states.names.iter_mut().zip(machine.outputs.iter().flatten()) {
            name.extend((!output.is_empty()).then(|| format!("/{output}")));
        }
        if self.layer == 0 {
            builder.cite(&mut states.mentions.iter().map(|&(span, id)| (span, self.state(id))));
            builder.cite(&mut machine.edges.iter_enumerated().map(|(id, edge)| (edge.span, self.edge(id))));
        }
        let text = |label: &_| transducer::label(machine, label);
        let mut picture =
            diagram::picture(builder, &states, &machine.edges, &text, (&|id| self.state(id), &|id| self.edge(id)))?;
        // With no output in any name, diagram code would not read back as a Moore machine.
        picture
            .headers
            .extend(transducer::print(machine).lines().filter(|line| line.starts_with("output:")).map(String::from));
        Some(Panel::new(id, sort(machine), picture))
    }

    pub fn table(self, id: PanelId) -> Panel {
        let (shared, layer) = (Rc::new(self.machine.clone()), self.layer);
        let alphabet = Vec::from_iter(shared.alphabet().into_iter().map(String::from));
        let symbols = alphabet.iter().map(|symbol| Value::word(symbol));
        let header = [say::column_state().into()]
            .into_iter()
            .chain(symbols)
            .chain(shared.outputs.as_ref().map(|_| say::column_output().into()))
            .collect();
        let (count, outgoing) = (shared.states.names.len(), shared.states.outgoing(&shared.edges));
        let row = move |index: usize| {
            let (drawn, state) = (Drawn { machine: &shared, layer }, StateId::new(index));
            let entry = |&id: &EdgeId| {
                let parts = [drawn.name(shared.edges[id].to), Value::sign("/"), Value::word(shared.output(id))];
                let value = if shared.outputs.is_some() { parts[0].clone() } else { Value::Sequence(parts.into()) };
                Item::new(value).marked(Mark::is([drawn.edge(id)]))
            };
            let cell = |symbol: &String| {
                let entries = Vec::from_iter(
                    outgoing[state].iter().filter(|&&id| shared.edges[id].label.read == *symbol).map(entry),
                );
                if entries.is_empty() {
                    Cell::toned(Value::sign("–"), Tone::Quiet)
                } else {
                    Cell::join(Join::Commas, entries)
                }
            };
            let name = (state == shared.states.start).then(|| Value::sign("→")).into_iter().chain([drawn.name(state)]);
            let first = Cell::join(Join::Spaced, name.map(Item::new));
            let output = shared.outputs.as_ref().map(|outputs| Cell::of(Value::word(&outputs[state])));
            Row::new(Mark::is([drawn.state(state)]), [first].into_iter().chain(alphabet.iter().map(cell)).chain(output))
        };
        Panel::new(id, say::panel_transitions(), Table::new(Dress::Grid, header, count, row))
    }
}

pub fn json(machine: &Transducer) -> serde_json::Value {
    use serde_json::{Value, json};
    let names = &machine.states.names;
    let transitions = machine.edges.iter_enumerated().map(|(id, edge)| {
        let read = &edge.label.read;
        json!({ "from": names[edge.from], "to": names[edge.to], "on": [[read, read]], "output": machine.output(id) })
    });
    json!({
        "kind": Kind::TRANSDUCER, "source": transducer::print(machine), "type": if machine.outputs.is_some() { "moore" } else { "mealy" },
        "states": names.raw, "start": names[machine.states.start], "accepting": [], "transitions": Value::from_iter(transitions),
        "outputs": machine.outputs.as_ref().map(|outputs| Value::from_iter(names.iter().cloned().zip(outputs.iter().cloned()))),
        "deterministic": machine.choice().is_none(),
    })
}
