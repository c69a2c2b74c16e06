//! Mealy and Moore machines.

use lextern_core::machines::Edge;
use lextern_core::machines::transducer::{Move, Transducer};

use super::Importer;
use super::sketch::Sketch;
use super::xml::{Node, Parts};
use crate::{Fault, say, transducer};

impl Importer<'_> {
    pub(super) fn transducer(&mut self, machine: Node, is_moore: bool) -> Result<String, Fault> {
        // Version 8 keeps outputs in a list of their own, of which no description is known.
        if let Some(name) = machine.attribute("type") {
            return Err(Fault::new(machine.span(), say::unknown_jflap_type(name)));
        }
        let Sketch { mut states, nodes, edges } = self.sketch(machine)?.nonempty(machine)?;
        states.accepting.iter_mut().for_each(|accepts| *accepts = false);
        // In Lextern's notation, a slash in a name begins the output.
        for state in states.names.indices() {
            if states.names[state].contains('/') {
                let name = lextern_core::names::primed(&states.names[state].replace('/', "_"), |new| {
                    states.names.iter().any(|old| old == new)
                });
                self.remark(say::state_renamed(std::mem::replace(&mut states.names[state], name.clone()), name));
            }
        }
        let outputs = is_moore.then(|| nodes.iter().map(|node| self.word(node.field(&["output"]))).collect());
        let mut converted = Transducer { states, outputs, ..Transducer::default() };
        for edge in edges {
            let write = if is_moore { String::new() } else { self.word(edge.label.field(&["transout"])) };
            for read in self.choices(edge.label.field(&["read"])) {
                if read.is_empty() {
                    return Err(
                        Fault::in_line(edge.label.span(), say::bad_transducer_label()).hint(say::hint_transducer())
                    );
                }
                converted.edges.push(Edge::new(edge.from, Move { read, write: write.clone() }, edge.to));
            }
        }
        Ok(transducer::print(&converted))
    }
}
