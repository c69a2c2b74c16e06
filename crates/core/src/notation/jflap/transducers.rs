//! Mealy and Moore machines.

use super::Importer;
use super::sketch::Sketch;
use super::xml::{Node, Parts};
use crate::machines::Edge;
use crate::machines::transducer::{Move, Transducer};
use crate::notation::{Cause, Fault, transducer};

impl Importer<'_> {
    pub(super) fn transducer(&mut self, machine: Node, is_moore: bool) -> Result<String, Fault> {
        // Version 8 keeps outputs in a list of their own, of which no description is known.
        if let Some(name) = machine.attribute("type") {
            return Err(Cause::UnknownJflapType { name: name.into() }.at(machine.span()));
        }
        let Sketch { mut states, nodes, edges } = self.sketch(machine)?.nonempty(machine)?;
        states.accepting.iter_mut().for_each(|own| *own = false);
        // In Lextern's notation, a slash in a name begins the output.
        for state in states.names.indices() {
            if states.names[state].contains('/') {
                let name = crate::names::primed(&states.names[state].replace('/', "_"), |new| {
                    states.names.iter().any(|old| old == new)
                });
                self.remark(crate::notation::Remark::StateRenamed {
                    old: std::mem::replace(&mut states.names[state], name.clone()),
                    new: name,
                });
            }
        }
        let outputs = is_moore.then(|| nodes.iter().map(|node| self.word(node.field(&["output"]))).collect());
        let mut own = Transducer { states, outputs, ..Transducer::default() };
        for edge in edges {
            let write = if is_moore { String::new() } else { self.word(edge.label.field(&["transout"])) };
            for read in self.choices(edge.label.field(&["read"])) {
                if read.is_empty() {
                    return Err(Cause::BadTransducerLabel.at(edge.label.span()));
                }
                own.edges.push(Edge::new(edge.from, Move { read, write: write.clone() }, edge.to));
            }
        }
        Ok(transducer::print(&own))
    }
}
