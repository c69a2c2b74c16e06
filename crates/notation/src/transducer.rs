//! Mealy and Moore machines: the lines of an automaton with edges `read / write`, or with the header `output`; or a table.

use lextern_core::machines::Edge;
use lextern_core::machines::transducer::{Move, Transducer};
use lextern_core::{Interner, Span};

use super::automaton::marks::{self, DIVIDERS, mark, sign};
use super::automaton::outline::{Outline, write};
use super::automaton::{OUTPUT_WORDS, Setting, as_transducer, print_name};
use super::{Fault, Note};
use crate::text::Cursor;
use crate::{Gloss, Reader, Sense, say};

impl crate::Kind {
    pub const TRANSDUCER: Self = Self("transducer");
}

pub struct TransducerDocument {
    pub machine: Transducer,
    /// Whether the text has no line of its own for each edge and for the outputs.
    pub is_rewritten: bool,
    pub notes: Vec<Note>,
}

/// Whether anything in a text suggests a transducer.
pub fn speaks_of_output(source: &str) -> bool {
    source.replace("//", "").contains('/')
        || source
            .to_lowercase()
            .split(|c: char| !c.is_alphabetic())
            .any(|word| OUTPUT_WORDS[..3].contains(&word) || word == "输出" || word == "xuất")
}

pub fn read(source: &str, reader: &mut Reader) -> Result<TransducerDocument, Fault> {
    let Some(table) = as_transducer(source, &mut reader.gloss) else { return read_edges(source, reader) };
    let ((text, notes), gloss) = (table?, std::mem::take(&mut reader.gloss));
    let read = read_edges(&text, reader).map_err(|fault| Fault { span: Span::default(), ..fault });
    reader.gloss = gloss;
    let mut machine = read?.machine;
    machine.edges.iter_mut().for_each(|edge| edge.span = Span::default());
    Ok(TransducerDocument { machine, is_rewritten: true, notes })
}

pub fn read_edges(source: &str, reader: &mut Reader) -> Result<TransducerDocument, Fault> {
    let mut notes = Vec::new();
    let outline = Outline::read(source, &[Setting::Output, Setting::Alphabet], reader, &mut notes)?;
    let (mut machine, mut seen) = (Transducer { states: outline.states, ..Transducer::default() }, Interner::default());
    for edge in &outline.edges {
        for (read, write) in labels(Cursor::new(source, edge.label), &mut reader.gloss)
            .ok_or(Fault::in_line(edge.label, say::bad_transducer_label()).hint(say::hint_transducer()))?
        {
            if write.is_some() == outline.outputs.is_some() {
                return Err(Fault::new(edge.label, say::output_place()).hint(say::hint_transducer()));
            }
            if seen.insert((edge.from, edge.to, read.clone(), write.clone())) {
                machine.edges.push(Edge {
                    from: edge.from,
                    to: edge.to,
                    span: edge.span,
                    label: Move { read, write: write.unwrap_or_default() },
                });
            }
        }
    }
    let is_in_names = outline.outputs.is_some() && source.replace("//", "").contains('/');
    if let Some(listed) = outline.outputs {
        let mut outputs = vec![None::<String>; machine.states.names.len()];
        for (state, output) in listed {
            if outputs[state.index()].replace(output.clone()).is_some_and(|other| other != output) {
                return Err(Fault::defined_twice(outline.first_line, machine.states.names[state].clone()));
            }
        }
        machine.outputs = Some(outputs.into_iter().map(Option::unwrap_or_default).collect());
    }
    Ok(TransducerDocument { machine, is_rewritten: is_in_names, notes })
}

/// `a, b / 0, c / 1`: an output is that of each symbol since the last one.
fn labels(mut line: Cursor, gloss: &mut Gloss) -> Option<Vec<(String, Option<String>)>> {
    gloss.paint(line.span(), Sense::Operator);
    let (mut labels, mut settled) = (Vec::new(), 0);
    loop {
        let read = mark(&mut line).filter(|symbol| !symbol.is_epsilon())?;
        read.paint(Sense::Terminal, gloss);
        labels.push((read.text, None));
        if sign(&mut line, &DIVIDERS) {
            let write = mark(&mut line)?;
            write.paint(Sense::Nonterminal, gloss);
            let text = write.without_epsilons(None).text;
            labels[settled..].iter_mut().for_each(|label| label.1 = Some(text.clone()));
            settled = labels.len();
        }
        if line.is_blank() {
            return Some(labels);
        }
        sign(&mut line, &[",", "|", ";"]).then_some(())?;
    }
}

pub fn label(machine: &Transducer, label: &Move) -> String {
    let read = marks::print(&label.read);
    if machine.outputs.is_some() { read } else { format!("{read} / {}", marks::print_output(&label.write)) }
}

/// As text that reads back.
pub fn print(machine: &Transducer) -> String {
    let outputs = machine
        .outputs
        .iter()
        .flatten()
        .zip(&machine.states.names)
        .map(|(output, name)| (name.as_str(), output.as_str()));
    let header = machine
        .outputs
        .as_ref()
        .map(|_| format!("output: {}\n", marks::print_outputs(&Vec::from_iter(outputs), print_name)));
    let edges = machine.edges.iter().map(|edge| Edge::new(edge.from, label(machine, &edge.label), edge.to));
    write(&machine.states, &header.unwrap_or_default(), edges).replacen("\naccept:\n", "\n", 1)
}
