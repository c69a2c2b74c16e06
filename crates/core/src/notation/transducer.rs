//! Mealy and Moore machines: the lines of an automaton with edges `read / write`, or with the header `output`; or a table.

use super::automaton::marks::{self, DIVIDERS, mark, sign};
use super::automaton::outline::{Outline, write};
use super::automaton::{OUTPUT_WORDS, Setting, as_transducer, print_name};
use super::{Cause, Fault, Note};
use crate::machines::Edge;
use crate::machines::transducer::{Move, Transducer};
use crate::text::Cursor;
use crate::{Budget, Gloss, Interner, Sense, Span};

pub struct Document {
    pub machine: Transducer,
    /// Whether the text has no line of its own for each edge and for the outputs.
    pub is_rewritten: bool,
    pub notes: Vec<Note>,
}

/// Whether anything in a text suggests a transducer.
pub(crate) fn speaks_of_output(source: &str) -> bool {
    source.replace("//", "").contains('/')
        || crate::text::in_small_letters(source)
            .split(|c: char| !c.is_alphabetic())
            .any(|word| OUTPUT_WORDS[..3].contains(&word) || word == "输出" || word == "xuất")
}

pub fn read(source: &str, budget: &mut Budget) -> Result<Document, Fault> {
    let Some(table) = as_transducer(source, &mut budget.gloss) else { return read_edges(source, budget) };
    let ((text, notes), gloss) = (table?, std::mem::take(&mut budget.gloss));
    let read = read_edges(&text, budget).map_err(|fault| fault.cause.at(Span::default()));
    budget.gloss = gloss;
    let mut machine = read?.machine;
    machine.edges.iter_mut().for_each(|edge| edge.span = Span::default());
    Ok(Document { machine, is_rewritten: true, notes })
}

pub fn read_edges(source: &str, budget: &mut Budget) -> Result<Document, Fault> {
    let mut notes = Vec::new();
    let outline = Outline::read(source, &[Setting::Output, Setting::Alphabet], budget, &mut notes)?;
    let (mut machine, mut seen) = (Transducer { states: outline.states, ..Transducer::default() }, Interner::default());
    for edge in &outline.edges {
        for (read, write) in labels(Cursor::new(source, edge.label), &mut budget.gloss)
            .ok_or(Cause::BadTransducerLabel.at(edge.label))?
        {
            if write.is_some() == outline.outputs.is_some() {
                return Err(Cause::OutputPlace.at(edge.label));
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
                return Err(Cause::DefinedTwice { name: machine.states.names[state].clone() }.at(outline.first_line));
            }
        }
        machine.outputs = Some(outputs.into_iter().map(Option::unwrap_or_default).collect());
    }
    Ok(Document { machine, is_rewritten: is_in_names, notes })
}

/// `a, b / 0, c / 1`: an output is that of each symbol since the last one.
fn labels(mut line: Cursor, gloss: &mut Gloss) -> Option<Vec<(String, Option<String>)>> {
    gloss.paint(line.span(), Sense::Operator);
    let (mut labels, mut settled) = (Vec::new(), 0);
    loop {
        let read = mark(&mut line).filter(|own| !own.is_epsilon())?;
        read.paint(Sense::Terminal, gloss);
        labels.push((read.text, None));
        if sign(&mut line, &DIVIDERS) {
            let write = mark(&mut line)?;
            write.paint(Sense::Nonterminal, gloss);
            let text = if write.is_epsilon() { String::new() } else { write.text };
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
